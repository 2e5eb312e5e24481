import type { Pixel } from '../../../calibration/types.js';
import { boundsOf, type Box } from '../../../geometry/box.js';
import { rectangle } from '../../../project/extent.js';
import { planarLength } from '../../read/pdf/annotations-size.js';
import { anchorOf, insideOf } from '../markup/anchor.js';
import type { Trace } from '../markup/view.js';
import type { FreeSpace } from './free-space.js';

/** Places are tried this many steps to each side of the first. */
const STEPS = 5;
/** Against covering ink all over, which costs 1: each label's height away, and lying outside an area. */
const COSTS = { away: 0.08, outside: 1.5 };

/** Where a label covers least: inside its area, or beside its line. Where it is not, `anchor` needs a leader. */
export function placeLabel(
  trace: Trace,
  isArea: boolean,
  [width, height]: Pixel,
  space: FreeSpace,
): { box: Box; anchor?: Pixel } {
  const [line] = trace.lines;
  const [left, top, right, bottom] = boundsOf(line);
  const isInside = insideOf(trace.lines);
  const first = anchorOf(trace, [0, 0, space.image.width, space.image.height]) ?? line[0];
  const steps = [width, height].map((side, i) =>
    Math.max(side / 3, isArea ? [right - left, bottom - top][i] / (4 * STEPS) : 0),
  );
  const offsets = Array.from({ length: 2 * STEPS + 1 }, (_, i) => i - STEPS);
  const within = (at: number, side: number, room: number): number =>
    Math.max(side / 2, Math.min(room - side / 2, at));
  const [{ box, middle }] = offsets
    .flatMap((across) =>
      offsets.map((down) => {
        const x = within(first[0] + across * steps[0], width, space.image.width);
        const y = within(first[1] + down * steps[1], height, space.image.height);
        const [middle, box]: [Pixel, Box] = [
          [x, y],
          [x - width / 2, y - height / 2, x + width / 2, y + height / 2],
        ];
        const outside = isArea
          ? [middle, ...rectangle(...box)].filter((point) => !isInside(point)).length / 5
          : 0;
        const away = planarLength([first, middle]) / height;
        return { box, middle, cost: space.costOf(box) + COSTS.away * away + COSTS.outside * outside };
      }),
    )
    .sort((a, b) => a.cost - b.cost);
  return { box, anchor: isArea && isInside(middle) ? undefined : first };
}
