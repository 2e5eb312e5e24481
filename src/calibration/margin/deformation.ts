import type { Problem } from '../problem/problem.js';
import type { NoiseGroup } from '../references/reference.js';
import type { Fit } from '../solve/hypothesis.js';
import { inflationOf } from '../solve/scatter.js';
import { median } from '../../geometry/numbers.js';
import { DEFORMATION } from '../tuning.js';

/**
 * Scatter that the references cannot account for belongs to the picture: a hand-drawn map, a curled page,
 * a lens. It then moves the ends of every measurement too.
 */
export interface Deformation {
  /** Variance per axis, in square metres. */
  ground: number;
  /** Variance per axis, in square pixels. */
  pixels: number;
  /** Points this many pixels apart are moved independently. */
  range: number;
  /** The groups whose scatter is large enough to warn of. */
  groups: readonly NoiseGroup[];
}

export const NO_DEFORMATION: Deformation = { ground: 0, pixels: 0, range: 1, groups: [] };

/** The deformation's range in pixels. Residuals show only what is narrower than the references' own spread. */
function rangeOf({ references, axes: { center, unit } }: Problem): number {
  let [squares, count] = [0, 0];
  for (const { pixels } of references) {
    for (const [x, y] of pixels) squares += (x - center[0]) ** 2 + (y - center[1]) ** 2;
    count += pixels.length;
  }
  return Math.min(unit / 2, Math.sqrt(squares / count)) || unit / 2;
}

/** In a group's own unit of scatter: how much its references explain, and how much is worth a warning. */
function limitsOf(problem: Problem, group: NoiseGroup): { explained: number; warned: number } {
  if (group === 'distances' || group === 'pose') return DEFORMATION[group];
  const pins = problem.pins.filter((pin) => pin.group === group);
  const stated = median(pins.map(({ sigma, click }) => sigma ** 2 + (click * problem.pixelSize) ** 2));
  if (group === 'stated-pins') {
    const { explained, warned } = DEFORMATION.statedPins;
    return { explained: explained * stated, warned: warned * stated };
  }
  // Rough pins and a deformed picture leave the same residuals. Only distances can vouch for a small picture.
  const max = problem.lengths.length ? Infinity : DEFORMATION.unstatedShare * problem.span;
  const limit = (meters: number): number =>
    Math.max(Math.min(meters, max) ** 2, DEFORMATION.unstatedClicks ** 2 * stated);
  const explained = limit(DEFORMATION.unstatedMeters);
  // A pin that was read from a map is no phone's fix: it is as good as its click and that map.
  const ofMap = pins.reduce((worst, { sourceSigma = Infinity }) => Math.max(worst, sourceSigma), 0);
  const warned = Math.min(
    DEFORMATION.unstatedWarned * limit(DEFORMATION.unstatedWarnedMeters),
    Math.max(explained, DEFORMATION.statedPins.warned * (stated + ofMap ** 2)),
  );
  return { explained, warned };
}

/** A function that gives the deformation which each fit of a problem implies. */
export function deformationFinder(problem: Problem): (fit: Fit) => Deformation {
  const range = rangeOf(problem);
  const limits = [...problem.expectedScatter.keys()]
    .filter((group) => group !== 'camera')
    .map((group) => ({ group, ...limitsOf(problem, group) }));
  const click = median(
    problem.references.filter(({ group }) => group === 'distances').map((one) => one.click),
  );
  return (fit) => {
    const deformation = { ground: 0, pixels: 0, range, groups: [] as NoiseGroup[] };
    for (const { group, explained, warned } of limits) {
      const scatter = fit.scatter.get(group)!;
      if (scatter.freedom < 0.5) continue;
      const inflation = inflationOf(scatter, group);
      // Pins of no stated accuracy get no larger allowance for being few: their scatter may be small by luck.
      const allowance = group === 'unstated-pins' ? explained : explained * inflation;
      const variance = Math.max(0, scatter.variance * inflation - allowance) / DEFORMATION.seenShare;
      if (group === 'distances') deformation.pixels = variance * click ** 2;
      else if (group !== 'pose') deformation.ground = Math.max(deformation.ground, variance);
      if (scatter.variance > warned) deformation.groups.push(group);
    }
    return deformation;
  };
}
