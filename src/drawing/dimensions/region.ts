import type { Point } from '../../geodesy/types.js';
import { endsOf } from '../segments.js';
import type { Box } from '../types.js';
import { distance, isWithin } from './axis.js';
import type { Vectors } from './trace.js';
import { REGION } from './tuning.js';

export const holds = ([left, top, right, bottom]: Box, [x, y]: Point): boolean =>
  isWithin(x, [left, right]) && isWithin(y, [top, bottom]);

export const areaOf = ([left, top, right, bottom]: Box): number => (right - left) * (bottom - top);

export const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

export function padded([left, top, right, bottom]: Box): Box {
  const pad = REGION.padding * Math.max(right - left, bottom - top);
  return [left - pad, top - pad, right + pad, bottom + pad];
}

/** A box grown on each side up to blank paper, the page's edge or another box. */
export function grown({ drawing, index }: Vectors, start: Box, others: readonly Box[]): Box {
  const side = Math.max(drawing.width, drawing.height);
  const page: Box = [0, 0, drawing.width, drawing.height];
  const hasInk = (strip: Box): boolean =>
    index.search(strip).some((segment) => distance(...endsOf(drawing, segment)) < REGION.frame * side);
  // One pixel more keeps the dimensions' own ends inside.
  const box = start.map((edge, i) => edge + (i < 2 ? -1 : 1)) as Box;
  for (let i = 0, idle = 0; idle < 4; i = (i + 1) % 4) {
    const edge = box[i] + (i < 2 ? -1 : 1) * REGION.blank * side;
    const strip = box.with(i, edge).with((i + 2) % 4, box[i]) as Box;
    const isFree = isWithin(edge, [0, page[2 + (i % 2)]]) && !others.some((other) => overlap(other, strip));
    if (isFree && hasInk(strip)) [box[i], idle] = [edge, 0];
    else idle++;
  }
  return box;
}
