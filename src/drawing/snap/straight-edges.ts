import { mean } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import type { EdgePoint } from './edge-points.js';
import { PIXELS } from './tuning.js';

/** A straight run of edge points. `point` lies on it, and `span` counts from there along `[-normal.y, normal.x]`. */
export interface StraightEdge extends EdgePoint {
  span: [from: number, to: number];
}

const beside = ({ point: [x, y], normal }: EdgePoint, point: Point): number =>
  (point[0] - x) * normal[0] + (point[1] - y) * normal[1];
const along = ({ point: [x, y], normal }: EdgePoint, point: Point): number =>
  (point[1] - y) * normal[0] - (point[0] - x) * normal[1];
const cosineOf = (one: EdgePoint, other: EdgePoint): number =>
  one.normal[0] * other.normal[0] + one.normal[1] * other.normal[1];

export const endsOfEdge = ({ point: [x, y], normal, span }: StraightEdge): Point[] =>
  span.map((distance) => [x - distance * normal[1], y + distance * normal[0]]);

/** The line of least squares through some points, facing as the first does. */
function fitted(points: readonly EdgePoint[]): EdgePoint {
  const meanOf = (valueOf: (one: EdgePoint) => number): number => mean(points.map(valueOf));
  const [x, y] = [meanOf(({ point }) => point[0]), meanOf(({ point }) => point[1])];
  const mixed = meanOf(({ point }) => 2 * (point[0] - x) * (point[1] - y));
  const angle =
    Math.atan2(
      mixed,
      meanOf(({ point }) => (point[0] - x) ** 2 - (point[1] - y) ** 2),
    ) / 2;
  const [across, down] = [-Math.sin(angle), Math.cos(angle)];
  const sign = Math.sign(across * points[0].normal[0] + down * points[0].normal[1]);
  return {
    point: [x, y],
    normal: [sign * across, sign * down],
    gradient: meanOf(({ gradient }) => gradient),
  };
}

/** The points on a line that follow each other without a long break, around the point that it goes through. */
function runOn(line: EdgePoint, points: Iterable<EdgePoint>): EdgePoint[] {
  const sorted = [...points]
    .filter(
      (one) => cosineOf(line, one) > PIXELS.minCosine && Math.abs(beside(line, one.point)) < PIXELS.offLine,
    )
    .sort((a, b) => along(line, a.point) - along(line, b.point));
  let run: EdgePoint[] = [];
  for (const one of sorted) {
    const last = run.length ? along(line, run.at(-1)!.point) : undefined;
    if (last !== undefined && along(line, one.point) - last > PIXELS.maxBreak) {
      if (last >= 0) break;
      run = [];
    }
    run.push(one);
  }
  return run;
}

/** Grows a line from each strong point in turn. */
function edgesThrough(points: readonly EdgePoint[]): StraightEdge[] {
  const free = new Set(points.toSorted((a, b) => b.gradient - a.gradient));
  const edges: StraightEdge[] = [];
  for (const seed of free) {
    let run = runOn(seed, free);
    for (let round = 0; round < 2 && run.length > 2; round++) run = runOn(fitted(run), free);
    if (run.length < PIXELS.minPoints) continue;
    for (const one of run) free.delete(one);
    // The points at its ends are bent by the corner there.
    const line = fitted(run.slice(1, -1));
    edges.push({ ...line, span: [along(line, run[0].point), along(line, run.at(-1)!.point)] });
  }
  return edges;
}

/** How far behind an edge the other side of its stroke lies, if `other` is that. */
function strokeWidth(edge: StraightEdge, other: StraightEdge): number | undefined {
  if (cosineOf(edge, other) > -PIXELS.minCosine) return undefined;
  const [to, from] = endsOfEdge(other).map((end) => along(edge, end));
  const shared = Math.min(to, edge.span[1]) - Math.max(from, edge.span[0]);
  const width = -beside(other, edge.point);
  return shared > (edge.span[1] - edge.span[0]) / 2 && width > 0 && width <= PIXELS.widestStroke
    ? width
    : undefined;
}

/** The straight edges among some edge points. Those of a thin, dark stroke are moved to its middle. */
export function straightEdgesOf(points: readonly EdgePoint[]): StraightEdge[] {
  const edges = edgesThrough(points);
  return edges.map((edge) => {
    const width = edges.map((other) => strokeWidth(edge, other)).find(Boolean) ?? 0;
    const { point, normal } = edge;
    return { ...edge, point: [point[0] - (width / 2) * normal[0], point[1] - (width / 2) * normal[1]] };
  });
}
