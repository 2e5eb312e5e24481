import {
  PDFArray,
  PDFDict,
  PDFHexString,
  PDFName,
  PDFNumber,
  PDFString,
  type PDFObject,
} from '@cantoo/pdf-lib';
import type { Pixel } from '../../calibration/types.js';
import type { Point } from '../../geodesy/types.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { newId } from '../../project/edits.js';
import { rectangle } from '../../project/extent.js';
import { boundsOf } from '../../geodesy/plane.js';
import { LIMITS } from '../../project/limits.js';
import { paperScale, POINT_METERS } from '../../project/paper.js';
import type { Sheet } from '../../project/types.js';
import { parseLength } from '../../units/parse-length.js';
import { fitAffine } from '../affine.js';
import { broken, checkLimit, FormatError } from '../errors.js';
import { withControlPoints } from './control-points.js';
import type { Job } from './job.js';
import { georeferenced } from './positions.js';

// Viewports with a /Measure dictionary: ISO 32000-2, 12.9 for scales and 12.10 for positions.

export interface PageSpace {
  width: number;
  height: number;
  /** Points in one unit of the page's own space. */
  unit: number;
  toPixel(point: Point): Pixel;
}

interface Viewport {
  name: string;
  box: number[];
  outline: Pixel[];
  measure: PDFDict;
}

const ASKED_UNITS = ['mm', 'cm', 'm', 'in', 'ft'];
/** As GDAL does, corners that an affine mapping misses by more pixels than this stay control points. */
const AFFINE_ENOUGH = 0.25;

const entry = (dictionary: PDFObject | undefined, key: string): PDFObject | undefined =>
  dictionary instanceof PDFDict ? dictionary.lookup(PDFName.of(key)) : undefined;
const listOf = (object?: PDFObject): (PDFObject | undefined)[] =>
  object instanceof PDFArray ? object.asArray().map((_, i) => object.lookup(i)) : [];
const numberOf = (object?: PDFObject): number => (object instanceof PDFNumber ? object.asNumber() : NaN);
const textOf = (object?: PDFObject): string =>
  object instanceof PDFString || object instanceof PDFHexString || object instanceof PDFName
    ? object.decodeText().replaceAll('\0', '').trim()
    : '';

function pairsOf(object?: PDFObject): Point[] {
  const numbers = listOf(object).map(numberOf);
  return Array.from({ length: numbers.length >> 1 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

function areaOf({ outline }: Viewport): number {
  const [left, top, right, bottom] = boundsOf(outline);
  return (right - left) * (bottom - top);
}

function metersIn(unit: string): number | undefined {
  try {
    return parseLength(`1 ${unit.replace(/\.$/, '')}`);
  } catch {
    return undefined;
  }
}

const covers = ({ outline }: Viewport, other: Viewport): boolean =>
  String(boundsOf([...outline, ...other.outline])) === String(boundsOf(outline));

function overlaps(one: Viewport, other: Viewport): boolean {
  const [a, b] = [boundsOf(one.outline), boundsOf(other.outline)];
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

/** What one unit of the page is, in a unit that may be blank, and whether that holds both across and up. */
function factorOf(measure: PDFDict): { factor: number; meters?: number; isEven: boolean } {
  const [[across], [up], [distance]] = ['X', 'Y', 'D'].map((axis) => listOf(entry(measure, axis)));
  const factor = numberOf(entry(across, 'C'));
  // Viewers show distances in the unit of D, which counts from that of X.
  const shown = numberOf(entry(distance, 'C')) * (metersIn(textOf(entry(distance, 'U'))) ?? NaN);
  const upward = numberOf(entry(up, 'C')) * (numberOf(entry(measure, 'CYX')) || 1);
  return {
    factor,
    meters: shown > 0 ? shown : metersIn(textOf(entry(across, 'U'))),
    isEven: !up || Math.abs(upward / factor - 1) < 1e-4,
  };
}

/**
 * The largest viewport gives the sheet's scale, and those at another scale become details. Where they overlap,
 * the last counts.
 */
function withScales(sheet: Sheet, viewports: readonly Viewport[], space: PageSpace, job: Job): Sheet {
  const scaled = viewports
    .flatMap((viewport) => {
      const { factor, meters, isEven } = factorOf(viewport.measure);
      const ratioIn = (size: number): number => (factor * size) / space.unit / POINT_METERS;
      // CAD programs add a viewport for the paper itself.
      const isPaper = (meters ? [meters] : [0.001, 0.0254]).some(
        (size) => Math.abs(ratioIn(size) - 1) < 0.01,
      );
      return factor > 0 && !isPaper ? [{ viewport, meters, ratioIn, isEven }] : [];
    })
    .filter(({ viewport }, i, all) => !all.slice(i + 1).some((later) => covers(later.viewport, viewport)));
  if (scaled.some(({ isEven }) => !isEven))
    job.note('A viewport has different scales across and up, so its scale is not used.');
  const { unit } = job.options;
  const blank = scaled.find(({ meters, isEven }) => !meters && isEven);
  const answer = unit ? metersIn(unit) : undefined;
  if (blank && !answer && unit !== 'none') {
    const choices = ASKED_UNITS.map((name) => ({
      unit: name,
      scale: `1:${Number(blank.ratioIn(metersIn(name)!).toPrecision(4))}`,
    }));
    const message = `It holds a scale, but leaves the unit blank, as AutoCAD does. Say which unit it was drawn in: ${choices.map((one) => `${one.unit} gives ${one.scale}`).join(', ')}.`;
    throw new FormatError('unit-needed', message, { option: 'unit', choices });
  }
  const rated = scaled.map(({ viewport, meters = answer, ratioIn, isEven }) => ({
    viewport,
    ratio: meters && isEven ? ratioIn(meters) : NaN,
  }));
  const [main] = rated.filter(({ ratio }) => ratio).sort((a, b) => areaOf(b.viewport) - areaOf(a.viewport));
  if (!main) return sheet;
  const differs = ({ ratio }: typeof main): boolean => !(Math.abs(ratio / main.ratio - 1) < 1e-4);
  const details = rated
    .filter(
      (one, i) =>
        differs(one) ||
        rated.slice(0, i).some((below) => differs(below) && overlaps(below.viewport, one.viewport)),
    )
    .map(({ viewport: { name, outline }, ratio }) => ({
      id: newId(),
      name: `${name} ${ratio ? paperScale(sheet.image!, ratio).text : ''}`.trim(),
      outline,
      // Without one, nothing in it gets a figure until it has a scale of its own.
      ...(ratio > 0 && { factor: ratio / main.ratio }),
    }));
  return { ...sheet, scale: paperScale(sheet.image!, main.ratio), details };
}

async function withPosition(
  sheet: Sheet,
  { box, measure }: Viewport,
  space: PageSpace,
  job: Job,
): Promise<Sheet> {
  const system = entry(measure, 'GCS');
  const code = numberOf(entry(system, 'EPSG'));
  const stated = code ? `EPSG:${code}` : textOf(entry(system, 'WKT'));
  // Latitude comes first, in degrees on the system's own datum, even where that is projected.
  const degrees = pairsOf(entry(measure, 'GPTS')).map(([lat, lng], _, [[, first]]): Point => [
    unwrap(lng, first),
    lat,
  ]);
  const inBox = pairsOf(entry(measure, 'LPTS') ?? entry(measure, 'Bounds'));
  const pixels = (inBox.length ? inBox : rectangle(0, 0, 1, 1).map(([u, v]) => [v, u])).map(([u, v]) =>
    space.toPixel([box[0] + u * (box[2] - box[0]), box[1] + v * (box[3] - box[1])]),
  );
  if (
    degrees.length < 3 ||
    degrees.length !== pixels.length ||
    ![...degrees, ...pixels].flat().every(Number.isFinite)
  ) {
    job.note('The points of its geospatial viewport are incomplete, so it is not placed.');
    return sheet;
  }
  const [{ parseCrs }, { converterOf }] = await Promise.all([
    import('../../crs/resolve.js'),
    import('../../crs/convert.js'),
  ]);
  const crs = parseCrs(job.options.crs ?? (stated || 'EPSG:4326'));
  const points = degrees.map(converterOf(crs).project);
  const fit = fitAffine(pixels, points);
  if (!fit) throw broken('The points of its geospatial viewport lie on one line.');
  if (fit.miss <= AFFINE_ENOUGH) return georeferenced(sheet, fit.coefficients, crs, job);
  return withControlPoints(
    sheet,
    pixels.map((source, i) => ({ where: `Point ${i + 1}`, source, target: points[i], enabled: true })),
    crs,
    job,
  );
}

/** One sheet for each map on the page, or else the page with its scales. */
export async function withViewports(
  sheet: Sheet,
  page: PDFDict,
  space: PageSpace,
  job: Job,
): Promise<Sheet[]> {
  const viewports = listOf(entry(page, 'VP')).flatMap((viewport): Viewport[] => {
    const [corners, measure] = [pairsOf(entry(viewport, 'BBox')), entry(viewport, 'Measure')];
    if (!(measure instanceof PDFDict) || corners.length !== 2 || !corners.flat().every(Number.isFinite))
      return [];
    return [
      {
        name: textOf(entry(viewport, 'Name')),
        box: corners.flat(),
        outline: rectangle(...boundsOf(corners.map(space.toPixel))),
        measure,
      },
    ];
  });
  checkLimit(viewports.length, LIMITS.references, 'viewports on one page');
  const isMap = ({ measure }: Viewport): boolean => textOf(entry(measure, 'Subtype')) === 'GEO';
  const maps = viewports.filter(isMap).sort((a, b) => areaOf(b) - areaOf(a));
  if (!maps.length || job.options.crs === 'none') {
    if (entry(page, 'LGIDict'))
      job.note(
        'Its position is in the older TerraGo form, which is not read. GDAL can convert it to a GeoTIFF.',
      );
    return [
      withScales(
        sheet,
        viewports.filter((viewport) => !isMap(viewport)),
        space,
        job,
      ),
    ];
  }
  const sheets: Sheet[] = [];
  for (const [i, map] of maps.entries()) {
    const fillsPage = areaOf(map) > 0.98 * space.width * space.height;
    const name = i ? `${sheet.name}, ${map.name || `inset ${i}`}` : sheet.name;
    sheets.push(
      await withPosition(
        { ...sheet, id: newId(), name, pins: [], ...(!fillsPage && { crop: map.outline }) },
        map,
        space,
        job,
      ),
    );
  }
  return sheets;
}
