import { boundsOf, type Box } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { CURVED, ENDS_ON_CURVE, STARTS_ON_CURVE } from '../types.js';
import { apply, type Transform } from '../../geometry/transform.js';

/** In pixels: how far a chord may lie from its curve. Well below what a snap promises. */
const FLATNESS = 0.03;
const MAX_CHORDS = 32;

export interface Subpath {
  points: Point[];
  /** For each point, the flags of the segment that ends there. */
  flags: number[];
  isClosed: boolean;
}

/** Collects a path as straight segments, in the picture's pixels. */
export class Path {
  readonly subpaths: Subpath[] = [];

  constructor(private readonly matrix: Transform) {}

  static rectangle(
    matrix: Transform,
    [left, top, right, bottom]: ArrayLike<number> & Iterable<number>,
  ): Path {
    const path = new Path(matrix);
    path.moveTo(left, top);
    path.lineTo(right, top);
    path.lineTo(right, bottom);
    path.lineTo(left, bottom);
    path.close();
    return path;
  }

  get box(): Box {
    return boundsOf(this.subpaths.flatMap(({ points }) => points));
  }

  moveTo(x: number, y: number): void {
    this.subpaths.push({ points: [apply(this.matrix, x, y)], flags: [0], isClosed: false });
  }

  lineTo(x: number, y: number): void {
    if (this.subpaths.length) this.add(apply(this.matrix, x, y), 0);
    else this.moveTo(x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const { matrix } = this;
    if (!this.subpaths.length) this.moveTo(x1, y1);
    this.addCurve(apply(matrix, x1, y1), apply(matrix, x2, y2), apply(matrix, x, y));
  }

  quadraticTo(x1: number, y1: number, x: number, y: number): void {
    if (!this.subpaths.length) this.moveTo(x1, y1);
    const [control, end] = [apply(this.matrix, x1, y1), apply(this.matrix, x, y)];
    const toward = ([px, py]: Point): Point => [(px + 2 * control[0]) / 3, (py + 2 * control[1]) / 3];
    this.addCurve(toward(this.open().points.at(-1)!), toward(end), end);
  }

  close(): void {
    const last = this.subpaths.at(-1);
    if (last) last.isClosed = true;
  }

  /** What follows a closed subpath starts where that did. */
  private open(): Subpath {
    const last = this.subpaths.at(-1)!;
    if (last.isClosed) this.subpaths.push({ points: [last.points[0]], flags: [0], isClosed: false });
    return this.subpaths.at(-1)!;
  }

  private add(point: Point, flags: number): void {
    const subpath = this.open();
    subpath.points.push(point);
    subpath.flags.push(flags);
  }

  /** Wang's formula gives the number of chords from the control points' second differences. */
  private addCurve(b: Point, c: Point, d: Point): void {
    const a = this.open().points.at(-1)!;
    const bend = (p: Point, q: Point, r: Point): number =>
      Math.hypot(p[0] - 2 * q[0] + r[0], p[1] - 2 * q[1] + r[1]);
    const offChord = (p: Point): number =>
      Math.abs((p[0] - a[0]) * (d[1] - a[1]) - (p[1] - a[1]) * (d[0] - a[0]));
    // Some programs write every line as a curve.
    if (Math.max(offChord(b), offChord(c)) < 0.1 * FLATNESS * distance(a, d)) return this.add(d, 0);
    const needed = Math.sqrt((0.75 * Math.max(bend(a, b, c), bend(b, c, d))) / FLATNESS);
    const count = Math.min(MAX_CHORDS, Math.ceil(needed) || 1);
    for (let i = 1; i <= count; i++) {
      const [t, s] = [i / count, 1 - i / count];
      const at = (axis: number): number =>
        s ** 3 * a[axis] + 3 * s * t * (s * b[axis] + t * c[axis]) + t ** 3 * d[axis];
      this.add([at(0), at(1)], CURVED + (i > 1 ? STARTS_ON_CURVE : 0) + (i < count ? ENDS_ON_CURVE : 0));
    }
  }
}
