import { routeMessage } from '../messages/en/routes.js';
import { arcOf, degreesTo, MAX_RADIUS, poseOnArc } from './arc.js';
import { GeodesyError, needNumber } from './checks.js';
import { curveLength, isRound, nearestPoint } from './curve.js';
import { advance, sidestep, turned } from './direct.js';
import { DEGREE, MEAN_RADIUS, unwrap } from './ellipsoid.js';
import { azimuth } from './inverse.js';
import { extended, footOnLine, SAME_PLACE } from './line.js';
import { legsOf } from './path.js';
import { rootBetween, rootsBetween } from './roots.js';
import type { Arc, Curve, Line, LngLat, Pose, Segment } from './types.js';

/** Straight and curved parts, each starting where the last ends and in its direction. */
export interface Route {
  parts: (Segment | Arc)[];
  length: number;
}

export interface JoinOptions {
  /** Of each turn, in metres. */
  radius: number;
  /** Degrees between the approach and the target's own direction. */
  angle: number;
  /** Rounds the corner onto the target, so that the route ends along it. */
  finalTurn?: boolean;
}

/** In metres: what a turn may overrun by round-off. */
const SLACK = 100 * SAME_PLACE;
/** A bend of fewer degrees than this is not a corner. */
const MIN_BEND = 1e-7;

function routeOf(all: readonly (Segment | Arc)[]): Route {
  const parts = all.filter((part) => curveLength(part) > SLACK);
  return { parts, length: parts.reduce((total, part) => total + curveLength(part), 0) };
}

/** The turn that starts at a pose and ends on the spoke through a position. `direction` is 1 for right, -1 for left. */
function turnFrom(pose: Pose, direction: number, radius: number, toward: LngLat): Arc {
  const center = sidestep(pose, direction * radius).position;
  const arc = { center, radius, start: azimuth(center, pose.position), sweep: direction };
  const degrees = degreesTo(arc, toward);
  // Round-off must not make a full circle of no turn at all.
  return { ...arc, sweep: (360 - degrees) * DEGREE * radius < SLACK ? 0 : direction * degrees };
}

/** The turn that rounds the corner where a line, arriving as `corner`, meets a curve; if it starts within `room` metres. */
function fillet(
  corner: Pose,
  next: Curve,
  direction: number,
  radius: number,
  room: number,
): { arc: Arc; before: number } | undefined {
  const centerAt = (before: number): LngLat =>
    sidestep(advance(corner, -before), direction * radius).position;
  const miss = (before: number): number => nearestPoint(next, centerAt(before)).across - direction * radius;
  // A circle comes back to the line, so the first zero is looked for in steps.
  const [before] = isRound(next)
    ? rootsBetween(miss, 0, Math.min(room + SLACK, 2 * (next.radius + radius)), 64)
    : [rootBetween(miss, 0, Math.min(room + SLACK, MEAN_RADIUS))];
  if (before === undefined) return undefined;
  return {
    before,
    arc: turnFrom(advance(corner, -before), direction, radius, nearestPoint(next, centerAt(before)).position),
  };
}

const endOf = (arc: Arc): LngLat => poseOnArc(arc, Math.abs(arc.sweep)).position;

/**
 * A path with each corner replaced by a turn. With `closed`, the corner at its start is rounded too.
 * @throws GeodesyError naming the first corner that has no room for its turn.
 */
export function roundCorners(path: readonly LngLat[], radius: number, { closed = false } = {}): Route {
  needNumber(radius, 'radius', SLACK, MAX_RADIUS);
  const legs = legsOf(closed ? [...path, path[0]] : path);
  const refuse = (corner: LngLat): never => {
    throw new GeodesyError(
      'no-solution',
      routeMessage('geodesy.noRoomToTurn', { number: String(path.indexOf(corner) + 1) }),
    );
  };
  const turns = legs.map((next, i): { arc?: Arc; before: number; after: number } => {
    const leg = i || closed ? legs.at(i - 1)! : undefined;
    const bend = leg ? unwrap(next.azimuth - leg.end.azimuth) : 0;
    if (!leg || Math.abs(bend) < MIN_BEND) return { before: 0, after: 0 };
    const turn =
      fillet(leg.end, extended(next), Math.sign(bend), radius, leg.length) ?? refuse(next.position);
    return { ...turn, after: footOnLine(extended(next), endOf(turn.arc)).along };
  });
  return routeOf(
    legs.flatMap((leg, i) => {
      const next = (i + 1) % legs.length;
      const length = leg.length - turns[i].after - turns[next].before;
      if (length < -SLACK) refuse(legs[turns[next].before ? next : i].position);
      return [
        { ...advance(leg, turns[i].after), length: Math.max(0, length) },
        ...(turns[next].arc ? [turns[next].arc] : []),
      ];
    }),
  );
}

/** The poses on a whole line or circle at which a geodesic arrives, turned by `bend`, that passes a centre at `offset`. */
function arrivals(target: Curve, bend: number, center: LngLat, offset: number): Pose[] {
  const arc = isRound(target) ? arcOf(target) : undefined;
  const abeam = arc ? undefined : footOnLine(extended(target as Line), center);
  const at = (value: number): Pose => turned(arc ? poseOnArc(arc, value) : advance(abeam!, value), bend);
  const miss = (value: number): number => footOnLine(at(value), center).across - offset;
  if (!arc) return rootsBetween(miss, -MEAN_RADIUS, MEAN_RADIUS, 2).map(at);
  // Around a circle the miss is nearly a sine. Starting at its peak, no two zeros share a step.
  const first = degreesTo(arc, center) - Math.sign(arc.sweep || 1) * bend;
  // From the circle's own centre, a zero only touches, at the peak or the trough.
  const touching = [first, first + 180].filter((value) => Math.abs(miss(value)) < SLACK);
  return [...rootsBetween(miss, first, first + 360, 8), ...touching].map(at);
}

/**
 * The shortest route that turns from a pose, runs straight, and meets a line, circle or arc at an angle to its
 * direction. Nothing where there is none.
 */
export function joinRoute(
  from: Pose,
  target: Curve,
  { radius, angle, finalTurn = false }: JoinOptions,
): Route | undefined {
  needNumber(radius, 'radius', SLACK, MAX_RADIUS);
  needNumber(angle, 'angle', 0, 180);
  const whole = isRound(target)
    ? { ...arcOf(target), sweep: 360 * Math.sign(arcOf(target).sweep || 1) }
    : extended(target);
  const isOnTarget = (position: LngLat): boolean => Math.abs(nearestPoint(target, position).across) < SLACK;
  const routes = [1, -1].flatMap((direction) =>
    [1, -1].flatMap((side) => {
      const center = sidestep(from, direction * radius).position;
      return arrivals(whole, side * angle, center, direction * radius).flatMap((arrival): Route[] => {
        const exit = footOnLine(arrival, center);
        if (exit.along > SLACK) return [];
        const first = turnFrom(from, direction, radius, exit.position);
        const last =
          finalTurn && angle
            ? fillet(arrival, whole, -side, radius, -exit.along)
            : { arc: undefined, before: 0 };
        if (!last || !isOnTarget(last.arc ? endOf(last.arc) : arrival.position)) return [];
        const straight = { ...extended(exit), length: Math.max(0, -exit.along - last.before) };
        return [routeOf([first, straight, ...(last.arc ? [last.arc] : [])])];
      });
    }),
  );
  return routes.sort((a, b) => a.length - b.length)[0];
}
