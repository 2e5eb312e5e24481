import type { Pixel } from '../../../calibration/types.js';
import { windingsOf } from '../../../geometry/polygon.js';
import { boundsOf, type Box } from '../../../geometry/box.js';
import { SHAPE_KINDS } from '../../../measure/shape.js';
import { middleOf } from '../../../project/extent.js';
import { isInBox, type Trace } from './view.js';

/** Places tried along each axis of an area. It is odd, so that the middle is one of them. */
const SAMPLES = 11;
/** Among places with equal room, this much weight on their distance picks the most central. */
const CENTRAL_WEIGHT = 0.01;

const gap = (one: Pixel, other: Pixel): number => Math.hypot(one[0] - other[0], one[1] - other[1]);
const legsOf = (line: readonly Pixel[]): [Pixel, Pixel][] => line.slice(1).map((to, i) => [line[i], to]);

function gapToLeg([x, y]: Pixel, [from, to]: [Pixel, Pixel]): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = Math.max(
    0,
    Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(from[0] + along * dx - x, from[1] + along * dy - y);
}

/** Tells whether a pixel is inside an outline and outside its holes. */
export function insideOf(rings: readonly Pixel[][]): (pixel: Pixel) => boolean {
  const windings = windingsOf(rings);
  return (pixel) => windings(pixel).every((turns, i) => !turns === i > 0);
}

/** The places inside an area, those farthest from its edges first. */
function innerPlaces(rings: readonly Pixel[][]): Pixel[] {
  const [left, top, right, bottom] = boundsOf(rings[0]);
  const legs = rings.flatMap(legsOf);
  const middle: Pixel = [(left + right) / 2, (top + bottom) / 2];
  const shares = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES);
  return shares
    .flatMap((u) => shares.map((v): Pixel => [left + u * (right - left), top + v * (bottom - top)]))
    .filter(insideOf(rings))
    .map((place) => {
      const room = legs.reduce((least, leg) => Math.min(least, gapToLeg(place, leg)), Infinity);
      return { place, score: room - CENTRAL_WEIGHT * gap(place, middle) };
    })
    .sort((a, b) => b.score - a.score)
    .map(({ place }) => place);
}

/** The point that a shape's label belongs to: inside an area, or on a line. Nothing if it is all outside the box. */
export function anchorOf({ shape: { type }, lines }: Trace, box: Box): Pixel | undefined {
  const isShown = (pixel: Pixel): boolean => isInBox(box, pixel);
  if (type === 'count') return lines[0].find(isShown);
  const inner = SHAPE_KINDS[type].dimension === 'area' ? innerPlaces(lines) : [];
  const longestFirst = legsOf(lines[0]).sort((a, b) => gap(...b) - gap(...a));
  return [...inner, ...longestFirst.map(middleOf), ...lines.flat()].find(isShown);
}
