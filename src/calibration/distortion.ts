import type { Fit } from './adjust.js';
import type { Problem } from './problem.js';
import type { NoiseGroup } from './references/reference.js';
import { median } from './statistics.js';

/**
 * Scatter that the references cannot account for belongs to the picture: a hand-drawn map, a curled page,
 * a lens. It then moves the ends of every measurement too.
 */
export interface Distortion {
  /** Variance per axis, in square metres. */
  ground: number;
  /** Variance per axis, in square pixels. */
  pixels: number;
  /** The groups whose scatter is large enough to warn of. */
  groups: NoiseGroup[];
}

/** Pins read off a map can plausibly be this far off per axis: metres, or a share of the image's span. */
const UNSTATED_METERS = 15;
const UNSTATED_SHARE = 0.003;

export function findDistortion(problem: Problem, fit: Fit): Distortion {
  const distortion: Distortion = { ground: 0, pixels: 0, groups: [] };
  const pixelSize = problem.span / (2 * problem.axes.unit);
  for (const [group, { variance, freedom }] of fit.scatter) {
    if (freedom < 0.5) continue;
    const pins = problem.pins.filter((pin) => pin.group === group);
    let glaring: boolean;
    if (group === 'distances') {
      const click = median(problem.distances.map((distance) => distance.click));
      distortion.pixels = Math.max(0, variance - 2) * click ** 2;
      glaring = variance > 10;
    } else if (group === 'stated-pins') {
      const stated = median(pins.map(({ sigma, click }) => sigma ** 2 + (click * pixelSize) ** 2));
      distortion.ground = Math.max(distortion.ground, variance - 3 * stated);
      glaring = variance > 4 * stated;
    } else {
      const plausible = Math.max(UNSTATED_METERS, UNSTATED_SHARE * problem.span);
      distortion.ground = Math.max(distortion.ground, variance - plausible ** 2);
      glaring = variance > (problem.span / 100) ** 2 && variance > 4 * problem.expectedScatter.get(group)!;
    }
    if (glaring) distortion.groups.push(group);
  }
  return distortion;
}
