import { findConsensus } from './consensus.js';
import { directFit } from './direct-fit.js';
import type { Frame } from './frame.js';
import {
  EAST,
  LOG_SCALE,
  Mapping,
  PARAMETERS,
  PIN_SCALE,
  Sample,
  SHEAR,
  STRETCH,
  TILT_X,
  TILT_Y,
  toAxes,
} from './mapping.js';
import { HOMOGRAPHY, SIMILARITY, type Model } from './models.js';
import type { Problem } from './problem.js';
import type { Reference } from './references/reference.js';
import { median } from './statistics.js';

export interface Start {
  mapping: Mapping;
  leftOut: ReadonlySet<Reference>;
}

/** Gives a mapping the distances' scale, while the pins go on seeing theirs. */
function scaleToDistances(problem: Problem, frame: Frame, mapping: Mapping): Mapping {
  const ratios = problem.distances.flatMap((distance) => {
    const fitted = distance.fittedLength(mapping, frame);
    return fitted ? distance.meters / fitted : [];
  });
  if (!ratios.length) return mapping;
  const ratio = median(ratios);
  const parameters = mapping.parameters.slice();
  parameters[LOG_SCALE] += Math.log(ratio);
  parameters[PIN_SCALE] -= Math.log(ratio);
  return mapping.with(parameters);
}

/** North-up at a rough scale, with the first pin, if any, on the origin. */
function upright({ axes, span, pins }: Problem): Mapping {
  const parameters = new Float64Array(PARAMETERS);
  parameters[LOG_SCALE] = Math.log(span / 2);
  const sample = new Sample();
  if (pins.length) new Mapping(axes, false, parameters).sample(pins[0].pixels[0], sample);
  parameters.set([-sample.x, -sample.y], EAST);
  return new Mapping(axes, false, parameters);
}

/** Distances have no closed form and several minima, so a steep view is tried from each side. */
function steepViews({ axes, references }: Problem, level: Mapping): Mapping[] {
  const reach = references
    .flatMap(({ pixels }) => pixels)
    .reduce((most, pixel) => Math.max(most, Math.hypot(...toAxes(axes, false, pixel))), 0.5);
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

/** Where to begin the search for one model: from all pins, from those that agree, and from a plain view. */
export function startsFor(problem: Problem, frame: Frame, model: Model): Start[] {
  const { axes, pins, distances, oriented } = problem;
  const level = (oriented && directFit(axes, frame, SIMILARITY, pins)) || upright(problem);
  const direct = oriented && model !== SIMILARITY && directFit(axes, frame, model, pins);
  const mappings = direct ? [direct, level] : [level];
  if (model === HOMOGRAPHY && distances.length >= 3) mappings.push(...steepViews(problem, level));
  const starts: Start[] = mappings.map((mapping) => ({ mapping, leftOut: new Set() }));

  const consensus = oriented && findConsensus(problem, frame, model);
  if (consensus) {
    const { mapping, agreeing } = consensus;
    const leftOut = new Set<Reference>(pins);
    for (const pin of agreeing) leftOut.delete(pin);
    starts.unshift({
      mapping: directFit(axes, frame, model, agreeing, mapping.mirrored) ?? mapping,
      leftOut,
    });
  }
  return starts.map(({ mapping, leftOut }) => ({
    mapping: scaleToDistances(problem, frame, mapping),
    leftOut,
  }));
}
