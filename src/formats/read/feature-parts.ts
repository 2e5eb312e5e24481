import type { Feature, Geometry } from 'geojson';
import { isPosition } from '../../geodesy/checks.js';
import type { Point } from '../../geometry/point.js';
import { SHAPE_TYPES, type Shape } from '../../measure/shape.js';
import { LIMITS } from '../../project/limits.js';
import { broken, checkLimit } from '../errors.js';
import { geometryOf } from '../shape-geometry.js';
import type { Note } from './context.js';

// The places, lines and areas in a GeoJSON feature.

export type Properties = Record<string, unknown>;
export type Part = { type: Shape['type'] | 'place'; rings: Point[][]; properties: Properties };

/** Programs that save a file again round its degrees to at least `min` decimals. Those beyond `max` are noise. */
const DECIMALS = { min: 6, max: 9 };

/** Other programs' features may have a `unit` too, such as a flat's number, and mean other things by our names. */
export const isOwnExport = ({ type, unit }: Properties): boolean =>
  unit !== undefined && SHAPE_TYPES.some((name) => name === type);

/** Spreadsheets and databases write numbers as strings. */
const numberOf = (value: unknown): unknown =>
  typeof value === 'string' && /^\s*[-+]?[\d.,]+(e[-+]?\d+)?\s*$/i.test(value)
    ? Number(value.replace(',', '.'))
    : value;

function asList<Item>(list: Item[]): Item[] {
  if (!Array.isArray(list)) throw broken('read.noCoordinates');
  return list;
}

function ringOf(positions: unknown[], closed = false): Point[] {
  checkLimit(asList(positions).length, LIMITS.vertices, 'limit.vertices');
  const ring = positions.map((position: unknown): Point => {
    const pair = Array.isArray(position) ? [numberOf(position[0]), numberOf(position[1])] : [NaN];
    if (pair.every(Number.isFinite)) return pair as Point;
    throw broken('read.notPair', { text: JSON.stringify(position)?.slice(0, 60) });
  });
  return closed && ring.length > 1 && ring[0].join() === ring.at(-1)!.join() ? ring.slice(0, -1) : ring;
}

function partsOf(geometry: Geometry | null, properties: Properties): Part[] {
  const each = (type: string, list: unknown[]): Part[] =>
    asList(list).flatMap((coordinates) => partsOf({ type, coordinates } as Geometry, properties));
  switch (geometry?.type) {
    case 'Point':
      return [{ type: 'place', rings: [ringOf([geometry.coordinates])], properties }];
    case 'LineString':
      return [{ type: 'length', rings: [ringOf(geometry.coordinates)], properties }];
    case 'Polygon':
      return [
        { type: 'area', rings: asList(geometry.coordinates).map((ring) => ringOf(ring, true)), properties },
      ];
    case 'MultiPoint':
    case 'MultiLineString':
    case 'MultiPolygon':
      return each(geometry.type.slice(5), geometry.coordinates);
    case 'GeometryCollection':
      return asList(geometry.geometries).flatMap((one) => partsOf(one, properties));
    default:
      return [];
  }
}

/** Whether two geometries are the same, but for rounding and the direction of their rings. */
function isSameDrawing(found: readonly Part[], drawn: readonly Part[]): boolean {
  const [rings, others] = [found, drawn].map((parts) => parts.flatMap((part) => part.rings));
  const values = rings.flat(2);
  let decimals = DECIMALS.min;
  while (decimals < DECIMALS.max && values.some((value) => +value.toFixed(decimals) !== value)) decimals++;
  const isSame = (ring: Point[], other: Point[]): boolean =>
    ring.length === other.length &&
    ring.every((point, i) =>
      point.every((value, axis) => Math.abs(value - other[i][axis]) <= 10 ** -decimals),
    );
  const reversed = ([first, ...rest]: Point[]): Point[] => [first, ...rest.reverse()];
  return (
    found.length === drawn.length &&
    found.every(({ type }, i) => type === drawn[i].type) &&
    rings.length === others.length &&
    rings.every(
      (ring, i) => isSame(ring, others[i]) || (found[0].type === 'area' && isSame(ring, reversed(others[i]))),
    )
  );
}

/** The clicked points, if the geometry is still the one that they give. */
function clickedRings(type: Shape['type'], vertices: unknown, found: readonly Part[]): Point[][] | undefined {
  try {
    const rings = ((typeof vertices === 'string' ? JSON.parse(vertices) : vertices) as unknown[][]).map(
      (ring) => ringOf(ring),
    );
    return rings.flat().every(isPosition) && isSameDrawing(found, partsOf(geometryOf(type, rings), {}))
      ? rings
      : undefined;
  } catch {
    // Other formats cut a long text short.
    return undefined;
  }
}

/**
 * Our own exports keep the clicked points beside a geometry that had to be drawn otherwise, such as a circle.
 * Other programs edit only the geometry, so it wins where the two differ.
 */
export function partsOfFeature(feature: Feature, note: Note): Part[] {
  const properties = feature.properties ?? {};
  const found = partsOf(feature.geometry, properties);
  const type = SHAPE_TYPES.find((name) => name === properties.type);
  // A point that we exported is a measurement again, and no mere place to pin to.
  if (type === 'point' && isOwnExport(properties))
    return found.map((part) => (part.type === 'place' ? { ...part, type } : part));
  if (!type || !properties.vertices || !found.length) return found;
  const rings = clickedRings(type, properties.vertices, found);
  if (rings) return [{ type, rings, properties }];
  note('read.editedElsewhere');
  const points = found.flatMap((part) => part.rings.flat());
  const keepsType =
    type === 'angle'
      ? found.length === 1 && found[0].type === 'length' && points.length === 3
      : (type === 'count' || type === 'pairs') && found.every((part) => part.type === 'place');
  if (keepsType) return [{ type, rings: [points], properties }];
  // An angle's margin is in degrees, which says nothing of a line.
  const margin = type === 'angle' ? undefined : properties.margin;
  return found.map((part) => ({ ...part, properties: { ...properties, margin } }));
}
