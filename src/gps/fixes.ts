import { sum } from '../calibration/statistics.js';
import { FIX } from '../calibration/tuning.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat, Point } from '../geodesy/types.js';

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
}

/** It stands for one fix: its accuracy is on the device's scale, and calibration adds what devices leave out. */
export interface SettledFix extends Pick<Fix, 'lngLat' | 'accuracy' | 'time'> {
  used: number;
  dropped: number;
}

/** The share of the variance that standing still does not remove: reflections, the atmosphere, the orbits. */
const LASTING_SHARE = (FIX.own + FIX.bias) / (FIX.own + FIX.drift + FIX.bias);
/** Two fixes further apart than this many of their joint radii cannot both be right. */
const JUMP = 2.5;

const gap = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** One position from the fixes of a device that stands still. Jumps are dropped. */
export function settle(fixes: readonly Fix[]): SettledFix {
  const { toPlane, toLngLat } = stereographic(fixes[fixes.length - 1].lngLat);
  const all = fixes.map((fix) => ({ ...fix, point: toPlane(fix.lngLat), weight: fix.accuracy ** -2 }));
  const weightOf = (group: typeof all): number => sum(group.map(({ weight }) => weight));
  // The best-supported group wins, and the later one in a tie: a first fix is often stale.
  const kept = all
    .map((one) =>
      all.filter(
        (other) =>
          gap(one.point, other.point) <=
          JUMP * Math.hypot(Math.min(one.accuracy, other.accuracy), other.accuracy),
      ),
    )
    .reduce((best, group) => (weightOf(group) >= weightOf(best) ? group : best));
  const mean = (valueOf: (fix: (typeof all)[number]) => number): number =>
    sum(kept.map((fix) => fix.weight * valueOf(fix))) / weightOf(kept);

  const center: Point = [mean(({ point }) => point[0]), mean(({ point }) => point[1])];
  const best = Math.min(...kept.map(({ accuracy }) => accuracy));
  const times = kept.filter(({ accuracy }) => accuracy < 2 * best).map(({ time }) => time);
  const independent = 1 + (Math.max(...times) - Math.min(...times)) / (2 * FIX.driftTime);
  const averaged =
    mean(({ accuracy }) => accuracy) * Math.sqrt(LASTING_SHARE + (1 - LASTING_SHARE) / independent);
  const scatter = Math.sqrt(mean(({ point }) => gap(point, center) ** 2));
  return {
    lngLat: toLngLat(center),
    accuracy: Math.max(averaged, scatter),
    time: Math.round(mean(({ time }) => time)),
    used: kept.length,
    dropped: fixes.length - kept.length,
  };
}
