import { Axis } from '../../geometry/axis.js';
import { boundsOf, type Size } from '../../geometry/box.js';
import { polygonArea, type Polygon } from '../../geometry/polygon-with-holes.js';
import { mainAngleOf, sidesOfRing } from './outline.js';
import type { RoomSize } from './types.js';

/** In metres, the likeliest first: what a page's longer side may span. The model copes with half a step's error. */
const SPANS = [20, 12, 34, 7, 58, 100];
/** The share by which the scales of a room's two sides may differ. Printed sides are rounded, or taken into a recess. */
const SIDES_TOLERANCE = 0.15;

/** The metres to a pixel with which to start looking for a room. */
export const firstScalesFor = ({ width, height }: Size): number[] =>
  SPANS.map((span) => span / Math.max(width, height));

/** The scale at which a shape has a size, and whether its two sides agree on that. */
export function impliedScale(
  shape: Polygon,
  size: RoomSize,
): { metersPerPixel: number; isConsistent: boolean } {
  if ('area' in size)
    return { metersPerPixel: Math.sqrt(size.area / polygonArea(shape)), isConsistent: true };
  const angle = mainAngleOf(sidesOfRing(shape.outline));
  const axis = new Axis([0, 0], [Math.cos(angle), Math.sin(angle)]);
  const [left, top, right, bottom] = boundsOf(shape.outline.map((point) => axis.toLocal(point)));
  const [one, other] = [Math.min, Math.max].map(
    (pick) => pick(...size.sides) / pick(right - left, bottom - top),
  );
  return {
    metersPerPixel: Math.sqrt(one * other),
    isConsistent: Math.abs(Math.log(one / other)) < SIDES_TOLERANCE,
  };
}
