import { bboxClip } from '@turf/bbox-clip';
import { sum } from '../geometry/numbers.js';
import { planeArea } from '../geodesy/area.js';
import { densify } from '../geodesy/densify.js';
import { destination } from '../geodesy/direct.js';
import { MEAN_RADIUS, medianPosition, toCartesian } from '../geodesy/ellipsoid.js';
import { distance } from '../geodesy/inverse.js';
import { boundsOf } from '../geometry/box.js';
import { regionOf, regionWhere } from '../geodesy/region.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat, Projection } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { closedHoles } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

/** Where an area or a circle lies on its surface's ground. Lengths are in that ground's metres. */
export interface Footprint {
  /** The outline, then its holes. */
  rings: LngLat[][];
  /** Centred on it, and turned so that its y axis runs along none of its sides. */
  plane: Pick<Projection, 'toPlane' | 'toLngLat'>;
  /** The rings in that plane, and the area that they enclose there. */
  flat: Point[][];
  area: number;
  /** A box in Earth-centred axes, which know no pole or antimeridian, and its diagonal. */
  box: [low: number, high: number][];
  span: number;
  /** One sigma of where its outline lies. */
  sigma: number;
}

/** A polygon of this many sides and a circle's area strays from its rim by less than 0.1 % of the radius. */
const CIRCLE_SIDES = 64;
/** The least sigma, as a share of the span: that of a circle's polygon, and of rounded coordinates. Judged. */
const MIN_SIGMA = { circle: 1e-4, area: 1e-5 };
/** An overlap narrower than this many sigmas is a shared wall. Of thousands of walls, hardly one passes it by chance. */
const SLIVER_SIGMAS = 3;
/** As a share of the span: far above round-off, and far below any click. */
const NUDGE = 1e-6;
/** The share of an area that a nudge may push out of another. */
const SLACK = 10 * NUDGE;

function circleRing([center, rim]: readonly LngLat[]): LngLat[] {
  const turn = (2 * Math.PI) / CIRCLE_SIDES;
  const radius = distance(center, rim) * Math.sqrt(turn / Math.sin(turn));
  return Array.from({ length: CIRCLE_SIDES }, (_, i) =>
    destination(center, (360 * i) / CIRCLE_SIDES, radius),
  );
}

/** In radians from the x axis: the middle of the widest gap between the directions of some rings' sides. */
function freeDirectionOf(rings: readonly Point[][]): number {
  const angles = rings
    .flatMap((ring) => ring.map(([x, y], i) => Math.atan2(y - ring.at(i - 1)![1], x - ring.at(i - 1)![0])))
    .map((angle) => (angle + Math.PI) % Math.PI)
    .sort((a, b) => a - b);
  const gaps = angles.map((from, i) => ({ from, width: (angles[i + 1] ?? angles[0] + Math.PI) - from }));
  const { from, width } = gaps.reduce((widest, gap) => (gap.width > widest.width ? gap : widest));
  return from + width / 2;
}

/** Turf's clipping fails on sides that are upright but for round-off, as the walls of a plan are. */
function planeFor(rings: readonly LngLat[][]): Footprint['plane'] {
  const { toPlane, toLngLat } = stereographic(medianPosition(rings[0]));
  const angle = Math.PI / 2 - freeDirectionOf(rings.map((ring) => ring.map(toPlane)));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = ([x, y]: Point, hand: number): Point => [x * cos - hand * y * sin, hand * x * sin + y * cos];
  return {
    toPlane: (position) => turned(toPlane(position), 1),
    toLngLat: (point) => toLngLat(turned(point, -1)),
  };
}

function boxOf(outline: readonly LngLat[]): Pick<Footprint, 'box' | 'span'> {
  const corners = outline.map(toCartesian);
  const ranges = [0, 1, 2].map((axis) =>
    corners.reduce(
      ([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])],
      [Infinity, -Infinity],
    ),
  );
  const span = Math.hypot(...ranges.map(([low, high]) => high - low));
  // The ground bulges between the corners.
  const bulge = span ** 2 / (4 * MEAN_RADIUS);
  return { box: ranges.map(([low, high]) => [low - bulge, high + bulge]), span };
}

export function footprintOf(shape: Shape, surface: Surface, sigma: number): Footprint {
  const clicked = [shape.points, ...closedHoles(shape)].map((ring) => ring.map(surface.toGround));
  const isCircle = shape.type === 'circle';
  const rings = isCircle
    ? [circleRing(clicked[0])]
    : clicked.map((ring) => densify([...ring, ring[0]]).slice(0, -1));
  const plane = planeFor(rings);
  const flat = rings.map((ring) => ring.map(plane.toPlane));
  const { points, edges } = regionOf(flat[0], flat.slice(1));
  const { box, span } = boxOf(rings[0]);
  const least = span * MIN_SIGMA[isCircle ? 'circle' : 'area'];
  return { rings, plane, flat, area: planeArea(points, edges), box, span, sigma: Math.max(sigma, least) };
}

export function boxesMeet({ box: one }: Footprint, { box: other }: Footprint): boolean {
  for (let axis = 0; axis < 3; axis++)
    if (one[axis][0] > other[axis][1] || other[axis][0] > one[axis][1]) return false;
  return true;
}

/**
 * A footprint's rings in another's plane, moved off the other's sides by some hairs. Clipping fails on sides that
 * coincide but for round-off, as shared walls do.
 */
export function nudgedInto(base: Footprint, moved: Footprint, hairs = 1): Point[][] {
  const shift = hairs * NUDGE * Math.min(base.span, moved.span);
  return moved.rings.map((ring) => ring.map(base.plane.toPlane).map(([x, y]) => [x, y + shift]));
}

/** Rings without what lies far from an outline. One that is wholly far comes back empty. */
function clippedAround(rings: readonly Point[][], outline: readonly Point[]): Point[][] {
  const [left, bottom, right, top] = boundsOf(outline);
  const room = (right - left + top - bottom) / 10;
  return rings.map((ring) => {
    const { geometry } = bboxClip({ type: 'Polygon', coordinates: [ring] }, [
      left - room,
      bottom - room,
      right + room,
      top + room,
    ]);
    return (geometry.coordinates[0] ?? []) as Point[];
  });
}

export type Relation = 'apart' | 'overlapping' | 'inside';

/** How a footprint lies to a larger one. This runs for every shared wall, where Turf's clipping is ten times slower. */
export function relationOf(small: Footprint, large: Footprint): Relation {
  const own = nudgedInto(large, small);
  const [outline, ...holes] = clippedAround(large.flat, own[0]);
  if (!outline.length) return 'apart';
  const fills = ([around, ...others]: number[]): boolean => !!around && !others.some(Boolean);
  const { points, edges } = regionWhere(
    [...own, outline, ...holes.filter(({ length }) => length)],
    (windings) => fills(windings.slice(0, own.length)) && fills(windings.slice(own.length)),
  );
  if (!edges.length) return 'apart';
  const shared = planeArea(points, edges);
  const whole = regionOf(own[0], own.slice(1));
  const share = shared / planeArea(whole.points, whole.edges);
  if (share > 1 - SLACK) return 'inside';
  const rim = sum(
    edges.map(([a, b]) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1])),
  );
  const isSliver = (2 * shared) / rim < SLIVER_SIGMAS * Math.hypot(small.sigma, large.sigma);
  // A shape may itself be as thin as a sliver.
  return isSliver && share < 0.5 ? 'apart' : 'overlapping';
}
