import { distance, orient2d, type Point } from '../../geometry/point.js';
import { findConsensus } from './consensus.js';
import { directFit } from './direct-fit.js';
import { type Frame } from '../models/frame.js';
import { dot, zeros } from '../../geometry/linear.js';
import { Mapping, toAxes } from '../models/mapping.js';
import {
  EAST,
  LOG_SCALE,
  NORTH,
  PARAMETERS,
  PIN_SCALE,
  ROTATION,
  SHEAR,
  STRETCH,
  TILT_X,
  TILT_Y,
} from '../models/parameters.js';
import { HOMOGRAPHY, SIMILARITY, type Model } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import { raysOf } from '../references/camera.js';
import type { RectangleReference } from '../references/rectangle.js';
import type { Reference } from '../references/reference.js';
import { mean, median, sum } from '../../geometry/numbers.js';
import type { Camera, Pixel } from '../types.js';

export interface Start {
  mapping: Mapping;
  outliers: ReadonlySet<Reference>;
}

/** Gives a mapping the scale of the known lengths. `PIN_SCALE` takes up the change, so the pins still fit. */
function scaleToDistances(problem: Problem, frame: Frame, mapping: Mapping): Mapping {
  const ratios = problem.lengths.flatMap((length) => {
    const fitted = length.fittedLength(mapping, frame);
    return fitted ? length.meters / fitted : [];
  });
  if (!ratios.length) return mapping;
  const ratio = median(ratios);
  const parameters = mapping.parameters.slice();
  parameters[LOG_SCALE] += Math.log(ratio);
  parameters[PIN_SCALE] -= Math.log(ratio);
  return mapping.with(parameters);
}

/** A mapping that is north-up at a rough scale, with the first pin, if any, on the origin. */
function upright({ axes, span, pins }: Problem): Mapping {
  const centered = new Mapping(axes, false, zeros(PARAMETERS).with(LOG_SCALE, Math.log(span / 2)));
  const pin = pins.length ? centered.toPlane(pins[0].pixels[0]) : undefined;
  return pin ? centered.with(centered.parameters.with(EAST, -pin.x).with(NORTH, -pin.y)) : centered;
}

/** Distances have no closed form and several minima, so a steep view is tried from each side. */
function steepViews({ axes, references }: Problem, level: Mapping): Mapping[] {
  const reach = references
    .flatMap(({ pixels }) => pixels)
    .reduce((max, pixel) => Math.max(max, Math.hypot(...toAxes(axes, false, pixel))), 0.5);
  return [0, 1, 2, 3, 4, 5].map((side) => {
    const toHorizon = Math.PI / 2 + (side * Math.PI) / 3;
    const parameters = level.parameters.slice();
    parameters[TILT_X] = (-0.6 * Math.cos(toHorizon)) / reach;
    parameters[TILT_Y] = (-0.6 * Math.sin(toHorizon)) / reach;
    parameters[STRETCH] = 0.25 * Math.cos(2 * toHorizon);
    parameters[SHEAR] = 0.25 * Math.sin(2 * toHorizon);
    return level.with(parameters);
  });
}

/** Turns, scales and shifts a mapping that has the right shape onto the pins. */
function placed({ pins, oriented }: Problem, frame: Frame, shaped: Mapping): Mapping {
  const pairs = pins.flatMap((pin) => {
    const mapped = shaped.toPlane(pin.pixels[0]);
    return mapped ? [[mapped.x, mapped.y, ...pin.pointIn(frame)]] : [];
  });
  if (!pairs.length) return shaped;
  const [x, y, east, north] = [0, 1, 2, 3].map((i) => mean(pairs.map((pair) => pair[i])));
  const moment = (of: (u: number, v: number, s: number, t: number) => number): number =>
    sum(pairs.map(([u, v, s, t]) => of(u - x, v - y, s - east, t - north)));
  const size = moment((u, v) => u * u + v * v);
  const [cos, sin] =
    oriented && size
      ? [moment((u, v, s, t) => u * s + v * t) / size, moment((u, v, s, t) => u * t - v * s) / size]
      : [1, 0];
  const parameters = shaped.parameters.slice();
  const [dx, dy] = [parameters[EAST] - x, parameters[NORTH] - y];
  parameters[EAST] = east + cos * dx - sin * dy;
  parameters[NORTH] = north + sin * dx + cos * dy;
  parameters[LOG_SCALE] += Math.log(Math.hypot(cos, sin));
  parameters[ROTATION] += Math.atan2(sin, cos);
  return shaped.with(parameters);
}

/** Turns a mapping about its only pin, until the north arrow points the right way. */
function turnedToNorth(problem: Problem, frame: Frame, mapping: Mapping): Mapping {
  const turn = !problem.oriented && problem.north?.linearize(mapping)?.[0].residual;
  const { parameters } = mapping;
  return turn
    ? placed(problem, frame, mapping.with(parameters.with(ROTATION, parameters[ROTATION] + turn)))
    : mapping;
}

/** A rectangle's corners give a homography outright. Where its proportions are not known, they are guessed. */
function fromRectangle(
  problem: Problem,
  frame: Frame,
  { pixels, meters, height }: RectangleReference,
): Mapping[] {
  const { axes, pixelSize } = problem;
  const [width, depth] = [0, 1].map((i) => distance(pixels[i], pixels[i + 1]) * pixelSize);
  const [across, up] = height ? [meters, height] : [width, depth];
  const orientation = Math.sign(orient2d(pixels[0], pixels[1], pixels[2]));
  const corners = pixels.map((pixel, i) => ({
    pixels: [pixel] as [Pixel],
    pointIn: (): Point => [i % 3 ? across : 0, i > 1 ? -orientation * up : 0],
  }));
  const direct = directFit(axes, frame, HOMOGRAPHY, corners);
  return direct ? [placed(problem, frame, direct.with(direct.parameters.with(ROTATION, 0)))] : [];
}

/** The other tilt under which a small patch looks the same: mirrored about the plane that faces the camera. */
export function secondTiltOf(camera: Camera, mapping: Mapping): Mapping {
  const [middle, right, up] = raysOf(camera, mapping.axes, mapping.mirrored);
  const parameters = mapping.parameters.slice();
  [right, up].forEach(
    (ray, i) =>
      (parameters[TILT_X + i] = (2 * dot(ray, middle)) / dot(middle, middle) - parameters[TILT_X + i]),
  );
  return mapping.with(parameters);
}

/** A start from a direct fit to the pins that another start does not leave out. */
export function startWithout(
  problem: Problem,
  frame: Frame,
  model: Model,
  { mapping, outliers }: Start,
): Start {
  const pins = problem.pins.filter((pin) => !outliers.has(pin));
  const direct = directFit(problem.axes, frame, model, pins, mapping.mirrored);
  return { mapping: scaleToDistances(problem, frame, direct ?? mapping), outliers };
}

/** A start from the largest set of pins that agree with each other. */
function consensusStart(problem: Problem, frame: Frame, model: Model): Start | undefined {
  const consensus = problem.oriented && findConsensus(problem, frame, model);
  if (!consensus) return undefined;
  const agreeing = new Set(consensus.agreeing);
  const outliers = new Set(problem.pins.filter((pin) => !agreeing.has(pin)));
  return startWithout(problem, frame, model, { mapping: consensus.mapping, outliers });
}

/** Where to begin the search for one model: from the pins that agree, from all, and from a plain view. */
export function* startsFor(problem: Problem, frame: Frame, model: Model): Generator<Start> {
  const consensus = consensusStart(problem, frame, model);
  if (consensus) yield consensus;
  const { axes, pins, lengths, oriented } = problem;
  const level = (oriented && directFit(axes, frame, SIMILARITY, pins)) || upright(problem);
  const direct = oriented && model !== SIMILARITY && directFit(axes, frame, model, pins);
  const mappings = direct ? [direct, level] : [level];
  if (model === HOMOGRAPHY && lengths.length >= 3) mappings.push(...steepViews(problem, level));
  if (model === HOMOGRAPHY)
    mappings.push(...problem.rectangles.slice(0, 3).flatMap((one) => fromRectangle(problem, frame, one)));
  const outliers = new Set<Reference>();
  for (const mapping of mappings)
    yield { mapping: scaleToDistances(problem, frame, turnedToNorth(problem, frame, mapping)), outliers };
}
