import { mean, sum } from '../geometry/numbers.js';
import { Z95 } from '../geometry/statistics.js';
import { FIX } from '../calibration/tuning.js';
import type { Measured } from '../calibration/types.js';
import { distance } from '../geodesy/inverse.js';
import type { LngLat } from '../geodesy/types.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';
import { WORLD_SURFACE } from './world-surface.js';

/**
 * Fixes this far apart show travel and not jitter, even when they stray twice as far as is stated. A wider
 * spacing would put more of the true bends into the margin. Sigmas. Simulated, and measured on phones' logs.
 */
const SPACING = 10;
/** A fix's whole variance over the stated one. */
export const UNDERSTATEMENT = FIX.own + FIX.drift + FIX.bias;
/** In metres: how far one walks, at 1.4 m/s, while a receiver's drift stays alike. */
const DRIFT_LENGTH = (1.4 * FIX.driftTime) / 1000;

export interface TrackLength extends Measured {
  /** The part of the margin that jitter may have added to the value. It never cancels in a sum. */
  excess: number;
}

/** Only on the map are a shape's points fixes, with sigmas in metres. */
export const isTrack = (shape: Shape, surface: Surface): shape is Shape & { accuracies: number[] } =>
  !!shape.track &&
  !!shape.accuracies &&
  (shape.type === 'length' || shape.type === 'area') &&
  surface === WORLD_SURFACE;

/** The indices of both ends, and of each fix that is `SPACING` from the one kept before it. */
function thinned(points: readonly LngLat[], sigmas: readonly number[]): number[] {
  const kept = [0];
  for (let i = 1; i < points.length; i++) {
    const last = kept[kept.length - 1];
    const isClear = distance(points[last], points[i]) >= SPACING * Math.min(sigmas[last], sigmas[i]);
    if (isClear || i === points.length - 1) kept.push(i);
  }
  return kept;
}

/** Errors across a leg lengthen it by their variance over twice its length, and at most by all of it. */
function legBias(length: number, variance: number): number {
  return length && Math.min(length, variance / (2 * length));
}

/**
 * The length through a device's fixes. Jitter only ever adds length, so the margin reaches down to the thinned
 * track, less that one's own bias and margin. The value stays, since what thinning removes may be true bends.
 * @param sigmas In metres, one for each fix.
 */
export function trackLength(points: readonly LngLat[], sigmas: readonly number[]): TrackLength {
  const value = sum(points.slice(1).map((to, i) => distance(points[i], to)));
  const kept = thinned(points, sigmas);
  const thin = WORLD_SURFACE.length(
    kept.map((index) => points[index]),
    kept.map((index) => sigmas[index]),
  );
  const biases = kept.slice(1).map((to, i) => {
    const from = kept[i];
    const length = distance(points[from], points[to]);
    // A device that never got clear of its start may have stood still.
    if (kept.length === 2 && to > 1 && length < SPACING * Math.min(sigmas[from], sigmas[to])) return length;
    return legBias(length, UNDERSTATEMENT * (sigmas[from] ** 2 + sigmas[to] ** 2));
  });
  const excess = Math.max(0, value - thin.value) + sum(biases);
  return { value, margin: excess + thin.margin, excess };
}

/**
 * The area within a device's fixes. Neighbouring fixes err alike, so more of them do not narrow the margin. An error
 * that stays alike for a length L of a round outline P gives the variance σ² P · 2L / (1 + (2πL / P)²). On a short
 * outline this takes the worst L, which is P / 2π, so that the pace does not matter. A shift of all fixes does nothing.
 * @param sigmas In metres, one for each fix.
 */
export function trackArea(ring: LngLat[], holes: LngLat[][], sigmas: readonly number[]): Measured {
  const outline = sum([ring, ...holes].flatMap((one) => one.map((to, i) => distance(one.at(i - 1)!, to))));
  const variance = (FIX.own + FIX.drift) * mean(sigmas.map((sigma) => sigma ** 2));
  const alike = Math.min(outline / (2 * Math.PI), 2 * DRIFT_LENGTH);
  return {
    value: WORLD_SURFACE.area(ring, holes, 0).value,
    margin: Z95 * Math.sqrt(variance * outline * alike),
  };
}
