import { clipPolygon, winding } from '../../geometry/polygon.js';
import { sum } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import type { Box } from '../../geometry/box.js';
import type { ClipOutline } from '../types.js';
import type { Path } from './path.js';

/** In pixels. Lines are often drawn right on the edge of their clip, and half of them shows. */
const SLACK = 0.01;
/** An outline with more vertices, such as a line of text, clips lines and text only by its box. */
const MAX_VERTICES = 2000;

/** From and to, as shares of a segment. */
export type Span = [from: number, to: number];

const isUpright = ({ subpaths, box: [left, top, right, bottom] }: Path): boolean =>
  subpaths.length === 1 &&
  subpaths[0].points.length <= 5 &&
  subpaths[0].points.every(([x, y], i, points) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    const isCorner = Math.min(x - left, right - x) < SLACK && Math.min(y - top, bottom - y) < SLACK;
    return isCorner && Math.min(Math.abs(nextX - x), Math.abs(nextY - y)) < SLACK;
  });

function isInside({ rings, isEvenOdd }: ClipOutline, point: Point): boolean {
  const count = rings.reduce((total, ring) => total + winding(ring, point), 0);
  return (isEvenOdd ? count % 2 : count) !== 0;
}

/** The parts of a span of the segment from `a` to `b` that are inside an outline, or on its edge. */
function spansInside(outline: ClipOutline, a: Point, b: Point, [from, to]: Span): Span[] {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const cuts = [from, to];
  for (const ring of outline.rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [p, q] = [ring[j], ring[i]];
      const [sideP, sideQ] = [
        dx * (p[1] - a[1]) - dy * (p[0] - a[0]),
        dx * (q[1] - a[1]) - dy * (q[0] - a[0]),
      ];
      if (sideP > 0 === sideQ > 0) continue;
      const cut = ((p[0] - a[0]) * (q[1] - p[1]) - (p[1] - a[1]) * (q[0] - p[0])) / (sideQ - sideP);
      if (cut > from && cut < to) cuts.push(cut);
    }
  }
  cuts.sort((one, other) => one - other);
  const aside = SLACK / Math.hypot(dx, dy);
  const spans: Span[] = [];
  for (let i = 1; i < cuts.length; i++) {
    const t = (cuts[i - 1] + cuts[i]) / 2;
    if (
      ![aside, -aside].some((off) => isInside(outline, [a[0] + t * dx - off * dy, a[1] + t * dy + off * dx]))
    )
      continue;
    if (spans.at(-1)?.[1] === cuts[i - 1]) spans.at(-1)![1] = cuts[i];
    else spans.push([cuts[i - 1], cuts[i]]);
  }
  return spans;
}

/** The part of a sheet that paint can reach. */
export class Clip {
  /** The outlines that are simple enough to test every line against. */
  private readonly tested: readonly ClipOutline[];

  constructor(
    readonly box: Box,
    readonly outlines: readonly ClipOutline[] = [],
  ) {
    this.tested = outlines.filter(({ rings }) => sum(rings.map(({ length }) => length)) <= MAX_VERTICES);
  }

  get isEmpty(): boolean {
    return !(this.box[0] <= this.box[2] && this.box[1] <= this.box[3]);
  }

  within(path: Path, isEvenOdd = false): Clip {
    const rings = path.subpaths.map(({ points }) => points);
    const outlines = isUpright(path) ? this.outlines : [...this.outlines, { rings, isEvenOdd }];
    return new Clip(this.cutBox(path.box), outlines);
  }

  cutBox([left, top, right, bottom]: Box): Box {
    const { box } = this;
    return [Math.max(left, box[0]), Math.max(top, box[1]), Math.min(right, box[2]), Math.min(bottom, box[3])];
  }

  containsPoint(point: Point): boolean {
    return this.boxContains(point) && this.tested.every((outline) => isInside(outline, point));
  }

  /** The parts of a segment that show. */
  spansOf(a: Point, b: Point): Span[] {
    let [from, to] = [0, 1];
    if (!this.boxContains(a) || !this.boxContains(b)) {
      for (const axis of [0, 1]) {
        const [low, high, run] = [this.box[axis] - SLACK, this.box[axis + 2] + SLACK, b[axis] - a[axis]];
        if (!run && (a[axis] < low || a[axis] > high)) return [];
        if (!run) continue;
        const ends = [(low - a[axis]) / run, (high - a[axis]) / run];
        [from, to] = [Math.max(from, Math.min(...ends)), Math.min(to, Math.max(...ends))];
      }
      if (!(from < to)) return [];
    }
    return this.tested.reduce<Span[]>(
      (spans, outline) => spans.flatMap((span) => spansInside(outline, a, b, span)),
      [[from, to]],
    );
  }

  /** A ring, cut to the box alone. */
  cutRing(ring: Point[]): Point[] {
    if (ring.every((point) => this.boxContains(point))) return ring;
    const [left, top, right, bottom] = this.box;
    const sides: ((point: Point) => number)[] = [
      ([x]) => x - left,
      ([, y]) => y - top,
      ([x]) => right - x,
      ([, y]) => bottom - y,
    ];
    return sides.reduce((cut, side) => clipPolygon(cut, side, 0), ring);
  }

  private boxContains([x, y]: Point): boolean {
    const { box } = this;
    return x >= box[0] - SLACK && x <= box[2] + SLACK && y >= box[1] - SLACK && y <= box[3] + SLACK;
  }
}
