import { MODEL_NAMES } from '../../calibration/models/models.js';
import { applyGeoreference } from '../../calibration/stated.js';
import type { Pixel } from '../../calibration/types.js';
import type { NamedCrs } from '../../crs/resolve.js';
import type { Point } from '../../geometry/point.js';
import { readingMessage } from '../../messages/en/reading.js';
import type { Message } from '../../messages/message.js';
import { changed, newId } from '../../project/edits.js';
import { boundsOf } from '../../geometry/box.js';
import { LIMITS } from '../../project/limits.js';
import type { Sheet, SheetPin } from '../../project/types.js';
import { fitAffine, invertAffine, uprightAffine } from '../affine.js';
import { broken, checkLimit, errorsOf, notPixels } from '../errors.js';
import { FormatError, type Question } from '../format-error.js';
import { sizeText } from '../image-header.js';
import { toUpright } from '../orientation.js';
import type { PinDetails } from '../pin-details.js';
import type { ReadContext } from './context.js';
import { withLocalPoints } from './local-points.js';
import { georeferenced, isDegrees, locate, noteDatum } from './positions.js';

export interface ControlPoint extends Pick<SheetPin, 'enabled'> {
  details?: PinDetails;
  /** Where in the file it stands, for messages. */
  where: Message | string;
  source: Point;
  /** Converts `source`, where the file counts other pixels than the picture's own. */
  toPixel?: (source: Point) => Pixel;
  target: Point;
}

export const pointAt = (index: number): Message =>
  readingMessage('read.point', { number: String(index + 1) });

/** Points may stand this share of a picture's size outside it. */
const OVERHANG = 0.1;
/** Points that span less of a picture than this are in inches or the like. */
const MIN_SPREAD = 0.015;
/** As GDAL does, points that an affine mapping misses by more pixels than this stay control points. */
const MAX_AFFINE_MISS = 0.25;
/** Metres. A site's own grid stays within this of its origin, and coordinates in a national grid hardly ever do. */
const SITE_REACH = 10_000;
const MAY_BE_LOCAL: Question = { option: 'crs', mayBeLocal: true };
const LOCAL_SYSTEM = /^\s*(LOCAL_CS|ENGCRS)\s*\[/i;

/** Why some points cannot be pixels of a picture, if they cannot. */
function faultOf(pixels: readonly Pixel[], image: Sheet['image']): Message | undefined {
  const [left, top, right, bottom] = boundsOf(pixels);
  const { width, height } = image ?? { width: 10 * LIMITS.side, height: 10 * LIMITS.side };
  const [overhangX, overhangY] = image
    ? [OVERHANG * width, OVERHANG * height]
    : [OVERHANG * right, OVERHANG * bottom];
  const print = (...corner: number[]): string => corner.map((value) => +value.toPrecision(7)).join(', ');
  const range = { from: print(left, top), to: print(right, bottom) };
  if (left < -overhangX || top < -overhangY || right > width + overhangX || bottom > height + overhangY)
    return image
      ? readingMessage('read.rangeOffPicture', { ...range, size: sizeText(image) })
      : readingMessage('read.range', range);
  const spread = Math.hypot(right - left, bottom - top);
  const isTooSmall =
    pixels.length > 2 && spread > 0 && spread < (image ? MIN_SPREAD * Math.hypot(width, height) : 5);
  return isTooSmall ? readingMessage('read.rangeTooSmall', range) : undefined;
}

/** QGIS and ArcGIS count y upwards from the top edge. On a raster that is placed already they count in its system. */
function pixelsOf(points: readonly ControlPoint[], sheet: Sheet, context: ReadContext): Pixel[] {
  const { image, georeference } = sheet;
  const used = <Item>(list: readonly Item[]): Item[] => list.filter((_, i) => points[i].enabled);
  const upwards =
    points.filter(({ source }) => source[1] < 0).length > points.filter(({ source }) => source[1] > 0).length;
  const pixels = points.map(({ source: [x, y], toPixel }) => {
    const downwards: Point = [x, upwards ? 0 - y : y];
    return toPixel ? toPixel(downwards) : toUpright(image, downwards);
  });
  const fault = used(pixels).length ? faultOf(used(pixels), image) : undefined;
  if (!fault) return pixels;
  const inverse = georeference && invertAffine(georeference.coefficients);
  const converted = inverse && points.map(({ source }) => applyGeoreference(inverse, source));
  if (converted && !faultOf(used(converted), image)) {
    context.note('read.sourcesConverted');
    return converted;
  }
  throw notPixels(image ? 'read.notPixelsOfThis' : 'read.notPixels', { fault });
}

/** Adds pins from a file. They take over from a georeference that the picture had. */
export async function withControlPoints(
  sheet: Sheet,
  points: readonly ControlPoint[],
  stated: string | NamedCrs | undefined,
  context: ReadContext,
): Promise<Sheet> {
  checkLimit(sheet.pins.length + points.length, LIMITS.pins, 'limit.pins');
  const enabled = points.filter((point) => point.enabled);
  const locator = await locate(
    (enabled.length ? enabled : points).map(({ target }) => target),
    stated,
    context,
  );
  const pixels = pixelsOf(points, sheet, context);
  if (!stated && !context.options.crs) context.note('read.degreesAssumed');
  if (!locator.projected) noteDatum(locator, context);
  const known = new Set(sheet.pins.map(({ pixel, lngLat }) => [pixel, lngLat].join()));
  const pins = points.flatMap(({ where, target, enabled, details }, i): SheetPin[] => {
    const lngLat = locator.toLngLat(target);
    if (!lngLat && enabled)
      throw broken('read.noPositionAt', { where, point: target.join(', '), system: locator.crs.name });
    if (!lngLat) context.note('read.pointLeftOut', { where });
    if (!lngLat || known.has([pixels[i], lngLat].join())) return [];
    return [changed<SheetPin>({ id: newId(), pixel: pixels[i], lngLat, enabled }, details ?? {})];
  });
  if (sheet.georeference?.enabled) context.note('read.georeferenceTurnedOff');
  return changed(sheet, {
    pins: [...sheet.pins, ...pins],
    crs: sheet.georeference || !locator.projected ? sheet.crs : locator.crs,
    georeference: sheet.georeference && { ...sheet.georeference, enabled: false },
  });
}

/** A file's own points: its georeference where an affine mapping fits them, and else pins. */
export function withTiePoints(
  sheet: Sheet,
  points: readonly ControlPoint[],
  stated: string | NamedCrs,
  context: ReadContext,
): Promise<Sheet> {
  const used = points.filter(({ enabled }) => enabled);
  const fit = fitAffine(
    used.map(({ source }) => source),
    used.map(({ target }) => target),
  );
  if (!fit) throw broken('read.collinear');
  return fit.miss <= MAX_AFFINE_MISS
    ? georeferenced(sheet, uprightAffine(sheet.image, fit.coefficients), stated, context)
    : withControlPoints(sheet, points, stated, context);
}

/** Metres in one unit of a list that is on a local grid. Nothing for one that has a place on Earth. */
function localUnitOf(
  targets: readonly Point[],
  stated: string | undefined,
  { options }: ReadContext,
): number | undefined {
  if (stated && LOCAL_SYSTEM.test(stated) && (options.crs ?? 'none') === 'none')
    return Number(/UNIT\s*\["[^"]*",\s*([\d.e-]+)/i.exec(stated)?.[1] ?? 1);
  // Null Island is open sea, and the origin of most site grids.
  if (!options.crs && !stated && targets.every(isDegrees) && targets.some(([x, y]) => !x && !y)) {
    throw errorsOf('crs-needed', MAY_BE_LOCAL)('read.degreesOrLocal');
  }
  if (options.crs !== 'none') return undefined;
  const [left, bottom, right, top] = boundsOf(targets);
  const areDegrees =
    targets.every(isDegrees) && Math.max(right - left, top - bottom) < 1 && Math.hypot(left, bottom) > 1;
  // QGIS writes its project's system above any points, so that counts only where the values suit it.
  const areProjected = stated && targets.some((target) => Math.hypot(...target) > SITE_REACH);
  return areDegrees || areProjected ? undefined : 1;
}

/** Adds a list whose values may also be on a local grid, which gives a scale and no position. */
export async function withListedPoints(
  sheet: Sheet,
  points: readonly ControlPoint[],
  stated: string | undefined,
  context: ReadContext,
): Promise<Sheet> {
  const unit = localUnitOf(
    points.map(({ target }) => target),
    stated,
    context,
  );
  const mentionLocal = (error: FormatError): never => {
    const mayBeLocal = error.question?.option === 'crs' && context.options.crs !== 'none';
    if (!mayBeLocal) throw error;
    throw new FormatError(error.code, readingMessage('read.crsOrLocal', { problem: error }), MAY_BE_LOCAL);
  };
  if (!unit) return withControlPoints(sheet, points, stated, context).catch(mentionLocal);
  const pixels = pixelsOf(points, sheet, context);
  if (unit === 1) context.note('read.localMetres');
  else context.note('read.localUnits', { meters: String(unit) });
  return withLocalPoints(
    sheet,
    points.flatMap(({ target: [x, y], enabled, details: { accuracy, pixelAccuracy } = {} }, i) =>
      enabled ? [{ pixel: pixels[i], target: [x * unit, y * unit] as Point, accuracy, pixelAccuracy }] : [],
    ),
  );
}

/** Applies the model and the kind of picture that our own exports add, so that they reopen to the same figures. */
export function withOwnSettings(sheet: Sheet, model: unknown, kind: unknown): Sheet {
  const { image } = sheet;
  return {
    ...sheet,
    model: model === 'auto' ? model : (MODEL_NAMES.find((name) => name === model) ?? sheet.model),
    image: image && (kind === 'plan' || kind === 'photo') ? { ...image, kind } : image,
  };
}
