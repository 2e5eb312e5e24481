import { distance, type Point } from '../geometry/point.js';
import { LabelPlacer, textOf } from './label-placer.js';
import type { Mark } from './scene/mark.js';
import type { Screen } from './screen.js';

export interface PlacedMark {
  mark: Mark;
  point: Point;
  text: string;
  title?: string;
  /** Radians clockwise from the screen's right. */
  rotation?: number;
}

/** More cannot be told apart on a screen, and would slow every frame. */
const MAX_LABELS = 150;
const MAX_POINTS = 600;
const BORDER = 40;

/** Where a mark is, unless it is out of view or what it belongs to is too small. */
export function screenPointOf({ at, span }: Mark, screen: Screen): Point | undefined {
  if (
    span?.minLength &&
    distance(screen.project(span.ends[0]), screen.project(span.ends[1])) < span.minLength
  )
    return undefined;
  return screen.visible(at, BORDER);
}

/** The marks that are in view and have room, with their places. `find` does what `screenPointOf` does. */
export function layOut(
  marks: readonly Mark[],
  screen: Screen,
  find: (mark: Mark) => Point | undefined,
): PlacedMark[] {
  const placed: PlacedMark[] = [];
  const labels = new LabelPlacer(screen);
  let points = 0;
  for (const mark of marks) {
    const isLabel = mark.kind === 'label' || mark.kind === 'note';
    const isVertex = (mark.kind === 'handle' || mark.kind === 'dot') && !mark.states?.includes('selected');
    if (isLabel ? labels.count >= MAX_LABELS : isVertex && points >= MAX_POINTS) continue;
    const home = find(mark);
    const { point, title } = (home && isLabel ? labels.place(mark, home) : { point: home, title: '' }) ?? {};
    if (!point) continue;
    if (isVertex) points++;
    const from = mark.from && screen.project(mark.from);
    placed.push({
      mark,
      point,
      text: textOf(mark),
      title,
      rotation: from && Math.atan2(point[1] - from[1], point[0] - from[0]),
    });
  }
  return placed;
}
