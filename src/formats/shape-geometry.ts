import { bboxClip } from '@turf/bbox-clip';
import type { Geometry, MultiLineString, MultiPolygon } from 'geojson';
import { signedArea } from '../geometry/polygon.js';
import { densify } from '../geodesy/densify.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import { closedOverPole } from '../geodesy/mercator.js';
import { boundsOf } from '../geometry/box.js';
import type { LngLat } from '../geodesy/types.js';
import { circleRim } from '../measure/figures.js';
import { SHAPE_KINDS, type Shape } from '../measure/shape.js';
import { WORLD_SURFACE } from '../measure/world-surface.js';

/** The namespace of our own fields in a GPX file. */
export const GPX_EXTENSION = 'urn:geo-image-measure:gpx:1';

/** RFC 7946: closed, and anticlockwise unless it is a hole. One around a pole is closed over that pole. */
function drawnRing(ring: readonly LngLat[], isHole: boolean, near: number): LngLat[] {
  const path = closedOverPole(densify([[unwrap(ring[0][0], near), ring[0][1]], ...ring.slice(1), ring[0]]));
  const isClockwise = signedArea(path) < 0;
  return isClockwise === isHole ? path : path.reverse();
}

/** RFC 7946 asks for a cut at the antimeridian. */
function cut(geometry: MultiLineString | MultiPolygon): Geometry {
  const isArea = geometry.type === 'MultiPolygon';
  const [west, , east] = boundsOf(geometry.coordinates.flat(isArea ? 2 : 1) as LngLat[]);
  if (west >= -180 && east <= 180)
    return { type: geometry.type.slice(5), coordinates: geometry.coordinates[0] } as Geometry;
  const moved = (part: unknown[], by: number): unknown[] =>
    typeof part[0] === 'number' ? [part[0] - by, part[1]] : part.map((one) => moved(one as unknown[], by));
  const parts = [-360, 0, 360].flatMap((shift) => {
    const clipped = bboxClip(geometry, [shift - 180, -90, shift + 180, 90]).geometry;
    const list = clipped.type.startsWith('Multi') ? clipped.coordinates : [clipped.coordinates];
    return list.filter((part) => part.length).map((part) => moved(part, shift));
  });
  return { type: geometry.type, coordinates: parts } as Geometry;
}

/** How a shape is drawn in GeoJSON and KML. */
export function geometryOf(type: Shape['type'], rings: LngLat[][]): Geometry {
  if (type === 'point') return { type: 'Point', coordinates: rings[0][0] };
  if (type === 'count' || type === 'pairs') return { type: 'MultiPoint', coordinates: rings[0] };
  if (SHAPE_KINDS[type].dimension !== 'area')
    return cut({ type: 'MultiLineString', coordinates: [densify(rings[0])] });
  const outlines = type === 'circle' ? [circleRim(rings[0], WORLD_SURFACE)] : rings;
  return cut({
    type: 'MultiPolygon',
    coordinates: [outlines.map((ring, i) => drawnRing(ring, i > 0, outlines[0][0][0]))],
  });
}

/** Starts each comment line of a DXF that holds a piece of its points as GeoJSON features. */
export const DXF_POINTS = 'geo-image-measure:points ';
