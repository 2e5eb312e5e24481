import { cached } from '../../cached.js';
import type { Fit } from '../solve/adjustment.js';
import type { Problem } from '../problem/problem.js';
import type { NoiseGroup } from '../references/reference.js';
import { caution } from '../solve/scatter.js';
import { median, sum } from '../statistics.js';

/**
 * Scatter that the references cannot account for belongs to the picture: a hand-drawn map, a curled page,
 * a lens. It then moves the ends of every measurement too.
 */
export interface Distortion {
  /** Variance per axis, in square metres. */
  ground: number;
  /** Variance per axis, in square pixels. */
  pixels: number;
  /** Points this many pixels apart are moved independently. */
  range: number;
  /** The groups whose scatter is large enough to warn of. */
  groups: NoiseGroup[];
}

/** A pin of no stated accuracy can plausibly be this far off per axis: by a phone's GPS, or by a loose click. */
const UNSTATED_METERS = 10;
const UNSTATED_CLICKS = 4;
/** Beyond this share of the picture's span, their scatter is no longer put down to them alone. */
const UNSTATED_SHARE = 0.01;
/** The fit absorbs the broadest part of a warp, so the residuals show only about this share of its variance. */
const SEEN_SHARE = 0.6;

/** Residuals show only warps that are narrower than the references' own spread. */
const rangeOf = cached(({ references, axes: { center, unit } }: Problem): number => {
  const squares: number[] = [];
  for (const { pixels } of references)
    for (const [x, y] of pixels) squares.push((x - center[0]) ** 2 + (y - center[1]) ** 2);
  return Math.min(unit / 2, Math.sqrt(sum(squares) / squares.length)) || unit / 2;
});

/** In a group's own unit of scatter: how much its references explain, and how much is worth a warning. */
function limitsOf(problem: Problem, group: NoiseGroup): { plausible: number; glaring: number } {
  if (group === 'distances' || group === 'pose') return { plausible: 2, glaring: group === 'pose' ? 3 : 10 };
  const pixelSize = problem.span / (2 * problem.axes.unit);
  const pins = problem.pins.filter((pin) => pin.group === group);
  const stated = median(pins.map(({ sigma, click }) => sigma ** 2 + (click * pixelSize) ** 2));
  if (group === 'stated-pins') return { plausible: 3 * stated, glaring: 4 * stated };
  // Rough pins and a warped picture leave the same residuals. Only distances can vouch for a small picture.
  const meters = Math.min(
    UNSTATED_METERS,
    problem.distances.length ? Infinity : UNSTATED_SHARE * problem.span,
  );
  const plausible = Math.max(meters ** 2, UNSTATED_CLICKS ** 2 * stated);
  return { plausible, glaring: 2 * plausible };
}

const knownLimits = cached((_: Problem): Partial<Record<NoiseGroup, ReturnType<typeof limitsOf>>> => ({}));

export function findDistortion(problem: Problem, fit: Fit): Distortion {
  const distortion: Distortion = { ground: 0, pixels: 0, range: rangeOf(problem), groups: [] };
  for (const [group, scatter] of fit.scatter) {
    if (scatter.freedom < 0.5 || group === 'camera') continue;
    const { plausible, glaring } = (knownLimits(problem)[group] ??= limitsOf(problem, group));
    const excess = Math.max(0, scatter.variance - plausible);
    const variance = (excess * caution(scatter, group)) / SEEN_SHARE;
    if (group === 'distances') {
      distortion.pixels =
        variance * median(problem.references.flatMap((one) => (one.group === group ? one.click : []))) ** 2;
    } else if (group !== 'pose') {
      distortion.ground = Math.max(distortion.ground, variance);
    }
    if (scatter.variance > glaring) distortion.groups.push(group);
  }
  return distortion;
}
