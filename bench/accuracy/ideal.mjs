// The yardstick: a maximum-likelihood fit that is told the true model, the true
// noise of every reference and which pins are wrong, and starts from the truth.
import { CLICK_SIGMA, TAPE_SIGMA, gap, ringArea, toGround } from './scenes.mjs';

function solve(matrix, vector) {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      pivot.forEach((value, k) => (row[k] -= factor * value));
    }
  });
  return rows.map((row, i) => row.at(-1) / row[i]);
}

export function ideal({ input, truth, frame, known }) {
  const pixelSize = ([x, y]) =>
    Math.sqrt(
      ringArea(
        [
          [x, y],
          [x + 1, y],
          [x + 1, y + 1],
          [x, y + 1],
        ].map((p) => toGround(truth, p)),
      ),
    );
  const clickError = (pixel) => CLICK_SIGMA * pixelSize(pixel);
  const pins = input.pins
    .map((pin, i) => ({ ...pin, ...known[i], ground: frame.toGround(pin.lngLat) }))
    .filter((pin) => !pin.wrong);
  const residuals = (p) => [
    ...pins.flatMap(({ pixel, ground, sigma }) =>
      toGround(p, pixel).map((c, k) => (c - ground[k]) / Math.hypot(sigma, clickError(pixel))),
    ),
    ...input.distances.map(
      ({ from, to, meters }) =>
        (gap(toGround(p, from), toGround(p, to)) - meters) /
        Math.hypot(TAPE_SIGMA, clickError(from), clickError(to)),
    ),
  ];
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

  let p = truth;
  for (let round = 0; round < 15; round++) {
    const r = residuals(p);
    const columns = p.map((_, k) =>
      residuals(p.with(k, p[k] + 1e-6)).map((value, i) => (value - r[i]) / 1e-6),
    );
    // The small ridge holds position and rotation still where no pin fixes them.
    const normal = columns.map((a, i) => columns.map((b, k) => dot(a, b) + (i === k ? 1e-3 : 0)));
    const step = solve(
      normal,
      columns.map((column) => -dot(column, r)),
    );
    p = p.map((value, k) => value + step[k]);
  }
  const ground = (pixel) => toGround(p, pixel);
  return {
    toLngLat: (pixel) => frame.toLngLat(ground(pixel)),
    length: (line) => ({ value: gap(...line.map(ground)) }),
    area: (ring) => ({ value: ringArea(ring.map(ground)) }),
  };
}
