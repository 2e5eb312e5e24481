import type { Point } from '../../geometry/point.js';
import { dot, solveAll, type Vector } from '../../geometry/linear.js';

/** A fit whose value anywhere is a weighted sum of the pins' positions. Points are in the image's axes. */
export interface Smoother {
  basis(point: Point): number[];
  /** The coefficients of the basis in a fit to a value at each pin. */
  coefficientsOf(values: Vector): Vector;
  /** The weights on the pins that give a combination of the basis. */
  weightsOf(terms: Vector): Vector;
  /** By how much a fit to all the other pins misses each pin's value, if they allow one. */
  missesOf(values: Vector): (number | undefined)[];
  /** The weights on the pins that give one such miss, and its variance per unit of bending if that has a closed form. */
  leaveOut(pin: number): { weights: Vector; perBending?: number } | undefined;
}

/** Above this leverage, the other pins cannot fix a polynomial without that one. */
const MAX_LEVERAGE = 1 - 1e-6;

export function polynomial(
  order: number,
  points: readonly Point[],
  weights: readonly number[],
): Smoother | undefined {
  const basis = ([x, y]: Point): number[] => {
    const terms = [];
    for (let degree = 0; degree <= order; degree++)
      for (let power = 0; power <= degree; power++) terms.push(x ** (degree - power) * y ** power);
    return terms;
  };
  const rows = points.map(basis);
  const columns = rows[0].map((_, term) => rows.map((row) => row[term]));
  const weighted = columns.map((column) => column.map((value, pin) => value * weights[pin]));
  const solver = solveAll(
    weighted.map((one) => columns.map((other) => dot(one, other))),
    weighted,
  );
  if (!solver) return undefined;
  const coefficientsOf = (values: Vector): Vector => solver.map((row) => dot(row, values));
  const solverByPin = points.map((_, pin) => solver.map((row) => row[pin]));
  const weightsOf = (terms: Vector): Vector => solverByPin.map((column) => dot(terms, column));
  const leverages = rows.map((row, pin) => dot(row, solverByPin[pin]));
  return {
    basis,
    coefficientsOf,
    weightsOf,
    missesOf(values) {
      const coefficients = coefficientsOf(values);
      return leverages.map((leverage, pin) =>
        leverage < MAX_LEVERAGE ? (values[pin] - dot(rows[pin], coefficients)) / (1 - leverage) : undefined,
      );
    },
    leaveOut: (pin) =>
      leverages[pin] < MAX_LEVERAGE
        ? { weights: weightsOf(rows[pin]).map((share, k) => (k === pin ? 1 : -share / (1 - leverages[pin]))) }
        : undefined,
  };
}

/** How far a fit to all the other pins misses each pin, given the pins' coordinates by axis. */
export function missDistances(smoother: Smoother, targets: readonly Vector[]): (number | undefined)[] {
  const [east, north] = targets.map(smoother.missesOf);
  return east.map((miss, pin) => (miss === undefined ? miss : Math.hypot(miss, north[pin]!)));
}
