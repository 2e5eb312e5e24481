import { PDFHexString, PDFName, type PDFDict } from '@cantoo/pdf-lib';
import { tryCalibration } from '../../../calibration/errors.js';
import { Z95 } from '../../../geometry/statistics.js';
import type { Pixel } from '../../../calibration/types.js';
import { boundsOf, boxArea, boxCenter, rectangle } from '../../../geometry/box.js';
import { distance, midpoint } from '../../../geometry/point.js';
import { shownOutline } from '../../../project/extent.js';
import { POINT_METERS } from '../../../project/paper.js';
import { surveyOf } from '../../../project/survey.js';
import type { Detail, Sheet } from '../../../project/types.js';
import { isImperial, METERS, type Units } from '../../../units/units.js';
import { planarArea } from '../../../geometry/polygon.js';
import { entry, listOf, textOf } from '../../read/pdf/objects.js';
import type { WriteContext } from '../context.js';
import type { SheetPage } from './pages.js';

// Rectilinear measure dictionaries: ISO 32000-2, 12.9.

/** The share by which a viewer's figure may differ from ours: a millimetre in a metre. */
export const MAX_SCALE_ERROR = 0.001;

export interface Scale {
  metersPerPixel: number;
  /** One sigma, as a share of the scale. */
  accuracy: number;
}

/** The one scale of a sheet or of a detail, if it is the same everywhere there and in every direction. */
export function uniformScale(sheet: Sheet, detail?: Detail): Scale | undefined {
  const survey = surveyOf(sheet);
  const own = survey.attempt(detail).calibration;
  const [calibration, factor] = own ? [own, 1] : [survey.calibration, detail?.factor];
  if (!calibration || !factor || survey.depth) return undefined;
  const bounds = boundsOf(detail?.outline ?? shownOutline(sheet));
  const [corners, middle] = [rectangle(...bounds), boxCenter(bounds)];
  const probes = corners.flatMap((corner, i): Pixel[][] => {
    const side = midpoint(corner, corners[(i + 1) % 4]);
    return [
      [corner, middle],
      [corner, side],
      [side, middle],
    ];
  });
  return tryCalibration(() => {
    const lengths = probes.map((probe) => calibration.length(probe, { pixelAccuracy: 0 }));
    const scales = lengths.map(({ value }, i) => (factor * value) / distance(probes[i][0], probes[i][1]));
    const [min, max] = [Math.min(...scales), Math.max(...scales)];
    const accuracy = lengths[0].margin / Z95 / lengths[0].value;
    return max / min - 1 < MAX_SCALE_ERROR ? { metersPerPixel: (min + max) / 2, accuracy } : undefined;
  });
}

export function measureOf(
  { page, toPixel }: SheetPage,
  { metersPerPixel }: Scale,
  units: Units = 'metric',
): PDFDict {
  const [unit, paper, area] = isImperial(units)
    ? (['ft', 'in', 'sq ft'] as const)
    : (['m', 'cm', 'sq m'] as const);
  const pixels = distance(toPixel([0, 0]), toPixel([1, 0]));
  const format = (name: string, C = 1): PDFDict[] => [
    page.doc.context.obj({ Type: 'NumberFormat', U: PDFHexString.fromText(name), C, D: 100 }),
  ];
  const shown = ((metersPerPixel / POINT_METERS) * METERS[paper]) / METERS[unit];
  return page.doc.context.obj({
    Type: 'Measure',
    Subtype: 'RL',
    R: PDFHexString.fromText(`1 ${paper} = ${Number(shown.toPrecision(6))} ${unit}`),
    X: format(unit, (metersPerPixel * pixels) / METERS[unit]),
    D: format(unit),
    A: format(area),
  });
}

/**
 * Gives a viewer's own measuring tool our scale in place of the page's, which may be the one that was corrected.
 * Viewports are upright boxes, so a sheet gets none unless they can express every one of its scales.
 */
export function setViewports({ sheet, options }: WriteContext, target: SheetPage): void {
  if (!surveyOf(sheet).scaled && !sheet.details.length) return;
  const { node, doc } = target.page;
  const ours = [undefined, ...sheet.details].map((detail) => {
    const [outline, scale] = [detail?.outline ?? shownOutline(sheet), uniformScale(sheet, detail)];
    const isBox = !detail || planarArea(outline) > (1 - MAX_SCALE_ERROR) * boxArea(boundsOf(outline));
    const BBox = boundsOf(outline.map(target.toPage));
    return (
      scale &&
      isBox &&
      doc.context.obj({ Type: 'Viewport', BBox, Measure: measureOf(target, scale, options.units) })
    );
  });
  const maps = listOf(entry(node, 'VP')).filter(
    (one) => textOf(entry(entry(one, 'Measure'), 'Subtype')) === 'GEO',
  );
  // A viewer uses the last viewport that contains a point. A map's come last, since they also give positions.
  node.set(
    PDFName.of('VP'),
    doc.context.obj([
      ...(ours.every(Boolean) ? ours : []),
      ...(sheet.georeference?.enabled ? maps : []),
    ] as PDFDict[]),
  );
}
