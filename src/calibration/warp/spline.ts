import { distance, orient2d, type Point } from '../../geometry/point.js';
import { dot, zeros, type Vector } from '../../geometry/linear.js';
import { dotBetween, inverseCholesky } from './cholesky.js';
import type { Smoother } from './smoother.js';

/** Below this diagonal entry of the bending matrix, the other pins cannot fix a spline without that one. */
const MIN_STIFFNESS = 1e-9;

/** r² log r: the spline's radial function, and the generalised covariance of a smoothly bent sheet. */
export function thinPlateKernel(a: Point, b: Point): number {
  const squared = (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
  return squared && (squared * Math.log(squared)) / 2;
}

/** The indices of three points that span a large triangle. */
function anchorsOf(points: readonly Point[]): number[] {
  const indexOfMax = (valueOf: (point: Point) => number): number =>
    points.reduce((best, point, i) => (valueOf(point) > valueOf(points[best]) ? i : best), 0);
  const first = indexOfMax((point) => distance(points[0], point));
  const second = indexOfMax((point) => distance(points[first], point));
  return [first, second, indexOfMax((point) => Math.abs(orient2d(points[first], points[second], point)))];
}

/**
 * Passes through every pin, bending as little as it can. Three anchor pins carry its affine part, which leaves a
 * positive definite system for the others. Its misses follow Rippa (1999).
 */
export function thinPlateSpline(points: readonly Point[]): Smoother | undefined {
  const anchors = anchorsOf(points);
  const [a, b, c] = anchors.map((pin) => points[pin]);
  const barycentric = (point: Point): number[] =>
    [orient2d(point, b, c), orient2d(a, point, c), orient2d(a, b, point)].map(
      (area) => area / orient2d(a, b, c),
    );
  const toPins = (point: Point): number[] => points.map((pin) => thinPlateKernel(point, pin));
  const anchorKernels = [a, b, c].map(toPins);
  const toAnchors = (pin: number): number[] => anchorKernels.map((kernel) => kernel[pin]);

  // The kernel between two other pins, less what the planes through the anchors give for it.
  const others = [...points.keys()].filter((pin) => !anchors.includes(pin));
  const shares = others.map((pin) => barycentric(points[pin]));
  const halves = others.map((pin, i) =>
    toAnchors(pin).map((value, k) => value - dot(shares[i], toAnchors(anchors[k])) / 2),
  );
  const size = others.length;
  const columns = inverseCholesky(
    size,
    (i, k) =>
      thinPlateKernel(points[others[i]], points[others[k]]) -
      dot(shares[i], halves[k]) -
      dot(shares[k], halves[i]),
  );
  if (!columns) return undefined;

  // The bending matrix takes the pins' values to the radial coefficients. It is G Gᵀ, and G has a row for each pin.
  const otherRows = columns.map((values, start) => ({ values, start }));
  const combine = (rows: typeof otherRows, factors: Vector): Float64Array => {
    const total = new Float64Array(size);
    rows.forEach(({ values, start }, row) => {
      const factor = factors[row];
      for (let i = start; i < size; i++) total[i] += factor * values[i];
    });
    return total;
  };
  const rows = points.map((_, pin) => {
    const anchor = anchors.indexOf(pin);
    if (anchor < 0) return otherRows[others.indexOf(pin)];
    return {
      values: combine(
        otherRows,
        shares.map((share) => -share[anchor]),
      ),
      start: 0,
    };
  });
  const multiplyRows = (vector: Float64Array, from = 0): number[] =>
    rows.map(({ values, start }) => dotBetween(values, vector, Math.max(from, start), size));
  const bend = (values: Vector): number[] => multiplyRows(combine(rows, values));
  const stiffness = rows.map(({ values, start }) => dotBetween(values, values, start, size));

  return {
    basis(point) {
      // Drawing the picture calls this thousands of times, and a plain loop is faster than `map`.
      const terms = zeros(points.length + 3);
      for (let pin = 0; pin < points.length; pin++) terms[pin] = thinPlateKernel(point, points[pin]);
      barycentric(point).forEach((share, k) => (terms[points.length + k] = share));
      return terms;
    },
    coefficientsOf(values) {
      const radial = bend(values);
      return radial.concat(anchors.map((pin, k) => values[pin] - dot(anchorKernels[k], radial)));
    },
    weightsOf(terms) {
      const affine = terms.slice(points.length);
      const weights = bend(points.map((_, pin) => terms[pin] - dot(affine, toAnchors(pin))));
      anchors.forEach((pin, k) => (weights[pin] += affine[k]));
      return weights;
    },
    missesOf: (values) =>
      bend(values).map((radial, pin) =>
        stiffness[pin] > MIN_STIFFNESS ? radial / stiffness[pin] : undefined,
      ),
    leaveOut(pin) {
      if (!(stiffness[pin] > MIN_STIFFNESS)) return undefined;
      const weights = multiplyRows(rows[pin].values, rows[pin].start).map((entry) => entry / stiffness[pin]);
      return { weights, perBending: 1 / stiffness[pin] };
    },
  };
}
