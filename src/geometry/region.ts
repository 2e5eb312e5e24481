import { windingsOf } from './polygon.js';
import { distance, lerp, midpoint, orient2d, type Point } from './point.js';

/** A directed edge, as two indices into a list of points. */
export type Edge = [from: number, to: number];

/** Area inside directed edges that form closed loops in a plane; positive where they run anticlockwise, y up. */
export function planeArea(points: readonly Point[], edges: readonly Edge[]): number {
  let twice = 0;
  for (const edge of edges) twice += orient2d(points[0], points[edge[0]], points[edge[1]]);
  return twice / 2;
}

// Turf's kinks and union give new coordinates, while a margin needs to know which clicked point each vertex is.
// Its kinks also compares every pair of sides, which takes over a minute for 100,000 vertices.

/** What an outline encloses, as boundary edges that all have the inside on the same side. */
export interface Region {
  /** The rings' points in order, then the points where edges cross. */
  points: Point[];
  edges: Edge[];
  /** For each edge, the point that starts the side which it is part of. */
  origins: number[];
  /** The outline, or a hole, crosses itself. */
  crossed: boolean;
}

interface Side {
  edge: Edge;
  ring: number;
  left: number;
  right: number;
  low: number;
  high: number;
  /** Points at which other sides cross or touch this one. */
  cuts: number[];
  touched: boolean;
}

/** Points nearer than this share of the outline's size count as one. */
const TOLERANCE = 1e-9;

function sidesOf(rings: readonly (readonly Point[])[], tolerance: number): Side[] {
  const sides: Side[] = [];
  let start = 0;
  rings.forEach((points, ring) => {
    const kept = points
      .map((_, i) => i)
      .filter((i) => distance(points[i], points[(i || points.length) - 1]) > tolerance);
    kept.forEach((from, i) => {
      const to = kept[(i + 1) % kept.length];
      const [a, b] = [points[from], points[to]];
      sides.push({
        edge: [start + from, start + to],
        ring,
        left: Math.min(a[0], b[0]),
        right: Math.max(a[0], b[0]),
        low: Math.min(a[1], b[1]) - tolerance,
        high: Math.max(a[1], b[1]),
        cuts: [],
        touched: false,
      });
    });
    start += points.length;
  });
  return sides;
}

/** How far an end of one side is to the left of another. Where it is on that one, both are noted as touched. */
function offsetOf(points: Point[], base: Side, visitor: Side, end: 0 | 1, tolerance: number): number {
  const index = visitor.edge[end];
  if (index === base.edge[0] || index === base.edge[1]) return 0;
  const a = points[base.edge[0]];
  const b = points[base.edge[1]];
  const length = distance(a, b);
  const offset = orient2d(a, b, points[index]) / length;
  if (Math.abs(offset) > tolerance) return offset;
  const [fromA, fromB] = [distance(a, points[index]), distance(b, points[index])];
  if (Math.max(fromA, fromB) <= length + tolerance) {
    base.touched = visitor.touched = true;
    if (Math.min(fromA, fromB) > tolerance) base.cuts.push(index);
  }
  return 0;
}

/** Notes on both sides where they meet, adding a crossing to `points`. */
function cut(points: Point[], one: Side, other: Side, tolerance: number): void {
  const p = offsetOf(points, one, other, 0, tolerance);
  const q = offsetOf(points, one, other, 1, tolerance);
  const r = offsetOf(points, other, one, 0, tolerance);
  const s = offsetOf(points, other, one, 1, tolerance);
  if (p * q >= 0 || r * s >= 0) return;
  const [a, b] = [points[other.edge[0]], points[other.edge[1]]];
  const index = points.push(lerp(a, b, p / (p - q))) - 1;
  for (const side of [one, other]) {
    side.cuts.push(index);
    side.touched = true;
  }
}

function cutAll(points: Point[], sides: readonly Side[], tolerance: number): void {
  const sweep = sides.toSorted((a, b) => a.left - b.left);
  sweep.forEach((side, i) => {
    for (let k = i + 1; k < sweep.length && sweep[k].left <= side.right + tolerance; k++) {
      if (side.low <= sweep[k].high && sweep[k].low <= side.high) cut(points, side, sweep[k], tolerance);
    }
  });
}

/**
 * The ground inside an outline and outside its holes. Every spot counts once, so the lobes of a crossed
 * outline add up, and holes may overlap or stick out. Rings may be open or closed and run either way.
 */
export function regionOf(outline: readonly Point[], holes: readonly (readonly Point[])[] = []): Region {
  return regionWhere([outline, ...holes], ([around, ...others]) => !!around && !others.some(Boolean));
}

/** The ground that `isInsideBy` accepts, given how often each ring winds around a spot. The inside is on the left. */
export function regionWhere(
  rings: readonly (readonly Point[])[],
  isInsideBy: (windings: number[]) => boolean,
): Region {
  const points = ([] as Point[]).concat(...rings);
  const tolerance = TOLERANCE * points.reduce((size, point) => Math.max(size, distance(point, points[0])), 0);
  const sides = sidesOf(rings, tolerance);
  cutAll(points, sides, tolerance);
  if (rings.length === 1 && sides.length > 2 && !sides.some(({ touched }) => touched)) {
    const own = sides.map(({ edge }) => edge);
    const insideSide = Math.sign(planeArea(points, own));
    if (isInsideBy([insideSide]) && !isInsideBy([0])) {
      const edges = insideSide > 0 ? own : own.map(([from, to]): Edge => [to, from]);
      return { points, edges, origins: own.map(([from]) => from), crossed: false };
    }
  }

  const windingsAt = windingsOf(rings);
  const windingsSeen = rings.map(() => new Set<number>());
  const isInside = (point: Point): number => {
    const windings = windingsAt(point);
    windings.forEach((count, ring) => count && windingsSeen[ring].add(count));
    return Number(isInsideBy(windings));
  };
  /** 1 where the inside is only on the left, -1 where only on the right, else 0. */
  const insideSideOf = (a: Point, b: Point): number => {
    const [x, y] = midpoint(a, b);
    const step = (4 * tolerance) / distance(a, b);
    const [dx, dy] = [step * (a[1] - b[1]), step * (b[0] - a[0])];
    return isInside([x + dx, y + dy]) - isInside([x - dx, y - dy]);
  };
  const spot = (index: number): string => points[index].map((c) => Math.round(c / (8 * tolerance))).join();

  const edges: Edge[] = [];
  const origins: number[] = [];
  const traced = new Set<string>();
  let insideSide = 0;
  sides.forEach((side, i) => {
    const [from, to] = side.edge;
    const stops = [
      from,
      ...side.cuts.sort((a, b) => distance(points[from], points[a]) - distance(points[from], points[b])),
      to,
    ];
    // The inside changes sides only where something meets the ring.
    const mayChange = side.touched || side.ring !== sides[i - 1]?.ring || sides[i - 1].touched;
    stops.slice(1).forEach((end, k) => {
      const start = stops[k];
      if (distance(points[start], points[end]) <= tolerance) return;
      if (mayChange) insideSide = insideSideOf(points[start], points[end]);
      if (!insideSide) return;
      const edge: Edge = insideSide > 0 ? [start, end] : [end, start];
      if (side.touched) {
        const key = edge.map(spot).join();
        if (traced.has(key)) return;
        traced.add(key);
      }
      edges.push(edge);
      origins.push(from);
    });
  });
  return {
    points,
    edges,
    origins,
    crossed: windingsSeen.some((seen) => seen.size > 1 || seen.has(2) || seen.has(-2)),
  };
}
