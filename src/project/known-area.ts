import { hullOf } from '../geometry/polygon.js';
import { planeArea, regionOf } from '../geometry/region.js';
import { distance, type Point } from '../geometry/point.js';
import { closedHoles } from '../measure/figures.js';
import { newId } from './edits.js';
import { USUAL_SIGMA } from './points.js';
import { STEP_PER_SIGMA } from './typed-length.js';
import type { Measurement, SheetDistance } from './types.js';

/** One sigma, as a share. Judged: a stated area may run to the walls' middles, or leave out a cupboard. */
const CONVENTION_ACCURACY = 0.02;

export type Outline = Pick<Measurement, 'points' | 'holes' | 'accuracies'>;

/**
 * A known area of an outline, as the known distance across it that gives the same scale.
 * `convention` is one sigma, as a share, of what the stated area includes or leaves out.
 */
export function distanceOfArea(
  shape: Outline,
  squareMeters: number,
  step: number,
  convention = CONVENTION_ACCURACY,
): SheetDistance | undefined {
  const { points, edges } = regionOf(shape.points, closedHoles({ ...shape, type: 'area' }));
  const pixels = Math.abs(planeArea(points, edges));
  if (!pixels) return undefined;
  const hull = hullOf(shape.points);
  const farthestFrom = (from: Point): Point =>
    hull.reduce((best, to) => (distance(from, to) > distance(from, best) ? to : best));
  const from = farthestFrom(hull[0]);
  const to = farthestFrom(from);
  // A vertex's error moves the area by half the chord between its neighbours.
  const clicks = shape.points.map((_, i) => {
    const chord = distance(shape.points.at(i - 1)!, shape.points[(i + 1) % shape.points.length]);
    return ((shape.accuracies?.[i] ?? USUAL_SIGMA.image) * chord) / 2;
  });
  const share = Math.hypot(convention, step / STEP_PER_SIGMA / squareMeters, Math.hypot(...clicks) / pixels);
  const meters = distance(from, to) * Math.sqrt(squareMeters / pixels);
  return {
    id: newId(),
    from,
    to,
    meters,
    accuracy: (meters * share) / 2,
    pixelAccuracy: 0,
    fromArea: squareMeters,
    enabled: true,
  };
}
