import type { Point } from '../geodesy/types.js';
import type { Frame } from './frame.js';
import { addOuter, invert, multiply } from './linear.js';
import { Mapping, parametersOf, toAxes, type ImageAxes } from './mapping.js';
import { HOMOGRAPHY, SIMILARITY, type Model } from './models.js';
import type { PinReference } from './references/pin.js';

/** x = (a u + b v + east) / w and y = (c u + d v + north) / w, where w = 1 + g u + h v. */
type Coefficients = [
  east: number,
  north: number,
  a: number,
  b: number,
  c: number,
  d: number,
  g: number,
  h: number,
];

function solveLinear(model: Model, mirrored: boolean, from: Point[], to: Point[]): Coefficients | undefined {
  const size = 2 * model.pins;
  const normal = new Float64Array(size * size);
  const right = new Float64Array(size);
  const all = [...right.keys()];
  const observe = (row: number[], value: number): void => {
    row.length = size;
    addOuter(normal, row, 1, all);
    for (let i = 0; i < size; i++) right[i] += row[i] * value;
  };
  const flip = mirrored ? -1 : 1;
  from.forEach(([u, v], i) => {
    const [x, y] = to[i];
    observe(model === SIMILARITY ? [1, 0, flip * u, -v] : [1, 0, u, v, 0, 0, -x * u, -x * v], x);
    observe(model === SIMILARITY ? [0, 1, v, flip * u] : [0, 1, 0, 0, u, v, -y * u, -y * v], y);
  });
  const inverse = invert(normal, size, all);
  if (!inverse) return undefined;
  const [east, north, a, b, c, d, g, h] = multiply(inverse.matrix, right);
  if (model === SIMILARITY) return [east, north, flip * a, -b, flip * b, a, 0, 0];
  return model === HOMOGRAPHY ? [east, north, a, b, c, d, g, h] : [east, north, a, b, c, d, 0, 0];
}

/**
 * An unweighted fit in closed form, as a start for the adjustment. A similarity is mirrored on request;
 * the other models come out mirrored if the pins are.
 */
export function directFit(
  axes: ImageAxes,
  frame: Frame,
  model: Model,
  pins: readonly Pick<PinReference, 'pixels' | 'pointIn'>[],
  mirrorSimilarity = false,
): Mapping | undefined {
  const from = pins.map(({ pixels }) => toAxes(axes, false, pixels[0]));
  const to = pins.map((pin) => pin.pointIn(frame));
  const solution = solveLinear(model, mirrorSimilarity, from, to);
  if (!solution) return undefined;
  const [east, north, , , , , g, h] = solution;
  const [b, d] = [solution[3] - east * h, solution[5] - north * h];
  let [a, c] = [solution[2] - east * g, solution[4] - north * g];
  const mirrored = a * d - b * c < 0;
  if (mirrored) [a, c] = [-a, -c];
  const parameters = parametersOf([east, north], [a, b, c, d], [mirrored ? -g : g, h]);
  const mapping = new Mapping(axes, mirrored, parameters);
  return mapping.sound ? mapping : undefined;
}
