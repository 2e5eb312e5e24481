import * as v from 'valibot';
import type { ModelName, Pixel } from '../../calibration/types.js';
import { CrsError } from '../../crs/types.js';
import { toPoints } from '../../geometry/point.js';
import { loadModule } from '../../load-module.js';
import { changed, newId } from '../../project/edits.js';
import { boundsOf, rectangle } from '../../geometry/box.js';
import { LIMITS } from '../../project/limits.js';
import { pinSchema } from '../../project/schema.js';
import type { Sheet, SheetPin } from '../../project/types.js';
import { broken, checkLimit } from '../errors.js';
import { detailsOf } from '../pin-details.js';
import { attributeIn } from '../svg-size.js';
import { withOwnSettings } from './control-points.js';
import { titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { sheetOf } from './picture.js';
import { locate } from './positions.js';

// IIIF Georeference Annotations: https://iiif.io/api/extension/georef/ and the draft before it.

const pair = v.looseTuple([v.number(), v.number()]);
const maybeNumber = v.optional(v.number());
const resource = v.looseObject({
  id: v.optional(v.string()),
  '@id': v.optional(v.string()),
  type: v.optional(v.string()),
  width: maybeNumber,
  height: maybeNumber,
});
const annotationSchema = v.looseObject({
  target: v.union([
    v.string(),
    v.looseObject({
      ...resource.entries,
      source: v.optional(v.union([v.string(), resource])),
      selector: v.optional(v.looseObject({ value: v.optional(v.string(), '') })),
    }),
  ]),
  body: v.looseObject({
    transformation: v.optional(
      v.looseObject({ type: v.string(), options: v.optional(v.looseObject({ order: maybeNumber })) }),
    ),
    resourceCrs: v.optional(v.looseObject({ name: v.optional(v.string()), definition: v.string() })),
    features: v.array(
      v.looseObject({
        properties: v.looseObject({
          resourceCoords: v.optional(pair),
          pixelCoords: v.optional(pair),
          accuracy: maybeNumber,
          pixelAccuracy: maybeNumber,
          // Other programs may mean something else by these names.
          time: v.fallback(pinSchema.entries.time, undefined),
          source: v.fallback(pinSchema.entries.source, undefined),
          matched: v.fallback(pinSchema.entries.matched, undefined),
        }),
        geometry: v.looseObject({ coordinates: pair }),
      }),
    ),
  }),
});
type Annotation = v.InferOutput<typeof annotationSchema>;

export const TRANSFORMATIONS: Record<ModelName, { type: string; options?: { order: number } }> = {
  similarity: { type: 'helmert' },
  affine: { type: 'polynomial', options: { order: 1 } },
  polynomial2: { type: 'polynomial', options: { order: 2 } },
  polynomial3: { type: 'polynomial', options: { order: 3 } },
  homography: { type: 'projective' },
  'thin-plate-spline': { type: 'thinPlateSpline' },
};

function modelOf({ body: { transformation } }: Annotation, context: ReadContext): Sheet['model'] {
  if (!transformation) return 'auto';
  const [, type, digit] = /^(.*?)(\d?)$/s.exec(transformation.type)!;
  const order = transformation.options?.order ?? Number(digit || 1);
  const found = Object.entries(TRANSFORMATIONS).find(
    ([, one]) => one.type === type && (!one.options || one.options.order === order),
  );
  if (!found) context.note('read.unknownTransformation', { name: transformation.type });
  return (found?.[0] as ModelName) ?? 'auto';
}

function maskOf(svg: string): Pixel[] | undefined {
  const rect = /<rect[^>]*/.exec(svg)?.[0];
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
    Number(attributeIn(rect ?? '', name) ?? 0),
  );
  if (rect) return rectangle(x, y, x + width, y + height);
  const numbers = (attributeIn(svg, 'points') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const ring = toPoints(numbers);
  if (ring.length > 3 && ring[0].join() === ring.at(-1)!.join()) ring.pop();
  return ring.length > 2 ? ring : undefined;
}

function pictureOf({ target }: Annotation): Pick<Sheet, 'image' | 'crop'> {
  const { source, selector, ...own } =
    typeof target === 'string' ? ({ id: target } as Exclude<typeof target, string>) : target;
  const {
    type = '',
    id = '',
    '@id': legacyId,
    ...size
  } = typeof source === 'string' ? { ...own, id: source } : (source ?? own);
  const svg = selector?.value ?? '';
  const [width, height] = (['width', 'height'] as const).map(
    (side) => size[side] ?? Number(attributeIn(/<svg[^>]*/.exec(svg)?.[0] ?? '', side)),
  );
  if (!(width > 0 && height > 0)) return { image: null, crop: maskOf(svg) };
  const url = id || legacyId || '';
  const whole = {
    ImageService1: 'full/0/native',
    ImageService2: 'full/0/default',
    ImageService3: 'max/0/default',
  }[type];
  // A canvas is not a picture, and only its manifest knows which one it shows.
  const src =
    type === 'Canvas' || !/^https?:/.test(url)
      ? undefined
      : whole
        ? `${url.replace(/\/$/, '')}/full/${whole}.jpg`
        : url;
  const crop = maskOf(svg);
  const isWhole =
    crop?.length === 4 &&
    boundsOf(crop).join() === [0, 0, width, height].join() &&
    crop.every(([x, y]) => !(x % width) && !(y % height));
  return { image: { ...(src && { src }), width, height, kind: 'plan' }, crop: isWhole ? undefined : crop };
}

async function crsOf({ body: { resourceCrs } }: Annotation, context: ReadContext): Promise<Sheet['crs']> {
  if (!resourceCrs) return undefined;
  const { parseCrs, tieCrs } = await loadModule(() => import('../../crs/resolve.js'));
  try {
    // Its points are on WGS84 already, so the system's tie to that adds no error.
    const crs = changed(tieCrs(parseCrs(resourceCrs.definition)), { accuracy: undefined });
    return crs.name.startsWith('EPSG:') ? crs : { ...crs, name: resourceCrs.name ?? crs.name };
  } catch (error) {
    if (!(error instanceof CrsError)) throw error;
    context.note('read.fittedWithoutCrs', { problem: error.values?.fault ?? error });
    return undefined;
  }
}

async function toSheet(item: unknown, name: string, context: ReadContext): Promise<Sheet> {
  const { success, output: annotation, issues } = v.safeParse(annotationSchema, item, { abortEarly: true });
  if (!success) {
    const path = v.getDotPath(issues[0]);
    throw path ? broken('read.badAnnotationAt', { path }) : broken('read.badAnnotation');
  }
  const { body } = annotation;
  checkLimit(body.features.length, LIMITS.pins, 'limit.points');
  const positions = body.features.map(
    ({
      geometry: {
        coordinates: [lng, lat],
      },
    }): Pixel => [lng, lat],
  );
  const { toLngLat } = await locate(positions, undefined, {
    ...context,
    options: { swap: context.options.swap },
  });
  const pins = body.features.map(({ properties: { resourceCoords, pixelCoords, ...details } }, i) => {
    const pixel = resourceCoords ?? pixelCoords;
    if (!pixel) throw broken('read.noResourceCoords', { number: String(i + 1) });
    return changed<SheetPin>(
      { id: newId(), pixel: [pixel[0], pixel[1]], lngLat: toLngLat(positions[i])!, enabled: true },
      detailsOf(details),
    );
  });
  const { image, crop } = pictureOf(annotation);
  const sheet = changed(sheetOf(name, image), {
    pins,
    crop,
    model: modelOf(annotation, context),
    crs: await crsOf(annotation, context),
  });
  return withOwnSettings(sheet, body.model, body.imageKind);
}

type Json = Record<string, unknown>;

/** A target may name its canvas alone. The points count in that canvas's size, which need not be the picture's. */
function onCanvas(annotation: Json, canvas?: Json): Json {
  const { target } = annotation as { target?: string | Json };
  const source = canvas && { id: canvas.id, type: 'Canvas', width: canvas.width, height: canvas.height };
  if (source && target === source.id) return { ...annotation, target: { source } };
  return source && (target as Json)?.source === source.id
    ? { ...annotation, target: { ...(target as Json), source } }
    : annotation;
}

/** An annotation, a page or list of them, or a canvas or manifest that holds such pages. */
function annotationsIn(data: unknown, canvas?: Json): unknown[] {
  if (Array.isArray(data)) return data.flatMap((item) => annotationsIn(item, canvas));
  const { items, annotations, motivation, body, type } = (data ?? {}) as Json;
  if (body)
    return motivation === undefined || [motivation].flat().includes('georeferencing')
      ? [onCanvas(data as Json, canvas)]
      : [];
  return annotationsIn(
    [annotations, items].filter(Array.isArray),
    type === 'Canvas' ? (data as Json) : canvas,
  );
}

export async function readAnnotations(
  data: unknown,
  file: InputFile,
  context: ReadContext,
): Promise<Content> {
  const items = annotationsIn(data);
  if (!items.length) throw broken('read.noAnnotation');
  checkLimit(items.length, LIMITS.sheets, 'limit.maps');
  const nameOf = (i: number): string => titleOf(file.name) + (items.length > 1 ? `, map ${i + 1}` : '');
  return { sheets: await Promise.all(items.map((item, i) => toSheet(item, nameOf(i), context))) };
}
