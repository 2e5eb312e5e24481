import { distance } from '../../geometry/point.js';
import { endsOf } from '../segments.js';
import { boxesOverlap, padBox, type Box } from '../../geometry/box.js';
import { isWithin } from '../../geometry/numbers.js';
import type { Vectors } from './trace.js';
import { REGION } from './tuning.js';

export const padded = (box: Box): Box =>
  padBox(box, REGION.padding * Math.max(box[2] - box[0], box[3] - box[1]));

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
    const isFree =
      isWithin(edge, [0, page[2 + (i % 2)]]) && !others.some((other) => boxesOverlap(other, strip));
    if (isFree && hasInk(strip)) [box[i], idle] = [edge, 0];
    else idle++;
  }
  return box;
}
