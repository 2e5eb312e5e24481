import { windingsOf } from './polygon.js';
import { distance, distanceToSegment, lerp, midpoint, orient2d, type Point } from './point.js';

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
  /** The rings' points in order, then the points where edges cross. Those that nearly coincide are moved onto one. */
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
  /** The point that starts the ring's side which this is, or is a piece of. */
  origin: number;
  left: number;
  right: number;
  low: number;
  high: number;
  /** Points at which other sides cross or touch this one. */
  cuts: number[];
  touched: boolean;
}

/** A point that is nearer to a side than this share of the outline's size is on it. */
const TOLERANCE = 1e-9;
/** Splitting settles in two or three rounds. The limit only guards against a cycle among pieces of next to no length. */
const MAX_ROUNDS = 10;

function sideOf(
  points: readonly Point[],
  edge: Edge,
  { ring, origin, touched }: Pick<Side, 'ring' | 'origin' | 'touched'>,
): Side {
  const [a, b] = [points[edge[0]], points[edge[1]]];
  return {
    edge,
    ring,
    origin,
    left: Math.min(a[0], b[0]),
    right: Math.max(a[0], b[0]),
    low: Math.min(a[1], b[1]),
    high: Math.max(a[1], b[1]),
    cuts: [],
    touched,
  };
}

function sidesOf(points: readonly Point[], rings: readonly (readonly Point[])[], tolerance: number): Side[] {
  const sides: Side[] = [];
  let start = 0;
  rings.forEach((corners, ring) => {
    const kept = corners
      .map((_, i) => start + i)
      .filter((_, i) => distance(corners[i], corners[(i || corners.length) - 1]) > tolerance);
    kept.forEach((origin, i) =>
      sides.push(sideOf(points, [origin, kept[(i + 1) % kept.length]], { ring, origin, touched: false })),
    );
    start += corners.length;
  });
  return sides;
}

/** How far an end of one side is to the left of another. Where it is on that one, both are noted as touched. */
function offsetOf(points: Point[], base: Side, visitor: Side, end: 0 | 1, tolerance: number): number {
  const index = visitor.edge[end];
  if (index === base.edge[0] || index === base.edge[1]) return 0;
  const a = points[base.edge[0]];
  const b = points[base.edge[1]];
  const point = points[index];
  const offset = orient2d(a, b, point) / distance(a, b);
  if (Math.abs(offset) > tolerance) return offset;
  if (distanceToSegment(point, a, b) <= tolerance) {
    base.touched = visitor.touched = true;
    if (Math.min(distance(a, point), distance(b, point)) > tolerance) base.cuts.push(index);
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
      if (side.low <= sweep[k].high + tolerance && sweep[k].low <= side.high + tolerance)
        cut(points, side, sweep[k], tolerance);
    }
  });
}

/** Gives for each point the first one that it was given within `radius`, so that those which remain are farther apart. */
function merger(radius: number): (point: Point) => Point {
  const columns = new Map<number, Point[]>();
  return (point) => {
    const column = Math.floor(point[0] / radius);
    for (const near of [column, column - 1, column + 1]) {
      const known = columns.get(near)?.find((other) => distance(point, other) <= radius);
      if (known) return known;
    }
    (columns.get(column) ?? columns.set(column, []).get(column)!).push(point);
    return point;
  };
}

function splitAtCuts(nodes: readonly Point[], side: Side): Side[] {
  const [from, to] = side.edge;
  const along = (index: number): number => distance(nodes[from], nodes[index]);
  const stops = [from, ...side.cuts.toSorted((a, b) => along(a) - along(b)), to];
  return stops
    .slice(1)
    .flatMap((end, i) => (nodes[stops[i]] === nodes[end] ? [] : sideOf(nodes, [stops[i], end], side)));
}

/**
 * Splits sides that have been cut into pieces, any two of which either coincide or are clear of each other between their
 * ends. `nodes` are the points, with those that nearly coincide moved onto one. A piece is bent a little off its side,
 * and may so come to meet another, which is why this repeats.
 */
function untangle(points: Point[], sides: Side[], tolerance: number): { nodes: Point[]; pieces: Side[] } {
  const merge = merger(2 * tolerance);
  let [nodes, pieces] = [points, sides];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    nodes = nodes.map(merge);
    pieces = pieces.flatMap((piece) => splitAtCuts(nodes, piece));
    cutAll(nodes, pieces, tolerance);
    if (!pieces.some(({ cuts }) => cuts.length)) break;
  }
  return { nodes, pieces };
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
  const sides = sidesOf(points, rings, tolerance);
  cutAll(points, sides, tolerance);
  if (rings.length === 1 && sides.length > 2 && !sides.some(({ touched }) => touched)) {
    const own = sides.map(({ edge }) => edge);
    const insideSide = Math.sign(planeArea(points, own));
    if (isInsideBy([insideSide]) && !isInsideBy([0])) {
      const edges = insideSide > 0 ? own : own.map(([from, to]): Edge => [to, from]);
      return { points, edges, origins: own.map(([from]) => from), crossed: false };
    }
  }

  const { nodes, pieces } = untangle(points, sides, tolerance);
  const untangled = rings.map((): Point[] => []);
  for (const { ring, edge } of pieces) untangled[ring].push(nodes[edge[0]]);
  const windingsAt = windingsOf(untangled);
  const windingsSeen = rings.map(() => new Set<number>());
  const isInside = (point: Point): number => {
    const windings = windingsAt(point);
    windings.forEach((count, ring) => count && windingsSeen[ring].add(count));
    return Number(isInsideBy(windings));
  };
  /** 1 where the inside is only on the left, -1 where only on the right, else 0. */
  const insideSideOf = (a: Point, b: Point): number => {
    const [x, y] = midpoint(a, b);
    // No other piece comes within half the tolerance of the middle, so this step cannot pass over one.
    const step = tolerance / 4 / distance(a, b);
    const [dx, dy] = [step * (a[1] - b[1]), step * (b[0] - a[0])];
    return isInside([x + dx, y + dy]) - isInside([x - dx, y - dy]);
  };

  const edges: Edge[] = [];
  const origins: number[] = [];
  const traced = new Set<string>();
  let insideSide = 0;
  pieces.forEach(({ edge: [from, to], ring, origin, touched }, i) => {
    // The inside changes sides only where something meets the ring.
    if (touched || ring !== pieces[i - 1]?.ring || pieces[i - 1].touched)
      insideSide = insideSideOf(nodes[from], nodes[to]);
    if (!insideSide) return;
    const edge: Edge = insideSide > 0 ? [from, to] : [to, from];
    if (touched) {
      const key = edge.map((end) => nodes[end]).join();
      if (traced.has(key)) return;
      traced.add(key);
    }
    edges.push(edge);
    origins.push(origin);
  });
  return {
    points: nodes,
    edges,
    origins,
    crossed: windingsSeen.some((seen) => seen.size > 1 || seen.has(2) || seen.has(-2)),
  };
}
