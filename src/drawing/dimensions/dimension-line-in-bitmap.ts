import type { Point } from '../../geodesy/types.js';
import type { Bitmap } from '../types.js';
import { junctionsOn, type Junction } from './ink-marks.js';
import { endOf, inkLineAt, inkOn, refitted, steps, type InkLine } from './ink.js';
import { SCAN } from './tuning.js';

/** Refits a line over twice the length each time, so that it never drifts off the ink. */
function followed(bitmap: Bitmap, start: InkLine): InkLine {
  let line = start;
  for (let most = 2 * SCAN.seed; ; most *= 2) {
    const [from, to] = [-1, 1].map((heading) => endOf(bitmap, line, 0, heading, most));
    line = refitted(bitmap, line, from, to);
    if (Math.max(-from, to) < most - SCAN.hole) return line;
  }
}

/** The first mark up to a line's end. A bar counts where it is the only junction and the line stops at it. */
function markUpTo(bitmap: Bitmap, line: InkLine, end: number, zoom: number): Junction | undefined {
  const passed: Junction[] = [];
  const margin = SCAN.mark * zoom;
  for (const junction of junctionsOn(inkOn(bitmap, line.axis), line, end + Math.sign(end) * margin, zoom)) {
    if (junction.kind !== 'plain' && junction.kind !== 'bar') return junction;
    passed.push(junction);
  }
  const [only] = passed;
  return passed.length === 1 && only.kind === 'bar' && Math.abs(end - only.along) <= margin
    ? only
    : undefined;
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

function endsOn(bitmap: Bitmap, line: InkLine, zoom: number): Point[] | undefined {
  const ends = [-1, 1].map((heading) => endOf(bitmap, line, heading, heading, Infinity));
  const marks = ends.map((end) => markUpTo(bitmap, line, end, zoom));
  const [a, b] = marks;
  if (a && b) return isPair(a, b) ? [a, b].map(({ along }) => line.axis.toPicture(along)) : undefined;
  const [found, open] = a ? [a, ends[1]] : [b, ends[0]];
  const resumed = found && resumption(bitmap, line, open);
  if (!found || !resumed) return undefined;

  const heading = Math.sign(open);
  const beyond = followed(bitmap, { ...line, axis: line.axis.movedTo(resumed + heading * SCAN.mark) });
  const far = markUpTo(bitmap, beyond, endOf(bitmap, beyond, heading, heading, Infinity), zoom);
  if (!far || !isPair(found, far)) return undefined;
  const farEnd = beyond.axis.toPicture(far.along);
  // A text's gap is in the middle of its dimension.
  const middle = (found.along + line.axis.toLocal(farEnd)[0]) / 2;
  return (middle - open) * (middle - resumed) < 0 ? [line.axis.toPicture(found.along), farEnd] : undefined;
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
