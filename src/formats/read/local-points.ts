import { CLICK } from '../../calibration/tuning.js';
import type { Pixel } from '../../calibration/types.js';
import { distance, middleOf, type Point } from '../../geometry/point.js';
import { newId } from '../../project/edits.js';
import { LIMITS } from '../../project/limits.js';
import type { Sheet, SheetDistance } from '../../project/types.js';
import { broken, checkLimit } from '../errors.js';

/** A point of a site's own grid, in metres. */
export interface LocalPoint {
  pixel: Pixel;
  target: Point;
  accuracy?: number;
  pixelAccuracy?: number;
}

/** Joins each point to those a quarter and half way round, which gives long lines in all directions. */
function pairsOf(points: readonly LocalPoint[]): [LocalPoint, LocalPoint][] {
  const [x, y] = middleOf(points.map(({ target }) => target));
  const angleOf = ({ target }: LocalPoint): number => Math.atan2(target[1] - y, target[0] - x);
  const ring = points.toSorted((a, b) => angleOf(a) - angleOf(b));
  const count = ring.length;
  const steps = new Set([Math.max(1, Math.round(count / 4)), Math.floor(count / 2)]);
  return [...steps].flatMap((step) =>
    ring
      .slice(0, 2 * step === count ? step : count)
      .map((point, i): [LocalPoint, LocalPoint] => [point, ring[(i + step) % count]]),
  );
}

/** Points on a local grid have no place on Earth, so they become the known distances between them. */
export function withLocalPoints(sheet: Sheet, points: readonly LocalPoint[]): Sheet {
  const pairs = pairsOf(points);
  // The fit takes distances as independent. A point that ends several must not count as several clicks.
  const inflation = Math.sqrt((2 * pairs.length) / points.length);
  const distances = pairs.flatMap(([from, to]): SheetDistance[] => {
    const meters = distance(from.target, to.target);
    const accuracy = inflation * Math.hypot(from.accuracy ?? 0, to.accuracy ?? 0);
    const click = Math.max(from.pixelAccuracy ?? CLICK.usual, to.pixelAccuracy ?? CLICK.usual);
    const line = { id: newId(), from: from.pixel, to: to.pixel, meters, enabled: true };
    return meters ? [{ ...line, pixelAccuracy: inflation * click, ...(accuracy > 0 && { accuracy }) }] : [];
  });
  if (!distances.length) throw broken('read.pointsCoincide');
  const known = new Set(sheet.distances.map(({ from, to, meters }) => [from, to, meters].join()));
  const added = distances.filter(({ from, to, meters }) => !known.has([from, to, meters].join()));
  checkLimit(sheet.distances.length + added.length, LIMITS.references, 'limit.distances');
  return { ...sheet, distances: [...sheet.distances, ...added] };
}
