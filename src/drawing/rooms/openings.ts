import { clipPolygon } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/point.js';
import { hasDoor } from './doors.js';
import {
  across,
  along,
  axisOf,
  boxAround,
  boxOf,
  common,
  crossing,
  distanceTo,
  endOf,
  middleOf,
  offsetAt,
  pointAt,
  sine,
  sizeOf,
  spanOn,
  type Axis,
  type BoxIndex,
  type Span,
} from './geometry.js';
import { linesAlong, runsBesideWall } from './glazing.js';
import type { Ink, Line } from './ink.js';
import { areParallel, areSquare } from './lines.js';
import { OPENINGS, REGIONS } from './tuning.js';
import { cornersOf, isLong, touch, type Strip, type Wall } from './walls.js';

/**
 * - `joint`: the corner or crack between two walls.
 * - `door`, `window`: a gap with a swing, or with lines along it.
 * - `gap`: an empty one, where the wall goes on beyond it.
 * - `passage`: as wide as a door, but it may be within a room.
 * - `open`: a wall's line, carried on across open floor.
 */
export type OpeningKind = 'joint' | 'door' | 'window' | 'gap' | 'passage' | 'open';

/** What closes the space from a wall's end to the next wall. */
export interface Opening extends Strip {
  kind: OpeningKind;
  /** What it takes from the floor, with the clearance all round. */
  barrier: Point[];
  to: Wall;
}

export const isCertain = ({ kind }: Opening): boolean => kind !== 'passage' && kind !== 'open';

export interface Surroundings {
  ink: Ink;
  lines: BoxIndex<Line>;
  walls: BoxIndex<Wall>;
}

interface Hit {
  wall: Wall;
  gap: number;
  /** The part of the thickness that meets it. */
  band: Span;
}

/** An axis that starts at one end of a wall, and points away from it. */
function outwards(wall: Wall, end: number): Strip {
  const [x, y] = wall.direction;
  const { thickness } = wall;
  return end
    ? { origin: endOf(wall), direction: [x, y], length: 0, thickness }
    : { origin: wall.origin, direction: [-x, -y], length: 0, thickness };
}

/** The parallelograms in which an end meets walls that run another way. */
function jointsAt(ray: Strip, walls: BoxIndex<Wall>): Opening[] {
  return walls.search(boxAround([ray.origin], ray.thickness + OPENINGS.joint)).flatMap((wall): Opening[] => {
    const turn = Math.abs(sine(ray, wall));
    if (turn < OPENINGS.leastTurn) return [];
    const t = crossing(ray, wall);
    const onWall = along(wall, pointAt(ray, t));
    const slant = Math.sqrt(1 - Math.min(1, turn ** 2));
    const reach = (one: Strip, other: Strip): number =>
      (other.thickness + slant * one.thickness) / 2 / turn + OPENINGS.joint;
    if (Math.abs(t) > reach(ray, wall) || Math.max(-onWall, onWall - wall.length) > reach(wall, ray))
      return [];
    const side = Math.sign(across(wall, pointAt(ray, t + 1)));
    const length = Math.max(0, t) + reach(ray, wall);
    const beyond = (point: Point): number => -side * across(wall, point);
    const barrier = clipPolygon(
      cornersOf({ ...ray, length }, REGIONS.clearance),
      beyond,
      -wall.thickness / 2 - REGIONS.clearance,
    );
    return [{ ...ray, length: Math.max(0, t + wall.thickness / 2), kind: 'joint', barrier, to: wall }];
  });
}

/** The walls that lie ahead of an end, the nearest first. */
function hitsAhead(ray: Strip, from: Wall, reach: number, walls: BoxIndex<Wall>): Hit[] {
  const half = ray.thickness / 2;
  const hits = walls.search(boxOf({ ...ray, length: reach }, half)).flatMap((wall): Hit[] => {
    if (wall === from) return [];
    if (areParallel(ray, wall)) {
      const [near, far] = spanOn(ray, wall);
      const offset = offsetAt(ray, wall, Math.max(0, near));
      const band = common([-half, half], [offset - wall.thickness / 2, offset + wall.thickness / 2]);
      const meets = sizeOf(band) > OPENINGS.leastOverlap * Math.min(ray.thickness, wall.thickness);
      return meets && far > OPENINGS.joint ? [{ wall, gap: Math.max(0, near), band }] : [];
    }
    // Lengthened, as the corner that a wall shares with the next belongs to neither.
    const longer = {
      ...wall,
      origin: pointAt(wall, -OPENINGS.joint),
      length: wall.length + 2 * OPENINGS.joint,
    };
    const left = clipPolygon(cornersOf(longer), (point) => across(ray, point), -half);
    const inBand = clipPolygon(left, (point) => -across(ray, point), -half);
    const gap = Math.min(...inBand.map((point) => along(ray, point)));
    return inBand.length && gap > OPENINGS.joint ? [{ wall, gap, band: [-half, half] }] : [];
  });
  const rank = ({ gap, wall }: Hit): number => gap - (areParallel(ray, wall) ? OPENINGS.joint : 0);
  return hits.sort((a, b) => rank(a) - rank(b));
}

/** Whether a wall ends there, as opposed to turning a corner or going on. */
function isFreeEnd(ray: Strip, walls: BoxIndex<Wall>): boolean {
  const turns = ({ to }: Opening): boolean =>
    isLong(to) &&
    [to.origin, endOf(to)].some((end) => distanceTo(ray, end) > ray.thickness / 2 + OPENINGS.nib);
  return !jointsAt(ray, walls).some(turns);
}

/** A small piece that stands alone may belong to windows that run the other way. */
const isMullion = (wall: Wall, walls: BoxIndex<Wall>): boolean =>
  !isLong(wall) &&
  wall.thickness < OPENINGS.mullion &&
  !walls.search(boxOf(wall, wall.thickness)).some((other) => isLong(other) && touch(wall, other));

function kindOf(from: Wall, ray: Strip, gap: Strip, to: Wall, around: Surroundings): OpeningKind | undefined {
  const isInLine = areParallel(gap, to);
  if (gap.length < OPENINGS.crack) return 'joint';
  const fits = Math.abs(from.thickness - to.thickness) < OPENINGS.sameThickness;
  const isPier = from.thickness > OPENINGS.mullion && areSquare(from, to);
  if (!(isLong(from) || isInLine || isPier || (from.fill === 'solid' && areSquare(from, to))))
    return undefined;
  if (hasDoor(gap, around.lines, around.ink)) return 'door';
  const lineCount =
    !(isInLine && fits) && runsBesideWall(gap, around.walls)
      ? 0
      : linesAlong(gap, from, to, around.lines, around.ink);
  if (lineCount >= 2 && gap.length > OPENINGS.narrowestWindow) return 'window';
  const isFree = isFreeEnd(ray, around.walls);
  const meetsEnd = [to.origin, endOf(to)].some(
    (end) => Math.abs(across(gap, end)) < gap.thickness / 2 + OPENINGS.nearEnd,
  );
  if (
    isFree &&
    lineCount &&
    gap.length <= OPENINGS.widestGap &&
    (isLong(from) || isPier || fits) &&
    (isInLine || (meetsEnd && isLong(to)))
  )
    return 'window';
  if (!isLong(from) && !(isInLine && fits)) return undefined;
  const facing = along(to, middleOf(gap)) > 0 ? 1 : 0;
  const isFacingFree =
    isInLine &&
    isFreeEnd(outwards(to, facing), around.walls) &&
    !isMullion(to, around.walls) &&
    !isMullion(from, around.walls);

  if (isFree && isFacingFree && gap.length <= (isLong(from) ? OPENINGS.widestGap : OPENINGS.widestPassage))
    return 'gap';
  if (
    isFree &&
    isInLine &&
    isLong(to) &&
    !isMullion(from, around.walls) &&
    gap.length <= OPENINGS.widestPassage
  )
    return 'gap';
  if ((isFree || isInLine) && gap.length <= OPENINGS.widestPassage) return 'passage';
  return isFree && (isLong(from) || isFacingFree) && gap.length <= OPENINGS.widestOpen ? 'open' : undefined;
}

function openingsFrom(wall: Wall, ray: Strip, around: Surroundings): Opening[] {
  const joints = jointsAt(ray, around.walls);
  const start = Math.max(0, ...joints.map(({ length }) => length));
  let hits: Hit[] = [];
  for (const reach of OPENINGS.reaches) {
    hits = hitsAhead(ray, wall, reach, around.walls).filter(
      (hit) => hit.gap < reach && !joints.some(({ to }) => to === hit.wall),
    );
    if (hits.length >= OPENINGS.targets || hits.some((hit) => isLong(hit.wall))) break;
  }
  // Lettering or a door's frame may lie in a gap, so a short piece does not end the search.
  const last = hits.findIndex((hit) => isLong(hit.wall));
  const openings = [...joints];
  for (const { wall: to, gap, band } of hits.slice(
    0,
    Math.min(OPENINGS.targets, last < 0 ? Infinity : last + 1),
  )) {
    const offset = (band[0] + band[1]) / 2;
    const axis: Axis = {
      ...axisOf(pointAt(ray, Math.min(start, gap), offset), pointAt(ray, gap, offset)),
      direction: ray.direction,
    };
    const strip = { ...axis, thickness: sizeOf(band) };
    const kind = kindOf(wall, ray, strip, to, around);
    if (!kind) continue;
    const whole = {
      ...strip,
      origin: pointAt(ray, 0, offset),
      length: gap + (areParallel(ray, to) ? 0 : OPENINGS.joint),
    };
    openings.push({
      ...strip,
      kind,
      barrier: gap < REGIONS.clearance ? [] : cornersOf(whole, REGIONS.clearance),
      to,
    });
    // A jamb or a frame is a part of the wall, so the opening starts beyond it.
    if (kind === 'joint' && isLong(wall) && !isLong(to) && areParallel(ray, to))
      return [
        ...openings,
        ...openingsFrom(wall, { ...ray, origin: pointAt(ray, spanOn(ray, to)[1]) }, around).filter(
          (next) => next.kind !== 'joint',
        ),
      ];
    if (kind !== 'passage' && kind !== 'open') break;
  }
  return openings;
}

/** What joins each end of a wall to other walls. */
export function openingsOf(wall: Wall, around: Surroundings): Opening[][] {
  return [0, 1].map((end) => openingsFrom(wall, outwards(wall, end), around));
}
