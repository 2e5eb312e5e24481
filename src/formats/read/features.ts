import type { Feature } from 'geojson';
import { RADIUS_68, RADIUS_95, Z95 } from '../../geometry/statistics.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import { mainFigure } from '../../measure/figures.js';
import { isAtItsSize } from '../../measure/fixed-size.js';
import { isComplete, SHAPE_KINDS, type Shape } from '../../measure/shape.js';
import { WORLD_SURFACE } from '../../measure/world-surface.js';
import { colorAt } from '../../project/naming.js';
import { changed, newId } from '../../project/edits.js';
import { LIMITS } from '../../project/limits.js';
import { parsePart } from '../../project/parse.js';
import { measurementSchema, ownFieldsSchema } from '../../project/schema.js';
import type { Measurement, Place, Sheet } from '../../project/types.js';
import { broken, checkLimit } from '../errors.js';
import type { Content, ReadContext } from './context.js';
import { isOwnExport, partsOfFeature, type Part, type Properties } from './feature-parts.js';
import { isDegrees, locate, noteDatum } from './positions.js';

// GeoJSON features, whatever file they came from: points become places, and lines and polygons measurements.

export interface FeatureOptions {
  crs?: string;
  /** The 68 % radius of positions that a GPS recorded. */
  accuracy?: number;
  /** Of a point that is a device's fix, in milliseconds since 1970. */
  timeOf?: (properties: Properties) => number | undefined;
  /** Whether a line's points are a device's fixes. */
  isTrack?: (properties: Properties) => boolean;
  photosOf?: (properties: Properties) => Pick<Measurement, 'photos'>;
  /** The file holds something else too. */
  mayBeEmpty?: boolean;
}

const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
const nameOf = (properties: Properties): string =>
  textOf(properties.name ?? properties.Name ?? properties.NAME ?? properties.title);

/** The sigma for a shape's points that reproduces its exported margin, or else that of the recording device. */
function accuracyOf(shape: Shape, { margin, unit }: Properties, recorded?: number): number | undefined {
  if (!(Number(margin) > 0 && Number(margin) < 1e15 && unit)) return recorded && recorded / RADIUS_68;
  if (shape.type === 'point') return Math.min(1e7, Number(margin) / RADIUS_95);
  const count = shape.points.length + (shape.holes ?? []).flat().length;
  let sigma = 1e-3;
  // A circle's margin is not quite proportional.
  for (let round = 0; round < 3; round++) {
    const found = mainFigure({ ...shape, accuracies: Array(count).fill(sigma) }, WORLD_SURFACE).margin;
    if (!found) return undefined;
    sigma = Math.min(1e7, (sigma * Number(margin)) / found);
  }
  return sigma;
}

/** The sigmas of a track that we exported: one for all, or one for each point unless the line was edited since. */
function exportedTrack(
  { type, points, holes = [] }: Shape,
  { fix_sigmas: text, gaps }: Properties,
): Partial<Shape> | undefined {
  const stated = textOf(text)
    .replace(/^\[|\]$/g, '')
    .split(',')
    .map((one) => parseFloat(one));
  const fixes = [points, ...holes].flat();
  const accuracies = stated.length === 1 ? fixes.map(() => stated[0]) : stated;
  const fits = accuracies.length === fixes.length && accuracies.every((sigma) => sigma >= 0 && sigma <= 1e7);
  if (!fits || (type !== 'length' && type !== 'area')) return undefined;
  return { track: true, accuracies, ...(/^[1-9]\d{0,5}$/.test(textOf(gaps)) && { gaps: Number(gaps) }) };
}

/** A height or a pitch. Other programs use those names in other units, so only ours, with a margin, count. */
function statedField(shape: Shape, name: 'height' | 'pitch', properties: Properties): Partial<Shape> {
  const [value, margin] = [name, `${name}_margin`].map((key) => textOf(properties[key]));
  if (!value || !margin) return {};
  const stated = { value: Number(value), ...(Number(margin) !== 0 && { accuracy: Number(margin) / Z95 }) };
  return {
    [name]: parsePart(measurementSchema, { ...shape, id: 'read', space: 'image', [name]: stated }, name)[
      name
    ],
  };
}

/** A list that we wrote as JSON text, which other programs may have unpacked. */
function listField(shape: Shape, name: 'openings' | 'size', properties: Properties): Partial<Shape> {
  const given = properties[name];
  const list: unknown = typeof given === 'string' && given.startsWith('[') ? JSON.parse(given) : given;
  // An outline that was edited elsewhere is no longer the rectangle of that size.
  const fits = shape.type === 'area' && (name === 'openings' || (shape.points.length === 4 && !shape.holes));
  if (!Array.isArray(list) || !fits) return {};
  const read = parsePart(
    measurementSchema,
    { ...shape, id: 'read', space: 'world', [name]: list },
    'measurement',
  );
  return name === 'size' && !isAtItsSize(read, WORLD_SURFACE) ? {} : { [name]: read[name] };
}

/** GDAL writes a true value as 1 where a format has no such type. */
const isSet = (value: unknown): boolean => ['true', '1'].includes(String(value));

/** What only our own exports hold. A profile that no longer fits its line is an error, since it would be lost. */
function ownFields(shape: Shape, properties: Properties): Partial<Measurement> {
  const { note, profile, doubtful, deduct, excluded, data } = properties;
  const limits = typeof profile === 'string' && profile.startsWith('{') && (JSON.parse(profile) as unknown);
  return {
    ...(textOf(note) && { note: textOf(note) }),
    ...(isSet(doubtful) && { doubtful: true }),
    ...(isSet(deduct) && { deduct: true }),
    ...(isSet(excluded) && { excluded: true }),
    ...listField(shape, 'openings', properties),
    ...listField(shape, 'size', properties),
    // GDAL writes null for a field that only other features have.
    ...(data != null && parsePart(ownFieldsSchema, { data }, 'measurement')),
    ...statedField(shape, 'height', properties),
    ...statedField(shape, 'pitch', properties),
    ...(!!limits && {
      profile: parsePart(
        measurementSchema,
        { ...shape, id: 'read', space: 'image', profile: limits },
        'profile',
      ).profile,
    }),
  };
}

export function withPlaces(sheet: Sheet, added: readonly Place[], context: ReadContext): Sheet {
  if (!added.length) return sheet;
  const known = new Set(sheet.places?.map(({ name, lngLat }) => name + lngLat.join()));
  const fresh = added
    .filter(({ name, lngLat }) => !known.has(name + lngLat.join()))
    .map((place) => changed(place, {}));
  const places = [...(sheet.places ?? []), ...fresh];
  checkLimit(places.length, LIMITS.pins, 'limit.points');
  context.note('read.placesAdded', { count: added.length });
  return { ...sheet, places };
}

/** The parts that have enough points for their kind. A note names each feature that loses any. */
function usableParts(features: readonly Feature[], { note }: ReadContext): Part[] {
  const isUsable = ({ type, rings: [points = []] }: Part): boolean =>
    type === 'place' || isComplete({ type, points });
  const all = features.map((feature) => partsOfFeature(feature, note));
  const names = all.flatMap((parts, i) =>
    parts.length && parts.every(isUsable)
      ? []
      : nameOf(features[i].properties ?? {}).slice(0, 40) || `#${i + 1}`,
  );
  if (names.length) note('read.featuresLeftOut', { count: names.length, names: names.slice(0, 5) });
  return all.flat().filter(isUsable);
}

export async function featureContent(
  features: readonly Feature[],
  context: ReadContext,
  { crs, accuracy, timeOf, isTrack, photosOf, mayBeEmpty }: FeatureOptions = {},
): Promise<Content> {
  const parts = usableParts(features, context);
  if (!parts.length && mayBeEmpty) return { addTo: (sheet) => sheet };
  if (!parts.length) throw broken('read.noFeatures');
  checkLimit(parts.filter(({ type }) => type !== 'place').length, LIMITS.measurements, 'limit.shapes');
  const points = parts.flatMap(({ rings }) => rings.flat());
  // Among several files, a system that the user names is meant for those that are not in degrees.
  const areDegrees = points.every(isDegrees);
  const locator = await locate(
    points,
    crs,
    areDegrees && !crs && context.files.length > 1 ? { ...context, options: {} } : context,
  );
  noteDatum(locator, context);
  const place = (point: Point): LngLat => {
    const position = locator.toLngLat(point);
    if (position) return position;
    throw broken('read.noPosition', { point: point.join(', '), system: locator.crs.name });
  };

  const places: Place[] = [];
  const shapes: Omit<Measurement, 'id'>[] = [];
  for (const { type, rings, properties } of parts) {
    const [outline, ...holes] = rings.map((ring) => ring.map(place)).filter((ring) => ring.length);
    if (type === 'place') {
      places.push({
        name: nameOf(properties),
        lngLat: outline[0],
        accuracy: Math.min(1e7, Math.abs(Number(properties.accuracy))) || accuracy,
        time: timeOf?.(properties),
      });
      continue;
    }
    const shape: Shape = {
      type,
      points: outline.slice(0, SHAPE_KINDS[type].maxPoints),
      ...(type === 'area' && holes.length && { holes }),
    };
    const track = exportedTrack(shape, properties);
    const sigma = !track && accuracyOf(shape, properties, accuracy);
    shapes.push({
      ...shape,
      name: nameOf(properties),
      space: 'world',
      color: /^#[\da-f]{6}$/i.test(textOf(properties.stroke))
        ? textOf(properties.stroke)
        : colorAt(shapes.length),
      ...(textOf(properties.group) && { group: textOf(properties.group) }),
      ...(isOwnExport(properties) && ownFields(shape, properties)),
      ...(sigma && { accuracies: [outline, ...holes].flat().map(() => sigma) }),
      ...(isTrack?.(properties) && { track: true }),
      ...track,
      ...photosOf?.(properties),
    });
  }
  return {
    anywhere: true,
    addTo(sheet) {
      const measurements = [...sheet.measurements, ...shapes.map((shape) => ({ id: newId(), ...shape }))];
      return withPlaces({ ...sheet, measurements }, places, context);
    },
  };
}
