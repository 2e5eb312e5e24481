import type { LngLat } from '../geodesy/types.js';
import { areaContains, degreesOutside, widthOf } from './area.js';
import type { Area } from './types.js';

/** One way from a datum to WGS84. */
export interface Shift {
  area: Area;
  /** In metres. */
  accuracy: number;
  /** As PROJ's `towgs84`. */
  values: number[];
}

/** Away from its area a shift is still better than none, but no better than this many metres. */
const OUTSIDE_ITS_AREA = 50;

/** The first shift whose area contains the position, else the nearest. Without a position, the widest. */
export function chooseShift(preferred: readonly Shift[], position?: LngLat): Shift | undefined {
  const local = position && preferred.find(({ area }) => areaContains(area, position));
  if (local) return local;
  const rank = ({ area }: Shift): number =>
    position ? degreesOutside(area, position) : -widthOf(area) * (area[3] - area[1]);
  const [best] = preferred.toSorted((a, b) => rank(a) - rank(b));
  return best && { ...best, accuracy: Math.max(best.accuracy, OUTSIDE_ITS_AREA) };
}
