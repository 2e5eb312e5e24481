import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../raster/pixels.js';
import { junctionsOn, type Junction } from './ink-marks.js';
import { endOf, inkLineAt, inkOn, refitted, steps, type Ink, type InkLine } from './ink.js';
import { SCAN } from './tuning.js';

/** Refits a line over twice the length each time, so that it never drifts off the ink. */
function followed(bitmap: Bitmap, start: InkLine): InkLine {
  let line = start;
  for (let maxLength = 2 * SCAN.seed; ; maxLength *= 2) {
    const [from, to] = [-1, 1].map((heading) => endOf(bitmap, line, 0, heading, maxLength));
    line = refitted(bitmap, line, from, to);
    if (Math.max(-from, to) < maxLength - SCAN.hole) return line;
  }
}

const isMarked = ({ kind }: Junction): boolean => kind !== 'plain' && kind !== 'bar';

/** Whether a mark that is too small for this zoom comes before a junction. */
function hidesMark(ink: Ink, line: InkLine, { kind, along }: Junction, zoom: number): boolean {
  const clear = Math.abs(along) - (kind === 'arrow' ? SCAN.arrow + SCAN.extension : SCAN.extension) * zoom;
  return SCAN.zooms.some(
    (less) =>
      less < zoom && clear > 0 && [...junctionsOn(ink, line, Math.sign(along) * clear, less)].some(isMarked),
  );
}

/** The first mark up to a line's end. A bar counts where it is the only junction and the line stops at it. */
function markUpTo(bitmap: Bitmap, line: InkLine, end: number, zoom: number): Junction | undefined {
  const ink = inkOn(bitmap, line.axis);
  const margin = SCAN.mark * zoom;
  const passed: Junction[] = [];
  let first: Junction | undefined;
  for (const junction of junctionsOn(ink, line, end + Math.sign(end) * margin, zoom)) {
    const past = first ? Math.abs(junction.along - first.along) : 0;
    if (past > (SCAN.arrow + SCAN.extension) * zoom) break;
    // The arm of a thick tick and the back of an arrow look like junctions of their own.
    const isArm =
      first?.kind === 'unclear' && junction.kind.endsWith('tick') && past <= SCAN.extension * zoom;
    const isBack =
      !first?.kind.endsWith('tick') && junction.kind === 'arrow' && junction.amount > (first?.amount ?? 0);
    if (first ? isArm || isBack : isMarked(junction)) first = junction;
    passed.push(junction);
  }
  const [only] = passed;
  const mark =
    first ??
    (passed.length === 1 && only.kind === 'bar' && Math.abs(end - only.along) <= margin ? only : undefined);
  return mark && hidesMark(ink, line, mark, zoom) ? { ...mark, kind: 'unclear' } : mark;
}

const isPair = (a?: Junction, b?: Junction): boolean =>
  !!a &&
  !!b &&
  a.kind === b.kind &&
  a.kind !== 'unclear' &&
  Math.min(a.amount, b.amount) >= SCAN.even * Math.max(a.amount, b.amount);

/** Where a line goes on after a gap at its end, if it does. */
function resumption(bitmap: Bitmap, line: InkLine, end: number): number | undefined {
  const heading = Math.sign(end);
  return steps(SCAN.hole + 1, SCAN.gap)
    .map((by) => end + heading * by)
    .find(
      (along) =>
        Math.abs(endOf(bitmap, line, along, heading, Math.abs(along) + 2 * SCAN.seed) - along) >=
        2 * SCAN.seed - 1,
    );
}

/** The marks on both sides of a line's origin, across a gap if need be. */
function endsOn(bitmap: Bitmap, line: InkLine, zoom: number): Point[] | undefined {
  const ends = [-1, 1].map((heading) => endOf(bitmap, line, heading, heading, Infinity));
  // A bar past which the line goes on is the side of a box around the text.
  const [a, b] = ends.map((end) => {
    const mark = markUpTo(bitmap, line, end, zoom);
    return mark?.kind === 'bar' && resumption(bitmap, line, end) ? undefined : mark;
  });
  if (a && b)
    return isPair(a, b) && b.along - a.along > 2 * SCAN.seed
      ? [a, b].map(({ along }) => line.axis.toPicture(along))
      : undefined;
  const [found, open] = a ? [a, ends[1]] : [b, ends[0]];
  const resumed = found && resumption(bitmap, line, open);
  if (!found || !resumed) return undefined;

  const heading = Math.sign(open);
  const beyond = followed(bitmap, { ...line, axis: line.axis.movedTo(resumed + heading * SCAN.seed) });
  const far = markUpTo(bitmap, beyond, endOf(bitmap, beyond, heading, heading, Infinity), zoom);
  if (!far || !isPair(found, far)) return undefined;
  const farEnd = beyond.axis.toPicture(far.along);
  // A text's gap is in the middle of its dimension.
  const length = line.axis.toLocal(farEnd)[0] - found.along;
  const isCentered =
    Math.abs((open + resumed) / 2 - found.along - length / 2) <= SCAN.offCenter * Math.abs(length);
  return isCentered ? [line.axis.toPicture(found.along), farEnd] : undefined;
}

/**
 * Both ends of the dimension whose line passes within `reach` of a point, all in the picture's pixels. Nothing where
 * that is in doubt. The bitmap has to hold the whole line.
 */
export function dimensionLineIn(bitmap: Bitmap, point: Point, reach: number): [Point, Point] | undefined {
  const { origin, scale } = bitmap;
  const seed = inkLineAt(
    bitmap,
    [(point[0] - origin[0]) * scale, (point[1] - origin[1]) * scale],
    Math.min(reach * scale, SCAN.reach),
  );
  if (!seed) return undefined;
  const line = followed(bitmap, seed);
  for (const zoom of SCAN.zooms) {
    const ends = endsOn(bitmap, line, zoom);
    if (ends) return ends.map(([x, y]) => [origin[0] + x / scale, origin[1] + y / scale]) as [Point, Point];
  }
  return undefined;
}
