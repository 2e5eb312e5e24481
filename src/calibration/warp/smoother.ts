import type { Point } from '../../geometry/point.js';
import { dot, solveAll, zeros, type Vector } from '../linear.js';

/** A fit whose value anywhere is a weighted sum of the pins' positions. Points are in the image's axes. */
export interface Smoother {
  basis(point: Point): number[];
  /** For each function of the basis, its coefficient's weights on the pins. */
  solver: readonly Vector[];
  /** The weights on the pins that give this pin's miss in a fit to all the others, if they allow one. */
  leaveOut(pin: number): Vector | undefined;
}

/** r² log r: the spline's radial function, and the generalised covariance of a smoothly bent sheet. */
export function thinPlateKernel([x, y]: Point, [u, v]: Point): number {
  const squared = (x - u) ** 2 + (y - v) ** 2;
  return squared && (squared * Math.log(squared)) / 2;
}

/** The weights on the pins that give a combination of the basis. */
export function weightsOf({ solver }: Pick<Smoother, 'solver'>, terms: Vector): Vector {
  const weights = zeros(solver[0].length);
  solver.forEach((row, term) => {
    for (let pin = 0; pin < row.length; pin++) weights[pin] += terms[term] * row[pin];
  });
  return weights;
}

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
  const leaveOut = (pin: number): Vector | undefined => {
    const hat = weightsOf({ solver }, rows[pin]);
    return hat[pin] < 1 - 1e-6 ? hat.map((share, k) => (k === pin ? 1 : -share / (1 - hat[pin]))) : undefined;
  };
  return { basis, solver, leaveOut };
}

/** Passes through every pin, bending as little as it can. Its misses follow Rippa (1999). */
export function thinPlateSpline(points: readonly Point[]): Smoother | undefined {
  const basis = (point: Point): number[] => [
    ...points.map((pin) => thinPlateKernel(point, pin)),
    1,
    ...point,
  ];
  const sides = [0, 1, 2].map((term) => [...points.map((point) => [1, ...point][term]), 0, 0, 0]);
  const system = [...points.map(basis), ...sides];
  const solver = solveAll(
    system,
    system.map((_, row) => points.map((_, pin) => Number(row === pin))),
  );
  if (!solver) return undefined;
  const leaveOut = (pin: number): Vector | undefined =>
    solver[pin][pin] > 1e-9 ? solver[pin].map((share) => share / solver[pin][pin]) : undefined;
  return { basis, solver, leaveOut };
}
