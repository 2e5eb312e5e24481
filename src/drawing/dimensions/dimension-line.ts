import { distance, type Point } from '../../geometry/point.js';
import type { SegmentIndex } from '../segments.js';
import type { Drawing } from '../types.js';
import type { Axis } from '../../geometry/axis.js';
import { isWithin } from '../../geometry/numbers.js';
import type { Mark } from './marks.js';
import { axesOf, endsAt, marksAround, piecesOn, traceLine, type Span, type Vectors } from './trace.js';
import { CLICK } from './tuning.js';

/** With no number to check them against, two marks count only where no other lies between. */
function nextMarks(marks: readonly Mark[], along: number, size: number): [Mark, Mark] | undefined {
  const ends = marksAround(marks, along);
  return ends && !marks.some((mark) => isWithin(mark.along, [ends[0].along + size, ends[1].along - size]))
    ? ends
    : undefined;
}

function dimensionOn(vectors: Vectors, axis: Axis, along: number, size: number): [Point, Point] | undefined {
  const { span, marks } = traceLine(vectors, axis, [along, along], size);
  if (!marks.length) return undefined;
  const whole = nextMarks(marks, along, size);
  // A wall carries the marks of dimensions that end on it, and runs on past them.
  const tail = Math.min(marks[0].along - span[0], span[1] - marks.at(-1)!.along);
  if (whole) return tail <= CLICK.tail * size ? endsAt(axis, whole) : undefined;
  // The line stops short of a mark on one side, and may go on past its text.
  const gap = CLICK.gap * size;
  const bridged: Span = marks[0].along < along ? [along, span[1] + gap] : [span[0] - gap, along];
  const ends = nextMarks(traceLine(vectors, axis, bridged, size).marks, along, size);
  if (!ends) return undefined;
  const middle = (ends[0].along + ends[1].along) / 2;
  const isInGap = !piecesOn(vectors, axis, [middle, middle], size).length;
  return isInGap && isWithin(middle, bridged) ? endsAt(axis, ends) : undefined;
}

/** Both ends of the dimension whose line passes within `reach` of a point. Nothing where that is in doubt. */
export function dimensionLineAt(
  drawing: Drawing,
  index: SegmentIndex,
  point: Point,
  reach: number,
): [Point, Point] | undefined {
  const vectors = { drawing, index };
  const size = CLICK.size * Math.max(drawing.width, drawing.height);
  const [nearest, next] = axesOf(vectors, index.near(point, reach), size)
    .flatMap((axis) => {
      const [along, across] = axis.toLocal(point);
      const ends = Math.abs(across) <= reach && dimensionOn(vectors, axis, along, size);
      return ends && distance(...ends) > size ? { ends, away: Math.abs(across) } : [];
    })
    .sort((a, b) => a.away - b.away);
  return next && next.away < CLICK.lead * nearest.away ? undefined : nearest?.ends;
}
