import { orient2d } from '../../geometry/point.js';
import { invert, multiply, zeros } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import { Mapping, toAxes, type ImageAxes } from '../models/mapping.js';
import { HOMOGRAPHY, SIMILARITY, type Model } from '../models/models.js';
import { PARAMETERS, parametersOf } from '../models/parameters.js';
import type { PinReference } from '../references/pin.js';
import { normalEquations, type Equation } from './normal-equations.js';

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

type Pins = readonly Pick<PinReference, 'pixels' | 'pointIn'>[];

/** The direct linear transformation: each pin gives two equations that are linear in the coefficients. */
function solveLinear(
  axes: ImageAxes,
  frame: Frame,
  model: Model,
  pins: Pins,
  mirrored: boolean,
): Coefficients | undefined {
  const flip = mirrored ? -1 : 1;
  const rows: Equation[] = [];
  for (const pin of pins) {
    const [u, v] = toAxes(axes, false, pin.pixels[0]);
    const [x, y] = pin.pointIn(frame);
    const isSimilar = model === SIMILARITY;
    rows.push(
      { residual: x, gradient: isSimilar ? [1, 0, flip * u, -v] : [1, 0, u, v, 0, 0, -x * u, -x * v] },
      { residual: y, gradient: isSimilar ? [0, 1, v, flip * u] : [0, 1, 0, 0, u, v, -y * u, -y * v] },
    );
  }
  const unknowns = [0, 1, 2, 3, 4, 5, 6, 7].slice(0, 2 * model.pins);
  const { normal, right } = normalEquations(rows, zeros(rows.length).fill(1), unknowns.length);
  const inverse = invert(normal, PARAMETERS, unknowns);
  if (!inverse) return undefined;
  const [east, north, a, b, c, d, g, h] = multiply(inverse.matrix, right, unknowns.length);
  return model === SIMILARITY
    ? [east, north, flip * a, -b, flip * b, a, 0, 0]
    : [east, north, a, b, c, d, g, h];
}

/** The homography through four pins. It is the sum of three corners, each weighed by the area opposite the pixel. */
function throughFour(axes: ImageAxes, frame: Frame, pins: Pins): Coefficients {
  const from = pins.map(({ pixels }) => toAxes(axes, false, pixels[0]));
  const to = pins.map((pin) => pin.pointIn(frame));
  let [east, north, one, a, b, c, d, g, h] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 3; i++) {
    const p = from[(i + 1) % 3];
    const q = from[(i + 2) % 3];
    const weight = orient2d(to[(i + 1) % 3], to[(i + 2) % 3], to[3]) / orient2d(p, q, from[3]);
    const perU = weight * (p[1] - q[1]);
    const perV = weight * (q[0] - p[0]);
    const fixed = weight * (p[0] * q[1] - p[1] * q[0]);
    east += to[i][0] * fixed;
    north += to[i][1] * fixed;
    one += fixed;
    a += to[i][0] * perU;
    b += to[i][0] * perV;
    c += to[i][1] * perU;
    d += to[i][1] * perV;
    g += perU;
    h += perV;
  }
  return [east / one, north / one, a / one, b / one, c / one, d / one, g / one, h / one];
}

/**
 * An unweighted fit in closed form, as a start for the adjustment. A similarity is mirrored on request;
 * the other models come out mirrored if the pins are.
 */
export function directFit(
  axes: ImageAxes,
  frame: Frame,
  model: Model,
  pins: Pins,
  mirrorSimilarity = false,
): Mapping | undefined {
  const solution =
    model === HOMOGRAPHY && pins.length === 4
      ? throughFour(axes, frame, pins)
      : solveLinear(axes, frame, model, pins, mirrorSimilarity);
  if (!solution) return undefined;
  const [east, north, , , , , g, h] = solution;
  const [b, d] = [solution[3] - east * h, solution[5] - north * h];
  let [a, c] = [solution[2] - east * g, solution[4] - north * g];
  const mirrored = a * d - b * c < 0;
  if (mirrored) [a, c] = [-a, -c];
  const parameters = parametersOf([east, north], [a, b, c, d], [mirrored ? -g : g, h]);
  const mapping = new Mapping(axes, mirrored, parameters);
  return mapping.isRegular ? mapping : undefined;
}
