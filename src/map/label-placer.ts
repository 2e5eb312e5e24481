import { cached } from '../cached.js';
import { BoxIndex } from '../geometry/box-index.js';
import { boundsOf, boxAround, boxesOverlap, type Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { shorten } from '../shorten.js';
import type { Mark } from './scene/mark.js';
import type { Screen } from './screen.js';

/** A label's size in CSS pixels, estimated because measuring would force a layout. */
const SIZE = { character: 7.2, padding: 16, height: 22, titleHeight: 13, raisedBy: 22 };
/** In characters. A longer name is cut. */
const MAX_TITLE_LENGTH = 26;
/** In CSS pixels: about a label's width. */
const CELL_SIZE = 100;
/** The offsets that a label tries when its own place is taken, in its own widths and heights. */
const SHIFTS: Point[] = [
  [0, -1],
  [0, 1],
  [0.6, 0],
  [-0.6, 0],
  [0.6, -1],
  [-0.6, 1],
  [-0.6, -1],
  [0.6, 1],
];

export const textOf = cached((mark: Mark): string => mark.text?.() ?? '');
const roomOf = cached((mark: Mark) => mark.room?.());

function boxOf({ states }: Mark, [x, y]: Point, characters: number, hasTitle = false): Box {
  return boxAround([x, states?.includes('above') ? y - SIZE.raisedBy : y], {
    width: characters * SIZE.character + SIZE.padding,
    height: SIZE.height + (hasTitle ? SIZE.titleHeight : 0),
  });
}

/** Gives labels places on the screen, first come first served. */
export class LabelPlacer {
  /** How many labels have a place. */
  count = 0;
  private readonly taken = new BoxIndex(CELL_SIZE);

  constructor(private readonly screen: Screen) {}

  /**
   * Finds a place that no other label covers, or nothing if there is none. Where there is a choice, the label keeps
   * its title and avoids the drawing's own texts.
   */
  place(mark: Mark, anchor: Point): { point: Point; title: string } | undefined {
    // A box for one character is tried first, so that most hidden labels never have their figure worked out.
    if ((!mark.room && this.taken.overlaps(boxOf(mark, anchor, 1))) || !textOf(mark)) return undefined;
    const { screen } = this;
    const { spots = [], texts = [] } = roomOf(mark) ?? {};
    const printed = texts.map((corners) => boundsOf(corners.map((corner) => screen.project(corner))));
    const [left, top, right, bottom] = boxOf(mark, anchor, textOf(mark).length, true);
    const [, shapeTop, , shapeBottom] = boundsOf(mark.span?.ends.map((end) => screen.project(end)) ?? []);
    const staysInside = ([, y]: Point): boolean =>
      Math.min(y - shapeTop, shapeBottom - y) >= (bottom - top) / 2;
    const others = spots.map((spot) => screen.project(spot));
    const within = [mark.givesWay ? this.besideSmall(mark, anchor) : anchor, ...others.filter(staysInside)];
    const shifted = SHIFTS.map(([x, y]): Point => [
      anchor[0] + x * (right - left),
      anchor[1] + y * (bottom - top),
    ]);
    const full = shorten(mark.title?.() ?? '', MAX_TITLE_LENGTH);
    // Away from its shape, only its name says what a label belongs to.
    const tries = [
      { points: within, title: full, avoid: printed },
      { points: [...within, ...others], title: full, avoid: [] },
      { points: [...within, ...others], title: '', avoid: [] },
      { points: mark.room ? shifted : [], title: full, avoid: [] },
    ];
    for (const { points, title, avoid } of tries) {
      const boxAt = (point: Point): Box =>
        boxOf(mark, point, Math.max(textOf(mark).length, title.length), !!title);
      const point = points.find(
        (one) => !this.taken.overlaps(boxAt(one)) && !avoid.some((box) => boxesOverlap(box, boxAt(one))),
      );
      if (!point) continue;
      this.taken.add(boxAt(point));
      this.count++;
      return { point, title };
    }
    return undefined;
  }

  /** Moves a label above a shape that is so small on the screen that the label would hide it. */
  private besideSmall(mark: Mark, point: Point): Point {
    const [from, to] = mark.span!.ends.map((end) => this.screen.project(end));
    const [left, , right] = boxOf(mark, point, textOf(mark).length + 2);
    const isSmall = Math.abs(to[0] - from[0]) < right - left && Math.abs(to[1] - from[1]) < 3 * SIZE.height;
    return isSmall ? [point[0], Math.min(from[1], to[1]) - SIZE.raisedBy - SIZE.titleHeight / 2] : point;
  }
}
