import { bboxClip } from '@turf/bbox-clip';
import type { Paths64 } from 'clipper2-ts';
import { densify } from '../geodesy/densify.js';
import { destination } from '../geodesy/direct.js';
import { MEAN_RADIUS, medianPosition, toCartesian } from '../geodesy/ellipsoid.js';
import { distance as groundDistance } from '../geodesy/inverse.js';
import { stereographic } from '../geodesy/stereographic.js';
import type { LngLat } from '../geodesy/types.js';
import { boundsOf, padBox, type Box } from '../geometry/box.js';
import { sum } from '../geometry/numbers.js';
import { rotate, type Point } from '../geometry/point.js';
import { closed, planarLength } from '../geometry/polygon.js';
import { areaOf, enclosedBy, erode, intersect, toPaths, toRings, type Polygons } from './clipping.js';
import { closedHoles } from './figures.js';
import type { Shape } from './shape.js';
import type { Surface } from './surface.js';

/** A plane that is centred on a footprint and measured in cells, for clipping. */
interface Grid {
  cellSize: number;
  toCells(position: LngLat): Point;
  toLngLat(point: Point): LngLat;
}

/** Where an area or a circle lies on its surface's ground. Lengths are in that ground's metres. */
export interface Footprint {
  grid: Grid;
  polygons: Polygons;
  /** The rings of those polygons, on the ground. */
  rings: LngLat[][];
  area: number;
  /** A box in Earth-centred axes, which have no pole or antimeridian, and its diagonal. */
  box: [min: number, max: number][];
  span: number;
  /** One sigma of where its outline lies. */
  sigma: number;
}

/** A polygon of this many sides and a circle's area strays from its rim by less than 0.1 % of the radius. */
const CIRCLE_SIDES = 64;
/** The smallest sigma, as a share of the span: that of a circle's polygon, and of rounded coordinates. Judged. */
const MIN_SIGMA = { circle: 1e-4, area: 1e-5 };
/** An overlap narrower than this many sigmas is a shared wall. Of thousands of walls, hardly one passes it by chance. */
const SLIVER_SIGMAS = 3;
/** Far finer than any click, and coarse enough that Clipper's products need no BigInt. */
const CELLS_PER_SPAN = 2 ** 24;
/** In radians, an angle that no wall is likely to have. Clipper joins rings wrongly where level sides lie on each other. */
const GRID_ANGLE = 0.3712;

function circleRing([center, rim]: readonly LngLat[]): LngLat[] {
  const step = (2 * Math.PI) / CIRCLE_SIDES;
  const radius = groundDistance(center, rim) * Math.sqrt(step / Math.sin(step));
  return Array.from({ length: CIRCLE_SIDES }, (_, i) =>
    destination(center, (360 * i) / CIRCLE_SIDES, radius),
  );
}

function gridAround(outline: readonly LngLat[], span: number): Grid {
  const plane = stereographic(medianPosition(outline));
  const cellSize = (span || 1) / CELLS_PER_SPAN;
  return {
    cellSize,
    toCells(position): Point {
      const [x, y] = rotate(plane.toPlane(position), GRID_ANGLE);
      return [x / cellSize, y / cellSize];
    },
    toLngLat: ([x, y]) => plane.toLngLat(rotate([x * cellSize, y * cellSize], -GRID_ANGLE)),
  };
}

function boxOf(outline: readonly LngLat[]): Pick<Footprint, 'box' | 'span'> {
  const corners = outline.map(toCartesian);
  const ranges = [0, 1, 2].map((axis) =>
    corners.reduce(
      ([min, max], at) => [Math.min(min, at[axis]), Math.max(max, at[axis])],
      [Infinity, -Infinity],
    ),
  );
  const span = Math.hypot(...ranges.map(([min, max]) => max - min));
  // The ground bulges between the corners.
  const bulge = span ** 2 / (4 * MEAN_RADIUS);
  return { box: ranges.map(([min, max]) => [min - bulge, max + bulge]), span };
}

export function footprintOf(shape: Shape, surface: Surface, sigma: number): Footprint {
  const clicked = [shape.points, ...closedHoles(shape)].map((ring) => ring.map(surface.toGround));
  const isCircle = shape.type === 'circle';
  const [outline, ...holes] = isCircle
    ? [circleRing(clicked[0])]
    : clicked.map((ring) => densify(closed(ring)).slice(0, -1));
  const { box, span } = boxOf(outline);
  const grid = gridAround(outline, span);
  const polygons = enclosedBy(
    outline.map(grid.toCells),
    holes.map((hole) => hole.map(grid.toCells)),
  );
  return {
    grid,
    polygons,
    rings: toRings(polygons.flat()).map((ring) => ring.map(grid.toLngLat)),
    area: areaOf(polygons) * grid.cellSize ** 2,
    box,
    span,
    sigma: Math.max(sigma, span * MIN_SIGMA[isCircle ? 'circle' : 'area']),
  };
}

/** The summed sides of the box that two footprints' boxes share. It is negative where they are apart. */
export function sharedExtent({ box: one }: Footprint, { box: other }: Footprint): number {
  let extent = 0;
  for (let axis = 0; axis < 3; axis++) {
    const side = Math.min(one[axis][1], other[axis][1]) - Math.max(one[axis][0], other[axis][0]);
    if (side < 0) return -1;
    extent += side;
  }
  return extent;
}

/** A box around some polygons, with room enough that cutting a cover to it changes nothing within them. */
export const boxAround = (polygons: Polygons): Box =>
  padBox(boundsOf(toRings(polygons.flat()).flat()), CELLS_PER_SPAN / 1000);

/** The part of a footprint that lies within a box on another's grid. */
export function pathsWithin({ rings }: Footprint, grid: Grid, box: Box): Paths64 {
  const coordinates = rings.map((ring) => ring.map(grid.toCells));
  return toPaths(bboxClip({ type: 'Polygon', coordinates }, box).geometry.coordinates as Point[][]);
}

/** Whether a footprint shares more ground with a larger one than the sliver along a common wall. */
export function footprintsOverlap(small: Footprint, large: Footprint): boolean {
  const { polygons, grid } = small;
  const shared = polygons.length ? intersect(polygons, pathsWithin(large, grid, boxAround(polygons))) : [];
  if (!shared.length) return false;
  const area = areaOf(shared);
  const meanWidth = (2 * area) / sum(toRings(shared.flat()).map(closed).map(planarLength));
  const sliverWidth = (SLIVER_SIGMAS * Math.hypot(small.sigma, large.sigma)) / grid.cellSize;
  // A shape may itself be as thin as a sliver.
  if (meanWidth >= sliverWidth || area >= areaOf(polygons) / 2) return true;
  // A wide overlap may run out into a long sliver, which lowers its mean width.
  return area > Math.PI * sliverWidth ** 2 && erode(shared, sliverWidth).length > 0;
}
