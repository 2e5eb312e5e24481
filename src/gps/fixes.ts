import { clamp, sum } from '../geometry/numbers.js';
import { FIX } from '../calibration/tuning.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat } from '../geodesy/types.js';
import { distance, type Point } from '../geometry/point.js';
import { RADIUS_68 } from '../geometry/statistics.js';
import { UNDERSTATEMENT } from '../measure/track.js';
import { departureOf, isMoving, type Sample } from './departure.js';

export interface Fix {
  lngLat: LngLat;
  /**
   * In metres, taken as a 68 % radius. The Geolocation standard asks for 95 %, but Android reports 68 %,
   * and the cautious reading keeps margins honest on both.
   */
  accuracy: number;
  /** In milliseconds. */
  time: number;
  /** Degrees clockwise from north, while moving. */
  heading?: number;
  /** In metres a second, where the device tells. */
  speed?: number;
}

/** The average of several fixes. Its accuracy means what a device's does; the calibration adds the shared errors. */
export interface SettledFix extends Pick<Fix, 'lngLat' | 'accuracy' | 'time'> {
  used: number;
  /** How many fixes were dropped as jumps. Those from after the owner left do not count. */
  dropped: number;
  /** The owner has walked on, so more fixes add nothing. */
  hasLeft: boolean;
}

/** The share of the variance that standing still does not remove: reflections, the atmosphere, the orbits. */
const PERSISTENT_SHARE = (FIX.own + FIX.bias) / (FIX.own + FIX.drift + FIX.bias);
/** Two fixes further apart than this many of their joint radii cannot both be right. */
export const MAX_JUMP = 2.5;
/** A fix is coarse from this many times the best one's radius. Judged. */
const COARSE_FACTOR = 2;
/** This many good fixes that agree are a place where the owner stood. One or two may be stale. Judged. */
const MIN_AGREEING = 3;

/** How far the owner may have gone before the first good fix. Judged. */
const UNSEEN = {
  /** Metres a second, for one who was already walking at that fix. */
  walking: 1.4,
  /** Metres a second, for one who then stood, and so may as well have been waiting. */
  standing: 0.7,
  /** Seconds in which one who stood has not yet set off. */
  pause: 2,
  /** The longest wait that counts, in seconds. A mark that seems older has the time of a stale fix. */
  maxWait: 30,
} as const;

/** One sigma per axis, in metres, of a fix by itself: with the errors that a device leaves out of its accuracy. */
export const sigmaOfFix = ({ accuracy }: Pick<Fix, 'accuracy'>): number =>
  (accuracy / RADIUS_68) * Math.sqrt(UNDERSTATEMENT);

interface Weighted extends Sample {
  time: number;
  weight: number;
}

const weightOf = (group: readonly Weighted[]): number => sum(group.map(({ weight }) => weight));

function goodOf(samples: readonly Weighted[]): Weighted[] {
  const best = Math.min(...samples.map(({ accuracy }) => accuracy));
  return samples.filter(({ accuracy }) => accuracy < COARSE_FACTOR * best);
}

const agree = (one: Sample, other: Sample): boolean =>
  distance(one.point, other.point) <=
  MAX_JUMP * Math.hypot(Math.min(one.accuracy, other.accuracy), other.accuracy);

/**
 * The fixes of the first place where the owner stood. If too few agree anywhere, it takes the group of most weight,
 * and the later one in a tie, because a first fix is often stale.
 */
function firstStand(samples: readonly Weighted[]): Weighted[] {
  const good = goodOf(samples);
  const first = good.find((one) => good.filter((other) => agree(one, other)).length >= MIN_AGREEING);
  return samples
    .filter((one) => !first || agree(first, one))
    .map((one) => samples.filter((other) => agree(one, other)))
    .filter((group) => !first || group.includes(first))
    .reduce((best, group) => (weightOf(group) >= weightOf(best) ? group : best));
}

/** The fixes up to a departure. The last is left out if it was already moving, unless few came before it. */
function before(samples: readonly Weighted[], departure: number): Weighted[] {
  const upTo = samples.slice(0, departure + 1);
  return upTo.slice(0, isMoving(samples[departure]) && goodOf(upTo).length > MIN_AGREEING ? -1 : undefined);
}

/**
 * Where a device was when its owner marked the spot, from the fixes since then, in order. Jumps are dropped, and
 * so is all that follows once the owner walks on. `markedAt` is in milliseconds, on the fixes' clock.
 */
export function settle(fixes: readonly Fix[], markedAt = fixes[0].time): SettledFix {
  const { toPlane, toLngLat } = stereographic(fixes[fixes.length - 1].lngLat);
  const all = fixes.map((fix): Weighted => ({
    ...fix,
    point: toPlane(fix.lngLat),
    seconds: (fix.time - markedAt) / 1000,
    weight: fix.accuracy ** -2,
  }));
  const departure = departureOf(all);
  const standing = departure === undefined ? all : before(all, departure);
  const kept = firstStand(standing);
  const weightedMean = (valueOf: (fix: Weighted) => number): number =>
    sum(kept.map((fix) => fix.weight * valueOf(fix))) / weightOf(kept);

  const center: Point = [weightedMean(({ point }) => point[0]), weightedMean(({ point }) => point[1])];
  const good = goodOf(kept);
  const times = good.map(({ time }) => time);
  const independent = 1 + (Math.max(...times) - Math.min(...times)) / (2 * FIX.driftTime);
  const averaged =
    weightedMean(({ accuracy }) => accuracy) *
    Math.sqrt(PERSISTENT_SHARE + (1 - PERSISTENT_SHARE) / independent);
  const scatter = Math.sqrt(weightedMean(({ point }) => distance(point, center) ** 2));

  const wasWalking = isMoving(good[0]) || (departure !== undefined && good.length < MIN_AGREEING);
  const wait = clamp(good[0].seconds, 0, UNSEEN.maxWait);
  const unseen = wasWalking ? wait * UNSEEN.walking : Math.max(0, wait - UNSEEN.pause) * UNSEEN.standing;
  const elsewhere = goodOf(standing).filter(({ time }) => time > kept[kept.length - 1].time);
  return {
    lngLat: toLngLat(center),
    accuracy: Math.hypot(Math.max(averaged, scatter), unseen),
    time: Math.round(weightedMean(({ time }) => time)),
    used: kept.length,
    dropped: standing.length - kept.length,
    hasLeft: departure !== undefined || elsewhere.length >= MIN_AGREEING,
  };
}
