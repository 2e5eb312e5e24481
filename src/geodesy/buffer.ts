import { routeMessage } from '../messages/en/routes.js';
import { MAX_RADIUS } from './arc.js';
import { GeodesyError, needNumber, needPath } from './checks.js';
import { advance, destination, sidestep, turned } from './direct.js';
import { DEGREE, MEAN_RADIUS, medianPosition, unwrap } from './ellipsoid.js';
import { distance } from './inverse.js';
import { footOnLine, SAME_PLACE, segment } from './line.js';
import { chordsOf, wedge } from './outline.js';
import { legsOf } from './path.js';
import { regionOf, regionWhere, type Region } from '../geometry/region.js';
import { loopsOf, polygonsOf } from './rings.js';
import { stereographic } from './stereographic.js';
import type { LngLat, Projection, Segment } from './types.js';

// Turf's buffer works on a sphere, so its distances are up to 0.5 % off. These are geodesic.

/** A point of the raw offset curve. The side that starts at it runs along `source`, or around its end. */
interface Stop {
  position: LngLat;
  source: Segment;
}

/** In metres. Over this length, an offset line strays from a geodesic as much as an arc does from its chord. */
const MAX_PIECE_LENGTH = 1e5;
const MAX_PIECES = 2000;
/** In metres from the middle: the shape and its buffer have to fit one plane. */
const MAX_REACH = 0.9 * MAX_RADIUS;

/** A ring moved to its right, around convex corners and through concave ones, as in Chen and McMains (2005). */
function offsetRing(ring: readonly LngLat[], meters: number, piece: number): Stop[] {
  const legs = legsOf([...ring, ring[0]]);
  return legs.flatMap((source, i) => {
    const steps = Math.min(MAX_PIECES, Math.ceil(source.length / piece));
    const beside = Array.from(
      { length: steps + 1 },
      (_, k) => sidestep(advance(source, (k * source.length) / steps), meters).position,
    );
    const [end, next] = [source.end, legs[(i + 1) % legs.length]];
    const side = Math.sign(meters);
    const bend = unwrap(next.azimuth - end.azimuth);
    const sweep = Math.abs(bend) > 180 - 1e-6 ? -180 * side : bend;
    const overlap = Math.abs(meters * Math.tan((sweep * DEGREE) / 2));
    const arc = {
      center: end.position,
      radius: Math.abs(meters),
      start: turned(end, 90 * side).azimuth,
      sweep,
    };
    // Where both sides reach well past their crossing, the detour over the corner would only add work.
    const isPlain = Math.abs(sweep) < 60 && 4 * overlap < Math.min(source.length, next.length);
    const corner = sweep * side < 0 ? chordsOf(arc).slice(1, -1) : isPlain ? [] : [end.position];
    return [...(overlap < SAME_PLACE && isPlain ? beside.slice(0, -1) : beside), ...corner].map(
      (position) => ({ position, source }),
    );
  });
}

/** Moves a crossing of two chords to where it is as far from both sources as it should be, by Newton's method. */
function refine(start: LngLat, sources: readonly Segment[], meters: number): LngLat {
  let position = start;
  for (let round = 0; round < 6; round++) {
    const [a, b] = sources.map((source) => segment(position, footOnLine(source, position).position));
    const [missA, missB] = [a.length - meters, b.length - meters];
    if (Math.abs(missA) + Math.abs(missB) < SAME_PLACE) break;
    const angle = (b.azimuth - a.azimuth) * DEGREE;
    // Where the two run together, the nearer one decides.
    const aside =
      Math.abs(Math.sin(angle)) > 0.02 ? (missB - missA * Math.cos(angle)) / Math.sin(angle) : undefined;
    position =
      aside === undefined
        ? destination(position, (missA < missB ? a : b).azimuth, Math.min(missA, missB))
        : destination(position, a.azimuth + Math.atan2(aside, missA) / DEGREE, Math.hypot(aside, missA));
  }
  return position;
}

function exactRing(
  loop: readonly number[],
  region: Region,
  stops: readonly Stop[],
  plane: Projection,
  meters: number,
): LngLat[] {
  const sourceOf = (k: number): Segment => stops[region.origins[loop.at(k % loop.length)!]].source;
  const startOf = (k: number): number => region.edges[loop.at(k % loop.length)!][0];
  return loop.flatMap((_, k): LngLat[] => {
    const stop = stops[startOf(k)];
    if (!stop)
      return [refine(plane.toLngLat(region.points[startOf(k)]), [sourceOf(k - 1), sourceOf(k)], meters)];
    // Beside a crossing, a point can be clear of the other chord and yet inside its arc.
    const rivals = [
      ...(stops[startOf(k - 1)] ? [] : [sourceOf(k - 2)]),
      ...(stops[startOf(k + 1)] ? [] : [sourceOf(k + 1)]),
    ];
    return rivals.some(
      (source) => Math.abs(footOnLine(source, stop.position).across) < meters - 10 * SAME_PLACE,
    )
      ? []
      : [stop.position];
  });
}

/** Buffers a shape. `orient` gives the rings to offset, each with its inside on the left. */
function bufferOf(
  positions: readonly LngLat[],
  meters: number,
  orient: (plane: Projection) => LngLat[][],
): LngLat[][][] {
  const middle = medianPosition(positions);
  const reach =
    positions.reduce((max, position) => Math.max(max, distance(middle, position)), 0) + Math.max(0, meters);
  if (reach > MAX_REACH)
    throw new GeodesyError(
      'invalid-input',
      routeMessage('geodesy.bufferTooWide', { kilometers: String(MAX_REACH / 1000) }),
    );
  const plane = stereographic(middle);
  // In the plane a geodesic curves by reach / 2R². Its chords may stray by a thousandth of the buffer.
  const piece = Math.min(MAX_PIECE_LENGTH, MEAN_RADIUS * Math.sqrt(Math.abs(meters) / (60 * reach)));
  const raw = orient(plane).map((ring) => offsetRing(ring, meters, piece));
  if (!raw.length) return [];
  const flat = raw.map((ring) => ring.map(({ position }) => plane.toPlane(position)));
  const region = regionWhere(flat, (windings) => windings.reduce((total, count) => total + count) > 0);
  const stops = raw.flat();
  const rings = loopsOf(region).map((loop) => exactRing(loop, region, stops, plane, Math.abs(meters)));
  return polygonsOf(rings, plane.toPlane);
}

/** All within `meters` of a path or of a single position, as polygons: each an outline, then its holes. */
export function bufferPath(path: readonly LngLat[], meters: number): LngLat[][][] {
  needNumber(meters, 'distance', 1000 * SAME_PLACE, MAX_REACH);
  if (needPath(path, 1).every((position) => distance(path[0], position) <= SAME_PLACE))
    return [[wedge(path[0], 0, 360, meters)]];
  return bufferOf(path, meters, () => [[...path, ...path.slice(1, -1).reverse()]]);
}

/**
 * An area, given as its outline and holes, grown by `meters` or for a negative number set back. It may fall
 * into parts, or vanish.
 */
export function bufferArea(rings: readonly (readonly LngLat[])[], meters: number): LngLat[][][] {
  needNumber(Math.abs(meters), 'distance', 1000 * SAME_PLACE, MAX_REACH);
  const given = [rings?.[0], ...rings.slice(1)].flatMap((ring) => needPath(ring, 3));
  return bufferOf(given, meters, (plane) => {
    const [outline, ...holes] = rings.map((ring) => ring.map(plane.toPlane));
    const region = regionOf(outline, holes);
    const startOf = (edge: number): number => region.edges[edge][0];
    return loopsOf(region).map((loop) =>
      loop.map(startOf).map((i) => given[i] ?? plane.toLngLat(region.points[i])),
    );
  });
}
