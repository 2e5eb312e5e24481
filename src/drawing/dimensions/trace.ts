import { boundsOf } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { endsOf, type SegmentIndex } from '../segments.js';
import { CURVED, type Drawing } from '../types.js';
import { Axis } from '../../geometry/axis.js';
import { isAlike, marksOn, type Mark, type Stroke } from './marks.js';
import { LINE, MARK } from './tuning.js';

export interface Vectors {
  drawing: Drawing;
  index: SegmentIndex;
}

/** From and to, along an axis. */
export type Span = [number, number];

/** How far a line is drawn, and its marks in order. */
export interface Trace {
  span: Span;
  marks: Mark[];
}

/** The lines among some segments that could be dimension lines, each once, by its longest piece. */
export function axesOf({ drawing }: Vectors, segments: readonly number[], size: number): Axis[] {
  const pieces = segments
    .filter((segment) => !(drawing.flagsOf[segment] & CURVED))
    .map((segment) => endsOf(drawing, segment))
    .filter((ends) => distance(...ends) >= LINE.shortest * size)
    .sort((a, b) => distance(...b) - distance(...a));
  const axes: Axis[] = [];
  for (const ends of pieces)
    if (!axes.some((axis) => ends.every((end) => Math.abs(axis.toLocal(end)[1]) <= LINE.offLine * size)))
      axes.push(Axis.through(...ends));
  return axes;
}

function strokesNear(
  { drawing: { segments }, index }: Vectors,
  axis: Axis,
  [from, to]: Span,
  reach: number,
): Stroke[] {
  const [left, top, right, bottom] = boundsOf([axis.toPicture(from), axis.toPicture(to)]);
  const strokes: Stroke[] = [];
  for (const segment of index.search([left - reach, top - reach, right + reach, bottom + reach])) {
    const at = 4 * segment;
    const a = axis.toLocal([segments[at], segments[at + 1]]);
    const b = axis.toLocal([segments[at + 2], segments[at + 3]]);
    if (Math.min(a[1], b[1]) <= reach && Math.max(a[1], b[1]) >= -reach) strokes.push([a, b]);
  }
  return strokes;
}

/** The pieces of an axis that are drawn, and touch a span. */
export function piecesOn(vectors: Vectors, axis: Axis, span: Span, size: number): Span[] {
  const slack = LINE.offLine * size;
  return strokesNear(vectors, axis, span, slack)
    .filter(([a, b]) => Math.max(Math.abs(a[1]), Math.abs(b[1])) <= slack && distance(a, b) > 2 * slack)
    .map(([a, b]): Span => [Math.min(a[0], b[0]), Math.max(a[0], b[0])])
    .filter(([from, to]) => from <= span[1] + slack && to >= span[0] - slack);
}

/** An extension line ends on blank paper, where a wall's or a table's line would meet another. */
function endsFreely({ drawing, index }: Vectors, axis: Axis, { along, extent }: Mark, size: number): boolean {
  const slack = LINE.offLine * size;
  return [axis.toPicture(along, extent), axis.toPicture(along, -extent)].every((end) =>
    index.near(end, slack).every((segment) => {
      const other = Axis.through(...endsOf(drawing, segment));
      return Math.abs(other.toLocal(end)[1]) > slack || axis.sineTo(other.direction) > Math.cos(LINE.angle);
    }),
  );
}

/** Follows a line both ways from a span, which need not be drawn itself, and finds its marks. */
export function traceLine(vectors: Vectors, axis: Axis, start: Span, size: number): Trace {
  const joints = new Set(piecesOn(vectors, axis, start, size).flat());
  let span = start;
  for (let step = 0; step < LINE.pieces && joints.size; step++) {
    const wider: Span = [Math.min(...joints), Math.max(...joints)];
    if (wider[0] === span[0] && wider[1] === span[1]) break;
    span = wider;
    for (const end of span) piecesOn(vectors, axis, [end, end], size).flat().forEach(joints.add, joints);
  }
  const beyond = MARK.length[1] * size;
  const strokes = strokesNear(vectors, axis, [span[0] - beyond, span[1] + beyond], MARK.dotRadius * size);
  // A line may stop at the back of its arrow, or at the rim of its dot.
  const marks = marksOn(strokes, [...joints], size).filter(
    ({ along, extent }) => Math.max(span[0] - along, along - span[1]) <= (1 + MARK.offCenter) * extent,
  );
  return {
    span,
    marks: marks.filter((mark) => mark.kind !== 'cross' || endsFreely(vectors, axis, mark, size)),
  };
}

/** Whether two marks can end one dimension. Arrows both point out or both in. */
export const isPair = (a: Mark, b: Mark): boolean =>
  a.kind === b.kind && isAlike(a.extent, b.extent) && (!a.heading || a.heading !== b.heading);

/** The closest two marks around a place that can end one dimension. */
export function marksAround(marks: readonly Mark[], along: number): [Mark, Mark] | undefined {
  const before = marks.filter((mark) => mark.along < along).slice(-MARK.tried);
  const after = marks.filter((mark) => mark.along > along).slice(0, MARK.tried);
  return before
    .flatMap((a) => after.filter((b) => isPair(a, b)).map((b): [Mark, Mark] => [a, b]))
    .sort((p, q) => p[1].along - p[0].along - (q[1].along - q[0].along))[0];
}

export const endsAt = (axis: Axis, [a, b]: [Mark, Mark]): [Point, Point] => [
  axis.toPicture(a.along),
  axis.toPicture(b.along),
];
