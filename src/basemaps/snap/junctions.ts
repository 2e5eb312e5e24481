import Flatbush from 'flatbush';
import { DEGREE } from '../../geodesy/ellipsoid.js';
import { boundsOf, padBox } from '../../geometry/box.js';
import { distance, footOnSegment, lerp, orient2d, type Point } from '../../geometry/point.js';
import { angleBetween, direction, isInBuffer, isOnEdge, type TiledLine } from './tiled-lines.js';

/** Steps. Simplifying moves a road by up to three, and rounding by one more. */
const TOUCH_STEPS = 4;
/** Steps. A shorter arm is a road that overshoots, and two junctions nearer than this are one. */
const ARM_STEPS = 2 * TOUCH_STEPS;
/** Arms nearer in direction than this are copies of one road from two tiles. */
const MIN_ARM_ANGLE = 15 * DEGREE;

export interface Road extends TiledLine {
  level: string;
}

interface Segment {
  road: Road;
  index: number;
  from: Point;
  to: Point;
}

type Candidate = [point: Point, road: Road];
type Search = (points: Point[], margin: number) => Segment[];

/** The points where three or more arms of road meet. */
export function junctionsOf(roads: Road[]): Point[] {
  const segments = roads.flatMap((road) =>
    road.points.slice(1).map((to, index) => ({ road, index, from: road.points[index], to })),
  );
  if (!segments.length) return [];
  const search = searchIn(segments);
  const junctions: Point[] = [];
  for (const [point, road] of candidatesOf(roads, segments, search)) {
    if (isInBuffer(road, point) || armCount(point, road.step, search) < 3) continue;
    if (junctions.every((other) => distance(point, other) > ARM_STEPS * road.step)) junctions.push(point);
  }
  return junctions;
}

function searchIn(segments: Segment[]): Search {
  const index = new Flatbush(segments.length);
  for (const { from, to } of segments) index.add(...boundsOf([from, to]));
  index.finish();
  return (points, margin) => index.search(...padBox(boundsOf(points), margin)).map((i) => segments[i]);
}

/**
 * Points that may be junctions, the most exact first: a road's end, a shared vertex, a crossing whose vertex was
 * simplified away, and any vertex.
 */
function candidatesOf(roads: Road[], segments: Segment[], search: Search): Candidate[] {
  const ends = roads
    .flatMap((road) => [road.points[0], road.points.at(-1)!].map((point): Candidate => [point, road]))
    .filter(([point, road]) => !isOnEdge(road, point));
  const bends = roads.flatMap((road) => road.points.slice(1, -1).map((point): Candidate => [point, road]));
  const shared = bends.filter(([point, road]) =>
    search([point], 0).some((other) => other.road !== road && distance(other.to, point) === 0),
  );
  const crossings = segments.flatMap((one) =>
    search([one.from, one.to], 0).flatMap((other): Candidate[] => {
      const point = one.road.level === other.road.level && crossing(one, other);
      return point ? [[point, one.road]] : [];
    }),
  );
  return [...ends, ...shared, ...crossings, ...bends];
}

function crossing(one: Segment, other: Segment): Point | undefined {
  const [start, end] = [one.from, one.to].map((point) => orient2d(other.from, other.to, point));
  const [left, right] = [other.from, other.to].map((point) => orient2d(one.from, one.to, point));
  return start * end < 0 && left * right < 0 ? lerp(one.from, one.to, start / (start - end)) : undefined;
}

function armCount(point: Point, step: number, search: Search): number {
  const levels = new Map<string, number[]>();
  for (const segment of search([point], TOUCH_STEPS * step)) {
    const foot = footOnSegment(point, segment.from, segment.to);
    if (distance(foot, point) > TOUCH_STEPS * step) continue;
    const arms = levels.get(segment.road.level) ?? [];
    for (const arm of armsFrom(foot, segment, step))
      if (arms.every((other) => angleBetween(arm, other) > MIN_ARM_ANGLE)) arms.push(arm);
    levels.set(segment.road.level, arms);
  }
  // A bridge that ends here joins the road below. One that goes on only passes over it.
  const counts = [...levels.values()].map((arms) => arms.length);
  return Math.max(0, ...counts.filter((count) => count > 1)) + counts.filter((count) => count === 1).length;
}

/** The directions in which a road leaves a point on it. */
function armsFrom(foot: Point, { road, index }: Segment, step: number): number[] {
  const { points } = road;
  return [-1, 1].flatMap((sign) => {
    let i = sign > 0 ? index + 1 : index;
    while (points[i + sign] && distance(points[i], foot) < ARM_STEPS * step) i += sign;
    // A short piece that ends at the tile's edge goes on in the next tile.
    const minSteps = isOnEdge(road, points[i]) || isInBuffer(road, points[i]) ? TOUCH_STEPS : ARM_STEPS;
    return distance(points[i], foot) >= minSteps * step ? direction(foot, points[i]) : [];
  });
}
