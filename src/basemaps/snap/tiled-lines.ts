import { DEGREE, EQUATORIAL_RADIUS } from '../../geodesy/ellipsoid.js';
import { toWorld } from '../../geodesy/mercator.js';
import type { LngLat } from '../../geodesy/types.js';
import { distance, type Point } from '../../geometry/point.js';
import type { RenderedFeature } from '../types.js';

/** Steps along a vector tile, to which its vertices are rounded. */
const TILE_EXTENT = 4096;
/** Metres. Tiles enlarged from those of zoom 14 are no finer than about this. */
const FINEST_STEP = 0.25;
/** World units. Far more than the error of converting to degrees and back, and far less than any step. */
const EPSILON = 1e-14;
/** Steps across the world at zoom 22 with 8192 to a tile. Every vertex of a tile lies on this grid. */
const FINEST_GRID = 2 ** 35;

/** A line or a ring as it is in one tile, in world coordinates. */
export interface TiledLine {
  points: Point[];
  /** The spacing of the grid that its vertices are rounded to. Tolerances are given in these steps. */
  step: number;
  tile: RenderedFeature['tile'];
}

export const direction = (from: Point, to: Point): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
export const angleBetween = (one: number, other: number): number => Math.acos(Math.cos(one - other));

export function linesOf({ geometry, tile }: RenderedFeature): TiledLine[] {
  return pathsOf(geometry)
    .filter((path) => path.length > 1)
    .map((path) => {
      const all = path.map((position) => toWorld(position as LngLat));
      const metre = 1 / (2 * Math.PI * EQUATORIAL_RADIUS * Math.cos(path[0][1] * DEGREE));
      return {
        points: all.filter((point, i) => !i || distance(point, all[i - 1]) > EPSILON),
        step: Math.max(FINEST_STEP * metre, tile ? 1 / (TILE_EXTENT * 2 ** tile.z) : 0),
        tile,
      };
    });
}

function pathsOf(geometry: GeoJSON.Geometry): GeoJSON.Position[][] {
  if (geometry.type === 'LineString') return [geometry.coordinates];
  if (geometry.type === 'MultiPolygon') return geometry.coordinates.flat();
  return geometry.type === 'Polygon' || geometry.type === 'MultiLineString' ? geometry.coordinates : [];
}

/** How far inside its tile a coordinate lies, along one axis. It is negative in the buffer. */
function depthIn(tile: NonNullable<TiledLine['tile']>, point: Point, axis: number): number {
  const size = 2 ** -tile.z;
  const offset = point[axis] - (axis ? tile.y : tile.x) * size;
  return Math.min(offset, size - offset);
}

/** Whether a point lies beyond its tile's edge. Clipping may have made it; if it is real, the next tile has it too. */
export const isInBuffer = ({ tile }: TiledLine, point: Point): boolean =>
  !!tile && [0, 1].some((axis) => depthIn(tile, point, axis) < -EPSILON);

export const isOnEdge = ({ tile }: TiledLine, point: Point): boolean =>
  !!tile && [0, 1].some((axis) => Math.abs(depthIn(tile, point, axis)) <= EPSILON);

/** Whether clipping to the tile may have made a side. If the tile is unknown, any side along a line of the grid may be one. */
export function mayBeClipped({ tile }: TiledLine, from: Point, to: Point): boolean {
  return [0, 1].some((axis) => {
    if (Math.abs(from[axis] - to[axis]) > EPSILON) return false;
    if (tile) return depthIn(tile, from, axis) <= EPSILON;
    return Math.abs(from[axis] - Math.round(from[axis] * FINEST_GRID) / FINEST_GRID) <= EPSILON;
  });
}
