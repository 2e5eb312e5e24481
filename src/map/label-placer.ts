import { cached } from '../cached.js';
import { boundsOf, type Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import type { Mark } from './scene/mark.js';
import type { Screen } from './screen.js';

/** A label's size in CSS pixels, estimated because measuring would force a layout. */
const SIZE = { character: 7.2, padding: 16, height: 22, titleHeight: 13, raisedBy: 22 };
/** In characters. A longer name is cut. */
const LONGEST_TITLE = 26;
/** Where a label goes that has no room in its place, in its own widths and heights. */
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

function titleOf(mark: Mark): string {
  const characters = [...(mark.title?.() ?? '')];
  return characters.length > LONGEST_TITLE
    ? `${characters.slice(0, LONGEST_TITLE - 1).join('')}…`
    : characters.join('');
}

function boxOf({ states }: Mark, [x, y]: Point, characters: number, hasTitle = false): Box {
  const [width, height] = [
    characters * SIZE.character + SIZE.padding,
    SIZE.height + (hasTitle ? SIZE.titleHeight : 0),
  ];
  const middle = states?.includes('above') ? y - SIZE.raisedBy : y;
  return [x - width / 2, middle - height / 2, x + width / 2, middle + height / 2];
}

const overlaps = (one: Box, other: Box): boolean =>
  one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];

/** Gives labels places on the screen, first come first served. */
export class LabelPlacer {
  private readonly taken: Box[] = [];

  constructor(private readonly screen: Screen) {}

  get count(): number {
    return this.taken.length;
  }

  /** Off other labels, and if it can with its title and off the drawing's texts. Nothing where there is no room. */
  place(mark: Mark, home: Point): { point: Point; title: string } | undefined {
    // The shortest text is tried first, which spares most hidden labels their figure.
    if ((!mark.room && !this.isFree(boxOf(mark, home, 1))) || !textOf(mark)) return undefined;
    const { screen } = this;
    const { spots = [], texts = [] } = roomOf(mark) ?? {};
    const printed = texts.map((corners) => boundsOf(corners.map((corner) => screen.project(corner))));
    const [left, top, right, bottom] = boxOf(mark, home, textOf(mark).length, true);
    const [, shapeTop, , shapeBottom] = boundsOf(mark.span?.ends.map((end) => screen.project(end)) ?? []);
    const staysInside = ([, y]: Point): boolean =>
      Math.min(y - shapeTop, shapeBottom - y) >= (bottom - top) / 2;
    const others = spots.map((spot) => screen.project(spot));
    const within = [mark.givesWay ? this.besideSmall(mark, home) : home, ...others.filter(staysInside)];
    const shifted = SHIFTS.map(([x, y]): Point => [
      home[0] + x * (right - left),
      home[1] + y * (bottom - top),
    ]);
    const full = titleOf(mark);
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
        (one) => this.isFree(boxAt(one)) && !avoid.some((box) => overlaps(box, boxAt(one))),
      );
      if (!point) continue;
      this.taken.push(boxAt(point));
      return { point, title };
    }
    return undefined;
  }

  private isFree(box: Box): boolean {
    return !this.taken.some((other) => overlaps(box, other));
  }

  private besideSmall(mark: Mark, point: Point): Point {
    const [from, to] = mark.span!.ends.map((end) => this.screen.project(end));
    const [left, , right] = boxOf(mark, point, textOf(mark).length + 2);
    const isSmall = Math.abs(to[0] - from[0]) < right - left && Math.abs(to[1] - from[1]) < 3 * SIZE.height;
    return isSmall ? [point[0], Math.min(from[1], to[1]) - SIZE.raisedBy - SIZE.titleHeight / 2] : point;
  }
}
