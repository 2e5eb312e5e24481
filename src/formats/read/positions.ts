import { applyGeoreference } from '../../calibration/stated.js';
import { areaContains } from '../../crs/area.js';
import { converters } from '../../crs/on-demand.js';
import type { NamedCrs } from '../../crs/resolve.js';
import { CrsError, WGS84, type Crs } from '../../crs/types.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { isPosition } from '../../geodesy/checks.js';
import type { LngLat } from '../../geodesy/types.js';
import { middleOf, type Point } from '../../geometry/point.js';
import { loadModule } from '../../load-module.js';
import { boundsOf } from '../../geometry/box.js';
import type { Sheet } from '../../project/types.js';
import { unlessThrown } from '../../unless-thrown.js';
import { broken, crsNeeded, errorsOf } from '../errors.js';
import { FormatError } from '../format-error.js';
import { sniff } from '../sniff.js';
import { decodeText } from '../text.js';
import { isForeignAux } from './aux-files.js';
import { isSameTitle, titleOf, type InputFile, type ReadContext } from './context.js';

/** How a file's coordinates become positions. */
export interface Locator {
  crs: Crs;
  projected: boolean;
  toLngLat(point: Point): LngLat | undefined;
}

/** Degrees beyond a system's official area in which people still use it. */
const AREA_TOLERANCE = 8;
/** The same, where the area has to tell which coordinate is which. */
const ORDER_TOLERANCE = 0.5;
/** Metres by which a datum shift may be off before the user is told. */
const MAX_SILENT_SHIFT_ERROR = 2;

export const isDegrees = ([x, y]: Point): boolean => Math.abs(x) <= 360 && Math.abs(y) <= 90;
const swapped = ([x, y]: Point): Point => [y, x];
const printed = (point: Point): string => point.map((value) => Number(value.toPrecision(9))).join(', ');
const wrapped = ([lng, lat]: LngLat): LngLat => [unwrap(lng), lat];

const crsMismatch = errorsOf('crs-mismatch', { option: 'crs' });
const askSwap = errorsOf('swapped-coordinates', { option: 'swap' });

/** Runs some work, and turns an unknown coordinate system into a question for the user. */
export async function askingCrs<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof CrsError ? new FormatError('crs-needed', error, { option: 'crs' }) : error;
  }
}

/** What a `.prj` or GDAL's `.aux.xml` beside a file says its system is. */
export function sidecarCrs(file: InputFile, context: ReadContext): string | undefined {
  const all = context.files.filter(
    (other) => sniff(other.bytes).format === 'text/crs' && !isForeignAux(other, file),
  );
  const namesakes = all.filter(({ name }) => isSameTitle(titleOf(name), titleOf(file.name)));
  const texts = (namesakes.length || all.length > 1 ? namesakes : all).map((sidecar) => {
    context.used.add(sidecar);
    const text = decodeText(sidecar.bytes).trim();
    return text.startsWith('<')
      ? /<(?:SRS|WKT)\b[^>]*>([^<]+)/.exec(text)?.[1].replaceAll('&quot;', '"').replaceAll('&amp;', '&')
      : text;
  });
  return texts.find(Boolean);
}

function checkDegrees(points: readonly Point[], { options }: ReadContext, system?: string): void {
  const odd = points.find((point) => !isDegrees(point));
  if (!odd) return;
  if (options.swap === undefined && points.every((point) => isDegrees(swapped(point)))) {
    throw askSwap('read.swappedDegrees', { point: printed(odd) });
  }
  throw system
    ? crsMismatch('read.notDegrees', { system, point: printed(odd) })
    : crsNeeded('read.crsNeeded', { point: printed(odd) });
}

async function locateIn(
  stated: string | NamedCrs,
  points: readonly Point[],
  context: ReadContext,
): Promise<Locator> {
  const [{ parseCrs, tieCrs }, { converterOf }] = await Promise.all([
    loadModule(() => import('../../crs/resolve.js')),
    converters.load(),
  ]);
  const named = typeof stated === 'string' ? parseCrs(stated) : stated;
  const crs = tieCrs(named, middleOf(points));
  const converter = converterOf(crs);
  const toLngLat = (point: Point): LngLat | undefined =>
    unlessThrown(() => [converter.toLngLat(point)].filter(isPosition).map(wrapped)[0]);
  const fits = (point: Point): boolean =>
    [toLngLat(point)].some((at) => at && (!named.area || areaContains(named.area, at, AREA_TOLERANCE)));
  if (converter.geographic && !crs.degreesPerUnit) checkDegrees(points, context, crs.name);
  // A site grid has small numbers too, but they spread over more than a metre.
  const [left, bottom, right, top] = boundsOf(points);
  const mayBeSiteGrid = !named.area && Math.max(right - left, top - bottom) > 1;
  if (
    !converter.geographic &&
    points.length > 1 &&
    points.every(isDegrees) &&
    !mayBeSiteGrid &&
    context.options.swap === undefined
  ) {
    throw crsMismatch('read.notProjected', { system: crs.name, point: printed(points[0]) });
  }
  if (!points.some(fits)) {
    const values = { point: printed(points[0]), system: crs.name };
    if (context.options.swap === undefined && points.every((point) => fits(swapped(point))))
      throw askSwap('read.outsideAreaSwapped', values);
    if (context.options.swap === undefined || !points.some(toLngLat))
      throw crsMismatch('read.outsideAreaNameCrs', values);
    context.note('read.outsideArea', values);
  }
  return { crs, projected: !converter.geographic, toLngLat };
}

/** Checks that some coordinates make sense in the system that the user, or else the file, names. */
export async function locate(
  points: readonly Point[],
  stated: string | NamedCrs | undefined,
  context: ReadContext,
): Promise<Locator> {
  const { crs, swap } = context.options;
  const ordered = swap ? swapped : (point: Point): Point => point;
  const named = (crs !== 'none' && crs) || stated;
  if (!named) {
    checkDegrees(points.map(ordered), context);
    return {
      crs: WGS84,
      projected: false,
      toLngLat: (point) => [ordered(point)].filter(isDegrees).map(wrapped)[0],
    };
  }
  const locator = await askingCrs(() => locateIn(named, points.map(ordered), context));
  return { ...locator, toLngLat: (point) => locator.toLngLat(ordered(point)) };
}

/** Whether all points lie within their system's area as they are, and whether they do when they are swapped. */
export async function ordersThatFit(
  points: readonly Point[],
  stated: string | undefined,
  context: ReadContext,
): Promise<boolean[]> {
  const orders = [points, points.map(swapped)];
  const { crs } = context.options;
  const text = (crs !== 'none' && crs) || stated;
  if (!text) {
    const fits = orders.map((order) => order.every(isDegrees));
    if (fits.includes(true)) return fits;
    throw crsNeeded('read.crsNeeded', { point: printed(points[0]) });
  }
  const [{ parseCrs, tieCrs }, { converterOf }] = await Promise.all([
    loadModule(() => import('../../crs/resolve.js')),
    converters.load(),
  ]);
  const named = await askingCrs(() => parseCrs(text));
  const { area } = named;
  const fits = (order: readonly Point[]): boolean => {
    const converter = converterOf(tieCrs(named, middleOf(order)));
    const positions = order.map((point) => converter.toLngLat(point));
    return positions.every(
      (at) => isPosition(at) && (!area || areaContains(area, wrapped(at), ORDER_TOLERANCE)),
    );
  };
  return orders.map((order) => !!unlessThrown(() => fits(order)));
}

/**
 * Warns of a rough datum shift. Such positions are stored on WGS 84, so the calibration cannot warn of it later.
 */
export function noteDatum({ crs: { name, accuracy = 0 } }: Locator, context: ReadContext): void {
  if (accuracy > MAX_SILENT_SHIFT_ERROR)
    context.note('read.roughDatum', { system: name, meters: Math.round(accuracy) });
}

/** Gives a sheet its file's own mapping from pixels to a system. */
export async function georeferenced(
  sheet: Sheet,
  coefficients: number[],
  stated: string | NamedCrs | undefined,
  context: ReadContext,
): Promise<Sheet> {
  if (context.options.crs === 'none') return sheet;
  const [, perX, shearX, , shearY, perY] = coefficients;
  if (!coefficients.every((value) => Math.abs(value) < 1e11) || perX * perY === shearX * shearY)
    throw broken('read.degenerateGeoreference');
  const { width, height } = sheet.image ?? { width: 100, height: 100 };
  const points = [0.5, 0.25, 0.75].map((share) =>
    applyGeoreference(coefficients, [share * width, share * height]),
  );
  if (!(context.options.crs ?? stated)) {
    // Plans in local metres are common, and would pass for degrees if only their range were looked at.
    const isDegreeSized =
      Math.hypot(perX, shearY) < 0.002 && points.every(isDegrees) && Math.hypot(...points[0]) > 5;
    if (!isDegreeSized) throw crsNeeded('read.georeferenceNeedsCrs', { point: printed(points[0]) });
    context.note('read.degreesAssumed');
  }
  const { crs } = await locate(points, stated, context);
  const inOrder = context.options.swap
    ? [...coefficients.slice(3), ...coefficients.slice(0, 3)]
    : coefficients;
  return { ...sheet, crs, georeference: { coefficients: inOrder, enabled: true } };
}
