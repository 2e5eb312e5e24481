import { HORIZON } from '../calibration/tuning.js';
import { azimuth, distance } from '../geodesy/inverse.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat } from '../geodesy/types.js';
import { footOnSegment } from '../geometry/point.js';
import { clipPolygon } from '../geometry/polygon.js';
import { isShown, shownOutline, subdivided } from './extent.js';
import { placeInWorld } from './placement.js';
import type { Sheet } from './types.js';

/** The outline of the ground that a sheet's picture shows, short of a photo's horizon. */
export function footprintOf(sheet: Sheet, placement = placeInWorld(sheet)!): LngLat[] {
  const ground = clipPolygon(shownOutline(sheet), placement.inverseDepth, HORIZON.framed);
  return subdivided(ground, 4)
    .map((pixel) => placement.toLngLat(pixel))
    .filter((at) => !!at);
}

/** How far a position is from the nearest edge of a placed picture, and at what azimuth. Undefined on the picture. */
export function offsetFromPicture(
  sheet: Sheet,
  position: LngLat,
): { meters: number; degrees: number } | undefined {
  const pixel = placeInWorld(sheet)!.toPixel(position);
  const footprint = footprintOf(sheet);
  if ((pixel && isShown(sheet, pixel)) || !footprint.length) return undefined;
  const { toPlane, toLngLat } = stereographic(footprint[0]);
  const [point, ...ring] = [position, ...footprint].map((at) => toPlane(at));
  return ring
    .map((corner, i) => toLngLat(footOnSegment(point, ring.at(i - 1)!, corner)))
    .map((edge) => ({ meters: distance(edge, position), degrees: azimuth(edge, position) }))
    .reduce((best, one) => (one.meters < best.meters ? one : best));
}
