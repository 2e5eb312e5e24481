import { distance } from '../geodesy/inverse.js';
import { worldRegion } from '../geodesy/polygon.js';
import type { LngLat } from '../geodesy/types.js';
import { MAX_JUMP, type Fix } from './fixes.js';

export type WalkFix = Pick<Fix, 'lngLat' | 'accuracy' | 'time'>;

/** A walk so far, as plain JSON. */
export interface Walk {
  /** The fixes that make its line. */
  kept: WalkFix[];
  /** The last fix that was believed, which may be too near the line's end to be kept. */
  latest?: WalkFix;
  /** How many stretches were covered without fixes. */
  gaps: number;
}

/** All are judged. */
const RECORDING = {
  /** Metres. A rougher fix comes from masts or Wi-Fi, and would only add zigzags. */
  maxAccuracy: 25,
  /** Metres between kept fixes, however good they are. */
  minStep: 0.5,
  /** Metres a second. It allows for a mower or a bicycle; what is faster is a jump of the fix. */
  maxSpeed: 12,
  /** Seconds without a fix in which one can turn a corner unseen. */
  maxSilence: 15,
} as const;

export const isTooRough = ({ accuracy }: WalkFix): boolean => accuracy > RECORDING.maxAccuracy;

/** In metres: how far apart two fixes of one spot may be. */
const noiseBetween = (one: WalkFix, other: WalkFix): number =>
  MAX_JUMP * Math.hypot(one.accuracy, other.accuracy);

/**
 * Adds a fix. Only one that is clear of the last is kept, so that standing still adds little length.
 * @param wasAway The page could not listen since the last fix. Otherwise silence may only mean standing still.
 */
export function withFix(walk: Walk, fix: WalkFix, wasAway = false): Walk {
  const { kept, latest, gaps } = walk;
  if (isTooRough(fix)) return walk;
  if (!latest) return { kept: [fix], latest: fix, gaps };
  const seconds = Math.max(0, fix.time - latest.time) / 1000;
  const moved = distance(latest.lngLat, fix.lngLat) - noiseBetween(latest, fix);
  // A first fix is often a stale one from the last place.
  if (moved > RECORDING.maxSpeed * seconds)
    return kept.length > 1 ? walk : { kept: [fix], latest: fix, gaps };
  if (seconds > RECORDING.maxSilence && (wasAway || moved > 0))
    return { kept: [...lineOf(walk), fix], latest: fix, gaps: gaps + 1 };
  const isClear = distance(kept.at(-1)!.lngLat, fix.lngLat) >= Math.max(RECORDING.minStep, fix.accuracy);
  return { kept: isClear ? [...kept, fix] : kept, latest: fix, gaps };
}

/** The kept fixes, up to where the walker is now. */
export function lineOf({ kept, latest }: Walk): WalkFix[] {
  const hasMoved = latest && distance(kept.at(-1)!.lngLat, latest.lngLat) >= RECORDING.minStep;
  return hasMoved ? [...kept, latest] : kept;
}

const crosses = (ring: readonly WalkFix[]): boolean =>
  worldRegion([ring.map(({ lngLat }): LngLat => lngLat)]).crossed;

/** The line as an outline. A walk seldom ends exactly at its start, so fixes that overshoot it are dropped. */
export function ringOf(walk: Walk): WalkFix[] {
  const line = lineOf(walk);
  const isAtStart = (fix: WalkFix): boolean =>
    distance(fix.lngLat, line[0].lngLat) <= noiseBetween(fix, line[0]);
  for (let end = line.length; end > Math.max(3, line.length / 2); end--) {
    if (!crosses(line.slice(0, end))) return line.slice(0, end);
    if (!isAtStart(line[end - 1])) break;
  }
  return line;
}
