import type { Geometry } from 'geojson';
import { unlessThrown } from '../../unless-thrown.js';

const TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];
const WKT = /^(?:SRID=(\d+);)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)) ?(?:ZM?|M)? ?(\([-+\d.e\s,()]*\))$/i;
const POSITION = /[-+\d.e]+(?:\s+[-+\d.e]+)*/gi;

export const isWkt = (text: string): boolean => WKT.test(text);

/** The system that PostGIS writes before a geometry. */
export const crsOfWkt = (text: string): string | undefined => WKT.exec(text)?.[1]?.replace(/^/, 'EPSG:');

/** A geometry from its well-known text, whose brackets nest as GeoJSON's do. */
export function geometryOfWkt(text: string): Geometry | undefined {
  const [, , name = '', body = ''] = WKT.exec(text) ?? [];
  const type = TYPES.find((one) => one.toUpperCase() === name.toUpperCase());
  const json = body
    .replace(POSITION, (position) => JSON.stringify(position.split(/\s+/).map(Number)))
    .replaceAll('(', '[')
    .replaceAll(')', ']');
  const nested = type && unlessThrown(() => JSON.parse(json) as unknown[][]);
  if (!nested) return undefined;
  // A point has brackets of its own, which are optional among several.
  const coordinates = type.endsWith('Point') ? nested.map((point) => point.flat()) : nested;
  return { type, coordinates: type === 'Point' ? coordinates[0] : coordinates } as Geometry;
}
