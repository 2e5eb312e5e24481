import { cached } from '../cached.js';
import type { Point } from '../geodesy/types.js';
import type { Box } from './overlay/pyramid.js';
import type { Mark } from './scene/mark.js';
import { gapBetween, type Screen } from './screen.js';

export interface PlacedMark {
  mark: Mark;
  point: Point;
  text: string;
  /** Radians clockwise from the screen's right. */
  turn?: number;
}

/** More cannot be told apart on a screen, and would slow every frame. */
const MOST_LABELS = 150;
const MOST_POINTS = 600;
const BORDER = 40;
/** A label's size in CSS pixels, estimated because measuring would force a layout. */
const [CHARACTER_WIDTH, LABEL_PADDING, LABEL_HEIGHT, RAISED_BY] = [6.8, 16, 22, 22];

const textOf = cached((mark: Mark): string => mark.text?.() ?? '');

function boxOf({ states }: Mark, [x, y]: Point, characters: number): Box {
  const [halfWidth, middle] = [
    (characters * CHARACTER_WIDTH + LABEL_PADDING) / 2,
    states?.includes('above') ? y - RAISED_BY : y,
  ];
  return [x - halfWidth, middle - LABEL_HEIGHT / 2, x + halfWidth, middle + LABEL_HEIGHT / 2];
}

function besideSmall(mark: Mark, point: Point, screen: Screen): Point {
  const [from, to] = mark.span!.ends.map((end) => screen.project(end));
  const [left, , right] = boxOf(mark, point, textOf(mark).length + 2);
  const isSmall = Math.abs(to[0] - from[0]) < right - left && Math.abs(to[1] - from[1]) < 2 * LABEL_HEIGHT;
  return isSmall ? [point[0], Math.min(from[1], to[1]) - RAISED_BY] : point;
}

/** Where a mark is, unless it is out of view or what it belongs to is too small. */
export function spotOf({ at, span }: Mark, screen: Screen): Point | undefined {
  if (span?.least && gapBetween(screen.project(span.ends[0]), screen.project(span.ends[1])) < span.least)
    return undefined;
  return screen.visible(at, BORDER);
}

/** The marks that are in view and have room, with their places. `find` does what `spotOf` does. */
export function layOut(
  marks: readonly Mark[],
  screen: Screen,
  find: (mark: Mark) => Point | undefined,
): PlacedMark[] {
  const placed: PlacedMark[] = [];
  const taken: Box[] = [];
  const collides = (box: Box): boolean =>
    taken.some((other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
  let points = 0;
  for (const mark of marks) {
    const isLabel = mark.kind === 'label' || mark.kind === 'note';
    const isVertex = (mark.kind === 'handle' || mark.kind === 'dot') && !mark.states?.includes('selected');
    if (isLabel ? taken.length >= MOST_LABELS : isVertex && points >= MOST_POINTS) continue;
    let point = find(mark);
    if (!point) continue;
    if (isLabel) {
      // The shortest text is tried first, which spares most hidden labels their figure.
      if (collides(boxOf(mark, point, 1)) || !textOf(mark)) continue;
      if (mark.givesWay) point = besideSmall(mark, point, screen);
      const box = boxOf(mark, point, textOf(mark).length);
      if (collides(box)) continue;
      taken.push(box);
    }
    if (isVertex) points++;
    const from = mark.from && screen.project(mark.from);
    placed.push({
      mark,
      point,
      text: textOf(mark),
      turn: from && Math.atan2(point[1] - from[1], point[0] - from[0]),
    });
  }
  return placed;
}
