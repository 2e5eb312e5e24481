import { turn } from '../../geodesy/plane.js';
import type { Frame } from '../models/frame.js';
import { invert, multiply } from '../linear.js';
import { Mapping, PARAMETERS, parametersOf, toAxes, type ImageAxes } from '../models/mapping.js';
import { HOMOGRAPHY, SIMILARITY, type Model } from '../models/models.js';
import type { PinReference } from '../references/pin.js';
import { Row } from '../references/reference.js';
import { accumulate } from './normal-equations.js';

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

const [across, down] = [new Row(), new Row()];
across.weight = down.weight = across.gradient[0] = down.gradient[1] = 1;
const rows = [across, down];
// Scratch space.
const [normal, inverse] = [0, 1].map(() => new Float64Array(PARAMETERS * PARAMETERS));
const [right, solved] = [0, 1].map(() => new Float64Array(PARAMETERS));
const ALL = [0, 1, 2, 3, 4, 5, 6, 7];

function solveLinear(
  axes: ImageAxes,
  frame: Frame,
  model: Model,
  pins: Pins,
  mirrored: boolean,
): Coefficients | undefined {
  const size = 2 * model.pins;
  const flip = mirrored ? -1 : 1;
  const x = across.gradient.fill(0, 2);
  const y = down.gradient.fill(0, 2);
  normal.fill(0);
  right.fill(0);
  for (const pin of pins) {
    const [u, v] = toAxes(axes, false, pin.pixels[0]);
    const point = pin.pointIn(frame);
    across.residual = point[0];
    down.residual = point[1];
    if (model === SIMILARITY) {
      x[2] = y[3] = flip * u;
      x[3] = -v;
      y[2] = v;
    } else {
      x[2] = y[4] = u;
      x[3] = y[5] = v;
      x[6] = -point[0] * u;
      x[7] = -point[0] * v;
      y[6] = -point[1] * u;
      y[7] = -point[1] * v;
    }
    accumulate(rows, size, normal, right);
  }
  if (!invert(normal, PARAMETERS, ALL.slice(0, size), inverse)) return undefined;
  multiply(inverse, right, size, solved);
  const [east, north, a, b, c, d, g, h] = ALL.map((i) => solved[i]);
  if (model === SIMILARITY) return [east, north, flip * a, -b, flip * b, a, 0, 0];
  return model === HOMOGRAPHY ? [east, north, a, b, c, d, g, h] : [east, north, a, b, c, d, 0, 0];
}

/** The homography through four pins. It is the sum of three corners, each weighed by the area opposite the pixel. */
function throughFour(axes: ImageAxes, frame: Frame, pins: Pins): Coefficients {
  const from = pins.map(({ pixels }) => toAxes(axes, false, pixels[0]));
  const to = pins.map((pin) => pin.pointIn(frame));
  let [east, north, one, a, b, c, d, g, h] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 3; i++) {
    const p = from[(i + 1) % 3];
    const q = from[(i + 2) % 3];
    const weight = turn(to[(i + 1) % 3], to[(i + 2) % 3], to[3]) / turn(p, q, from[3]);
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
  return mapping.sound ? mapping : undefined;
}
