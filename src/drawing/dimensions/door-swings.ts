import { distance, type Point } from '../../geometry/point.js';
import { endsOf } from '../segments.js';
import type { Drawing } from '../types.js';
import type { Box } from '../../geometry/box.js';
import { Axis } from '../../geometry/axis.js';
import { isWithin } from '../../geometry/numbers.js';
import type { Vectors } from './trace.js';
import { UNIT } from './tuning.js';

/** Runs of segments that follow each other and bend gently, as their points. Plotters write arcs that way. */
function bendsIn(drawing: Drawing, segments: readonly number[]): Point[][] {
  const bends: Point[][] = [];
  let points: Point[] = [];
  for (const segment of segments) {
    const [from, to] = endsOf(drawing, segment);
    const [before, last] = points.slice(-2);
    const [along, across] =
      last?.[0] === from[0] && last[1] === from[1]
        ? new Axis(from, Axis.through(before, from).direction).toLocal(to)
        : [0, 0];
    const isGentle =
      along > 2 * Math.abs(across) &&
      along < UNIT.chordStep * distance(before, from) &&
      along > distance(before, from) / UNIT.chordStep;
    if (isGentle) points.push(to);
    else points = [from, to];
    if (points.length === 4) bends.push(points);
  }
  return bends;
}

/** The circle of about a quarter turn that some points lie on. */
function quarterCircle(points: readonly Point[]): { center: Point; radius: number } | undefined {
  const half = distance(points[0], points.at(-1)!) / 2;
  const chord = Axis.through(points[0], points.at(-1)!);
  const [x, y] = chord.toLocal(points[points.length >> 1]);
  const across = (x * x - 2 * half * x + y * y) / (2 * y);
  const radius = Math.hypot(half, across);
  if (!(across * y < 0) || !isWithin((Math.asin(half / radius) * 360) / Math.PI, UNIT.swing))
    return undefined;
  const center = chord.toPicture(half, across);
  const isRound = points.every((point) => Math.abs(distance(point, center) / radius - 1) <= UNIT.offArc);
  return isRound ? { center, radius } : undefined;
}

/** The widths in pixels of the doors in a box: quarter circles with a leaf from the centre to one end. */
export function doorWidthsIn({ drawing, index }: Vectors, box: Box, minRadius: number): number[] {
  const doors: { center: Point; radius: number }[] = [];
  for (const points of bendsIn(drawing, [...Uint32Array.from(index.search(box)).sort()])) {
    const circle = quarterCircle(points);
    if (!circle || circle.radius < minRadius) continue;
    const isAt = (a: Point, b: Point): boolean => distance(a, b) <= UNIT.offLeaf * circle.radius;
    const isLeaf = (hinge: Point, edge: Point): boolean =>
      isAt(hinge, circle.center) && (isAt(edge, points[0]) || isAt(edge, points.at(-1)!));
    const hasLeaf = index.near(circle.center, UNIT.offLeaf * circle.radius).some((segment) => {
      const [a, b] = endsOf(drawing, segment);
      return isLeaf(a, b) || isLeaf(b, a);
    });
    if (hasLeaf && !doors.some(({ center }) => isAt(center, circle.center))) doors.push(circle);
  }
  return doors.map(({ radius }) => radius);
}
