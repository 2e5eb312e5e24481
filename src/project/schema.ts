import * as v from 'valibot';
import { MODEL_NAMES } from '../calibration/models/models.js';
import { MAX_LINE_POINTS } from '../calibration/validate.js';
import type { ProjectKey, CheckKey } from '../messages/en/project.js';
import { STEEPEST_PITCH } from '../units/parse-pitch.js';
import { OPENING_KINDS, SHAPE_KINDS, SHAPE_TYPES } from '../measure/shape.js';
import { METERS, SQUARE_METERS, type AreaUnit, type LengthUnit } from '../units/units.js';
import { LIMITS } from './limits.js';
import { isPageData, type PageData } from './page-data.js';

export const FORMAT = 'geo-image-measure';
export const VERSION = 3;
/** Each version only adds fields, so one schema reads them all. */
const VERSIONS = [1, 2, VERSION] as const;

const between = (low: number, high: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high));
const number = between(-1e11, 1e11);
const positive = between(1e-9, 1e11);
const sigma = between(0, 1e11);
const point = v.strictTuple([number, number]);
const position = v.strictTuple([between(-540, 540), between(-90, 90)]);
/** Milliseconds since 1970, as far as a `Date` reaches. */
const time = v.optional(between(-8.64e15, 8.64e15));
const id = v.pipe(v.string(), v.nonEmpty());

/** It is copied, so that the page cannot change it behind the history's back. */
const data = v.optional(
  v.pipe(
    v.unknown(),
    v.check((value) => isPageData(value), 'schema.data' satisfies CheckKey),
    v.transform((value) => JSON.parse(JSON.stringify(value)) as PageData),
  ),
);

type Items<Item extends v.GenericSchema> = v.GenericSchema<v.InferInput<Item>[], v.InferOutput<Item>[]>;

const upTo = <Item extends v.GenericSchema>(item: Item, max: number): Items<Item> =>
  v.pipe(v.array(item), v.maxLength(max, 'invalid.tooMany' satisfies ProjectKey)) as Items<Item>;
const list = <Item extends v.GenericSchema>(
  item: Item,
  max: number,
): v.OptionalSchema<Items<Item>, never[]> => v.optional(upTo(item, max), []);

const reference = {
  id,
  accuracy: v.optional(sigma),
  pixelAccuracy: v.optional(sigma),
  enabled: v.optional(v.boolean(), true),
};

const lengthUnits = Object.keys(METERS) as LengthUnit[];
const areaUnits = Object.keys(SQUARE_METERS) as AreaUnit[];
const unit = v.optional(v.picklist(['ft-in', ...lengthUnits]));

const ring = v.pipe(upTo(point, LIMITS.vertices), v.nonEmpty());

const source = v.optional(
  v.strictObject({ id: v.string(), accuracy: sigma, scaleAccuracy: v.optional(sigma) }),
);

export const pinSchema = v.strictObject({
  ...reference,
  pixel: point,
  lngLat: position,
  time,
  source,
  matched: v.optional(v.picklist(['aerial', 'plan'])),
});
export const distanceSchema = v.strictObject({
  ...reference,
  from: point,
  to: point,
  meters: positive,
  unit,
  printed: v.optional(v.string()),
  fromArea: v.optional(positive),
});

export const rectangleSchema = v.strictObject({
  ...reference,
  corners: v.pipe(v.array(point), v.length(4)),
  width: v.optional(positive),
  height: v.optional(positive),
  unit,
});
const lineSchema = v.strictObject({
  ...reference,
  points: v.pipe(v.array(point), v.minLength(3), v.maxLength(MAX_LINE_POINTS)),
});

export const cameraSchema = v.strictObject({
  fx: positive,
  fy: positive,
  cx: number,
  cy: number,
  distortion: v.optional(v.pipe(v.array(number), v.maxLength(8))),
  width: v.optional(positive),
  height: v.optional(positive),
  accuracy: v.optional(sigma),
});
const poseSchema = v.strictObject({
  lngLat: position,
  height: positive,
  yaw: number,
  yawAccuracy: v.optional(sigma),
  pitch: number,
  roll: v.optional(number),
  accuracy: v.optional(sigma),
  enabled: reference.enabled,
});
const depthSchema = v.strictObject({
  src: v.string(),
  kind: v.picklist(['metric', 'inverse']),
  accuracy: v.optional(sigma),
  enabled: reference.enabled,
});

const [height, slope] = [v.optional(between(-1e5, 1e5)), v.optional(between(-100, 100))];
const isInOrder = (least = -Infinity, most = Infinity): boolean => least <= most;
const profileSchema = v.pipe(
  v.strictObject({
    limits: upTo(
      v.strictObject({ point: v.pipe(v.number(), v.integer(), v.minValue(0)), least: height, most: height }),
      LIMITS.heightLimits,
    ),
    leastSlope: slope,
    mostSlope: slope,
    slope,
  }),
  v.check(
    ({ limits, leastSlope, mostSlope }) =>
      isInOrder(leastSlope, mostSlope) && limits.every(({ least, most }) => isInOrder(least, most)),
    'schema.order' satisfies CheckKey,
  ),
);

const fixedSide = between(1e-6, LIMITS.fixedSide);
const statedHeight = v.optional(v.strictObject({ value: positive, accuracy: v.optional(sigma) }));
const openingSchema = v.strictObject({
  kind: v.picklist(OPENING_KINDS),
  from: point,
  to: point,
  accuracy: v.optional(sigma),
  height: statedHeight,
  found: v.optional(v.boolean()),
});

export const measurementSchema = v.pipe(
  v.strictObject({
    id,
    type: v.picklist(SHAPE_TYPES),
    name: v.optional(v.string(), ''),
    group: v.optional(v.string()),
    note: v.optional(v.string()),
    space: v.picklist(['image', 'world']),
    points: ring,
    holes: v.optional(v.array(ring)),
    accuracies: v.optional(v.array(sigma)),
    track: v.optional(v.boolean()),
    gaps: v.optional(v.pipe(between(0, 1e6), v.integer())),
    photos: v.optional(upTo(v.strictObject({ src: v.pipe(v.string(), v.nonEmpty()) }), LIMITS.pointPhotos)),
    color: v.optional(
      v.pipe(v.string(), v.regex(/^#[0-9a-fA-F]{6}$/, 'schema.color' satisfies CheckKey)),
      '#2563eb',
    ),
    lineWidth: v.optional(between(0, 50)),
    fillOpacity: v.optional(between(0, 1)),
    editable: v.optional(v.boolean()),
    doubtful: v.optional(v.boolean()),
    drawingChanged: v.optional(v.boolean()),
    printedArea: v.optional(positive),
    offsets: v.optional(upTo(v.strictTuple([sigma, number]), LIMITS.vertices)),
    expected: v.optional(positive),
    height: statedHeight,
    pitch: v.optional(v.strictObject({ value: between(0, STEEPEST_PITCH), accuracy: v.optional(sigma) })),
    profile: v.optional(profileSchema),
    deduct: v.optional(v.boolean()),
    excluded: v.optional(v.boolean()),
    openings: v.optional(upTo(openingSchema, LIMITS.openings)),
    size: v.optional(v.strictTuple([fixedSide, fixedSide])),
    data,
  }),
  v.check(
    ({ type, points, profile }) =>
      !profile || (type === 'length' && profile.limits.every(({ point }) => point < points.length)),
    'schema.profile' satisfies CheckKey,
  ),
  v.check(
    ({ type, points }) => points.length <= SHAPE_KINDS[type].maxPoints,
    'schema.points' satisfies CheckKey,
  ),
  v.check(({ type, holes }) => type === 'area' || !holes?.length, 'schema.holes' satisfies CheckKey),
  v.check(({ type, openings }) => type === 'area' || !openings?.length, 'schema.openings' satisfies CheckKey),
  v.check(
    ({ type, points, holes, size }) => !size || (type === 'area' && points.length === 4 && !holes?.length),
    'schema.size' satisfies CheckKey,
  ),
  v.check(
    ({ points, holes = [], accuracies }) =>
      !accuracies || accuracies.length === points.length + holes.flat().length,
    'schema.accuracies' satisfies CheckKey,
  ),
  v.check(
    ({ space, points, holes = [], openings = [] }) =>
      space === 'image' ||
      [points, ...holes, ...openings.map(({ from, to }) => [from, to])]
        .flat()
        .every(([, lat]) => Math.abs(lat) <= 90),
    'schema.latitude' satisfies CheckKey,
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
  dpi: v.optional(positive),
  pixelAspect: v.optional(between(0.01, 100)),
});

const previousSchema = v.strictObject({
  ...imageSchema.entries,
  homography: v.pipe(v.array(number), v.length(9)),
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
const northSchema = v.strictObject({
  from: point,
  to: point,
  azimuth: v.optional(between(-360, 360)),
  accuracy: v.optional(sigma),
  pixelAccuracy: v.optional(sigma),
});
const placeSchema = v.strictObject({ name: v.string(), lngLat: position, accuracy: v.optional(sigma), time });

const hasUniqueIds = (items: readonly { id: string }[]): boolean =>
  new Set(items.map((item) => item.id)).size === items.length;

export const sheetSchema = v.pipe(
  v.strictObject({
    id,
    name: v.optional(v.string(), ''),
    image: v.nullable(imageSchema),
    previous: v.optional(previousSchema),
    model: v.optional(v.picklist(['auto', ...MODEL_NAMES]), 'auto'),
    pins: list(pinSchema, LIMITS.pins),
    distances: list(distanceSchema, LIMITS.references),
    rectangles: list(rectangleSchema, LIMITS.references),
    lines: list(lineSchema, LIMITS.references),
    measurements: list(measurementSchema, LIMITS.measurements),
    details: list(detailSchema, LIMITS.references),
    camera: v.optional(cameraSchema),
    exifCamera: v.optional(cameraSchema),
    focal: v.optional(v.picklist(['given', 'exif', 'mean', 'none'])),
    pose: v.optional(poseSchema),
    takenAt: v.optional(position),
    depth: v.optional(depthSchema),
    crs: v.optional(crsSchema),
    georeference: v.optional(georeferenceSchema),
    scale: v.optional(scaleSchema),
    north: v.optional(northSchema),
    places: v.optional(v.array(placeSchema)),
    crop: v.optional(outline),
    rough: v.optional(roughSchema),
    data,
  }),
  v.check(
    (sheet) =>
      [sheet.pins, sheet.distances, sheet.rectangles, sheet.lines, sheet.measurements, sheet.details].every(
        hasUniqueIds,
      ),
    'schema.itemIds' satisfies CheckKey,
  ),
);

const reportSchema = v.strictObject({
  from: v.optional(v.string()),
  to: v.optional(v.string()),
  appendix: v.optional(v.boolean()),
});

/** What a page may change of a sheet or of the project. */
export const ownFieldsSchema = v.strictObject({ name: v.optional(v.string()), data });

export const projectSchema = v.strictObject({
  $schema: v.optional(v.string()),
  format: v.optional(v.literal(FORMAT), FORMAT),
  version: v.picklist(VERSIONS),
  name: v.optional(v.string()),
  units: v.optional(v.picklist(['metric', 'imperial', 'ft-in', ...lengthUnits, ...areaUnits])),
  report: v.optional(reportSchema),
  data,
  sheets: v.pipe(
    upTo(sheetSchema, LIMITS.sheets),
    v.nonEmpty(),
    v.check((sheets) => hasUniqueIds(sheets), 'schema.sheetIds' satisfies CheckKey),
  ),
});
