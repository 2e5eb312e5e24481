import * as v from 'valibot';
import { MODEL_NAMES } from '../calibration/models.js';
import { SHAPE_KINDS, SHAPE_TYPES } from '../measure/shape.js';

export const FORMAT = 'geo-image-measure';
export const VERSION = 1;

const between = (low: number, high: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high));
const number = between(-1e11, 1e11);
const positive = between(1e-9, 1e11);
const sigma = between(0, 1e11);
const point = v.strictTuple([number, number]);
const position = v.strictTuple([between(-540, 540), between(-90, 90)]);
const id = v.pipe(v.string(), v.nonEmpty());

const list = <Item extends v.GenericSchema>(
  item: Item,
): v.OptionalSchema<v.ArraySchema<Item, undefined>, never[]> => v.optional(v.array(item), []);

const reference = {
  id,
  accuracy: v.optional(sigma),
  pixelAccuracy: v.optional(sigma),
  enabled: v.optional(v.boolean(), true),
};

export const pinSchema = v.strictObject({ ...reference, pixel: point, lngLat: position });
export const distanceSchema = v.strictObject({ ...reference, from: point, to: point, meters: positive });

export const measurementSchema = v.pipe(
  v.strictObject({
    id,
    type: v.picklist(SHAPE_TYPES),
    name: v.optional(v.string(), ''),
    group: v.optional(v.string()),
    space: v.picklist(['image', 'world']),
    points: v.pipe(v.array(point), v.nonEmpty()),
    holes: v.optional(v.array(v.pipe(v.array(point), v.nonEmpty()))),
    accuracies: v.optional(v.array(sigma)),
    color: v.optional(
      v.pipe(v.string(), v.regex(/^#[0-9a-fA-F]{6}$/, 'Expected a colour such as #2563eb')),
      '#2563eb',
    ),
    lineWidth: v.optional(between(0, 50)),
    fillOpacity: v.optional(between(0, 1)),
    editable: v.optional(v.boolean()),
  }),
  v.check(
    ({ type, points }) => points.length <= SHAPE_KINDS[type].most,
    'It has too many points for its type',
  ),
  v.check(({ type, holes }) => type === 'area' || !holes?.length, 'Only an area has holes'),
  v.check(
    ({ points, holes = [], accuracies }) =>
      !accuracies || accuracies.length === points.length + holes.flat().length,
    'It needs one accuracy for each point',
  ),
  v.check(
    ({ space, points, holes = [] }) =>
      space === 'image' || [points, ...holes].flat().every(([, lat]) => Math.abs(lat) <= 90),
    'A latitude is outside -90 to 90; positions are [longitude, latitude]',
  ),
);

const imageSchema = v.strictObject({
  src: v.optional(v.string()),
  width: positive,
  height: positive,
  kind: v.optional(v.picklist(['plan', 'photo']), 'plan'),
  page: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
  paper: v.optional(v.picklist(['drawn', 'scanned'])),
  orientation: v.optional(v.picklist([1, 2, 3, 4, 5, 6, 7, 8])),
});

const outline = v.pipe(v.array(point), v.minLength(3));
const detailSchema = v.strictObject({
  id,
  name: v.optional(v.string(), ''),
  outline,
  factor: v.optional(positive),
});
const roughSchema = v.strictObject({ center: position, metersPerPixel: positive, rotation: number });

const crsSchema = v.strictObject({
  name: v.string(),
  definition: v.pipe(v.string(), v.maxLength(20_000)),
  degreesPerUnit: v.optional(positive),
  shift: v.optional(v.pipe(v.array(number), v.minLength(3), v.maxLength(7))),
  accuracy: v.optional(sigma),
});
const georeferenceSchema = v.strictObject({
  coefficients: v.pipe(v.array(number), v.minLength(6), v.maxLength(8)),
  enabled: v.optional(v.boolean(), true),
});
const scaleSchema = v.strictObject({
  text: v.string(),
  metersPerPixel: positive,
  accuracy: v.optional(sigma),
});
const placeSchema = v.strictObject({ name: v.string(), lngLat: position, accuracy: v.optional(sigma) });

const hasUniqueIds = (items: readonly { id: string }[]): boolean =>
  new Set(items.map((item) => item.id)).size === items.length;

export const sheetSchema = v.pipe(
  v.strictObject({
    id,
    name: v.optional(v.string(), ''),
    image: v.nullable(imageSchema),
    model: v.optional(v.picklist(['auto', ...MODEL_NAMES]), 'auto'),
    pins: list(pinSchema),
    distances: list(distanceSchema),
    measurements: list(measurementSchema),
    details: list(detailSchema),
    crs: v.optional(crsSchema),
    georeference: v.optional(georeferenceSchema),
    scale: v.optional(scaleSchema),
    places: v.optional(v.array(placeSchema)),
    crop: v.optional(outline),
    rough: v.optional(roughSchema),
  }),
  v.check(
    (sheet) => [sheet.pins, sheet.distances, sheet.measurements, sheet.details].every(hasUniqueIds),
    'Two of its items have the same id',
  ),
);

export const projectSchema = v.strictObject({
  $schema: v.optional(v.string()),
  format: v.optional(v.literal(FORMAT), FORMAT),
  version: v.literal(VERSION),
  sheets: v.pipe(
    v.array(sheetSchema),
    v.nonEmpty(),
    v.check((sheets) => hasUniqueIds(sheets), 'Two sheets have the same id'),
  ),
});
