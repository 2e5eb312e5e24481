import { arcOf, poseOnArc } from './arc.js';
import { curveLength, isRound, nearestPoint } from './curve.js';
import { advance, destination } from './direct.js';
import { DEGREE, Geodesic, MEAN_RADIUS } from './ellipsoid.js';
import { distance, inverse } from './inverse.js';
import { extended, footOnLine, middleOf, rangeOf, SAME_PLACE, segment } from './line.js';
import { rootBetween } from './roots.js';
import type { Circle, Curve, Line, LngLat } from './types.js';

export interface Intersection {
  /** Empty where the curves do not meet, or share a stretch. */
  points: LngLat[];
  /** They share a stretch, and so infinitely many points. */
  overlapping: boolean;
}

/** In metres: a point this near a curve is on it. */
const ON_CURVE = 10 * SAME_PLACE;
const MAX_STEPS = 50;

/** The crossing nearest to the lines' middles, by a spherical triangle at each step (Karney 2023). Null if they are one line. */
function crossLines(a: Line, b: Line): LngLat[] | null {
  const isOnA = (meters: number): boolean =>
    Math.abs(footOnLine(extended(a), advance(b, meters).position).across) < ON_CURVE;
  // A short segment's azimuth is too rough to be followed far.
  if (isOnA(0) && isOnA(2 * middleOf(b) || 1000)) return null;
  let [x, y] = [middleOf(a), middleOf(b)];
  for (let round = 0; round < MAX_STEPS; round++) {
    const [p, q] = [advance(a, x), advance(b, y)];
    const { s12, azi1, azi2 } = inverse(p.position, q.position, Geodesic.DISTANCE | Geodesic.AZIMUTH);
    if (s12 < SAME_PLACE / 20) break;
    const [side, alpha, beta] = [s12 / MEAN_RADIUS, (p.azimuth - azi1) * DEGREE, (q.azimuth - azi2) * DEGREE];
    const [one, other] = [Math.sin(beta) * Math.cos(alpha), Math.cos(beta) * Math.sin(alpha)];
    const [near] = [1, -1]
      .map((sign) => [
        Math.atan2(sign * Math.sin(side) * Math.sin(beta), sign * (one * Math.cos(side) - other)),
        Math.atan2(sign * Math.sin(side) * Math.sin(alpha), sign * (one - other * Math.cos(side))),
      ])
      .sort(([u, v], [s, t]) => Math.abs(u) + Math.abs(v) - Math.abs(s) - Math.abs(t));
    x += MEAN_RADIUS * near[0];
    y += MEAN_RADIUS * near[1];
  }
  return [advance(a, x).position];
}

function crossLineAndCircle(line: Line, { center, radius }: Circle): LngLat[] {
  const foot = footOnLine(extended(line), center);
  const offset = Math.abs(foot.across);
  if (offset > radius - SAME_PLACE) return [foot.position];
  const beyondRim = (meters: number): number => distance(center, advance(foot, meters).position) - radius;
  const reach = Math.min(radius + offset + 1, 3 * MEAN_RADIUS);
  return [-reach, reach].map((end) => advance(foot, rootBetween(beyondRim, 0, end) ?? 0).position);
}

/** The crossing to the left of the way from `a` to `b` comes first. Null if they are one circle. */
function crossCircles(a: Circle, b: Circle): LngLat[] | null {
  const { azimuth, length } = segment(a.center, b.center);
  if (length < SAME_PLACE && Math.abs(a.radius - b.radius) < SAME_PLACE) return a.radius ? null : [a.center];
  const onA = (degrees: number): LngLat => destination(a.center, azimuth + degrees, a.radius);
  const beyondB = (degrees: number): number => distance(b.center, onA(degrees)) - b.radius;
  if (beyondB(0) > -SAME_PLACE) return [onA(0)];
  if (beyondB(180) < SAME_PLACE) return [onA(180)];
  return [-180, 180].map((end) => onA(rootBetween(beyondB, 0, end)!));
}

/** Points of a curve: its ends, and one a little inside each, which a shared stretch must contain. */
function probesOf(curve: Curve): { ends: LngLat[]; inner: LngLat[] } {
  const arc = isRound(curve) ? arcOf(curve) : undefined;
  const last = arc ? Math.abs(arc.sweep) : rangeOf(curve as Line)[1];
  const at = (value: number): LngLat =>
    (arc ? poseOnArc(arc, value) : advance(curve as Line, value)).position;
  const inset = Math.min(last / 2, 10 * ON_CURVE * (arc ? last / curveLength(arc) : 1) || 0);
  const stops = last < Infinity ? [0, last] : [0];
  return { ends: stops.map(at), inner: stops.map((stop) => at(stop ? stop - inset : inset)) };
}

/**
 * Where two lines, circles or arcs meet. Two geodesics always do, on both sides of the Earth; of those
 * crossings only the nearest counts. Points on a line come in its order.
 */
export function intersect(a: Curve, b: Curve): Intersection {
  const candidates = isRound(a)
    ? isRound(b)
      ? crossCircles(arcOf(a), arcOf(b))
      : crossLineAndCircle(b, arcOf(a))
    : isRound(b)
      ? crossLineAndCircle(a, arcOf(b))
      : crossLines(a, b);
  const isOnBoth = (point: LngLat): boolean =>
    [a, b].every((curve) => Math.abs(nearestPoint(curve, point).across) < ON_CURVE);
  if (candidates) return { points: candidates.filter(isOnBoth), overlapping: false };
  const probes = [a, b].map(probesOf);
  if ([a, b].every(curveLength) && probes.some(({ inner }) => inner.some(isOnBoth)))
    return { points: [], overlapping: true };
  const touches = probes.flatMap(({ ends }) => ends).filter(isOnBoth);
  const isNew = (point: LngLat, i: number): boolean =>
    touches.findIndex((other) => distance(point, other) < 2 * ON_CURVE) === i;
  return { points: touches.filter(isNew), overlapping: false };
}
