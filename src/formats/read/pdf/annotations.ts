import { PDFArray, PDFDict, PDFName } from '@cantoo/pdf-lib';
import * as v from 'valibot';
import { converters } from '../../../crs/on-demand.js';
import { changed, type ProjectDetails } from '../../../project/edits.js';
import { isShown } from '../../../project/extent.js';
import { LIMITS } from '../../../project/limits.js';
import { projectSchema, sheetSchema } from '../../../project/schema.js';
import type { Measurement, Sheet } from '../../../project/types.js';
import { checkLimit } from '../../errors.js';
import type { ReadContext } from '../context.js';
import { isUnmoved, PROBES, recordOf } from './annotations-record.js';
import { agrees, withAnnotationScales, type Found } from './annotations-scale.js';
import { isMeasurement, shapeOf } from './annotations-shape.js';
import { layerFilter } from './layers.js';
import { entry, listOf, textOf } from './objects.js';
import { withViewports } from './sheets.js';
import type { PageSpace } from './viewport.js';

/** The sheet with the references that it was written with, which keep its margins as they were. */
function restored(sheet: Sheet, page: PDFDict, space: PageSpace): Sheet | undefined {
  const record = recordOf(page);
  if (!record.sheet || !isUnmoved(record, PROBES.map(space.toPixel))) return undefined;
  const { kind, paper, dpi, pixelAspect } = record.image ?? {};
  const { file, ...image } = changed(sheet.image!, { kind, paper, dpi, pixelAspect });
  const { success, output } = v.safeParse(sheetSchema, {
    ...record.sheet,
    id: sheet.id,
    image,
    measurements: [],
  });
  return success ? { ...output, image: { ...output.image!, file } } : undefined;
}

/** The name and the units of the project that a page was exported from. Nothing for another program's page. */
export function projectDetailsOf(page: PDFDict): ProjectDetails | undefined {
  const { sheet, project } = recordOf(page);
  const { success, output } = v.safeParse(v.pick(projectSchema, ['name', 'units']), project);
  return sheet && (success ? output : {});
}

async function sheetsOf(
  sheet: Sheet,
  page: PDFDict,
  space: PageSpace,
  context: ReadContext,
): Promise<Sheet[]> {
  const whole = restored(sheet, page, space);
  if (whole) return [whole];
  const sheets = await withViewports(sheet, page, space, context);
  const { sheet: saved, accuracy } = recordOf(page);
  if (saved) context.note('read.pageChanged');
  return sheets.map((one) =>
    one.scale && accuracy! > 0 ? { ...one, scale: { ...one.scale, accuracy } } : one,
  );
}

/** Bluebeam has an annotation for each mark of a count. */
function measurementsOf(found: readonly Found[]): Measurement[] {
  const shapes = new Map<string, Measurement[]>();
  for (const { shape, isOurs } of found) {
    const key =
      shape.type === 'count' && !isOurs ? JSON.stringify([shape.name, shape.group, shape.color]) : shape.id;
    (shapes.get(key) ?? shapes.set(key, []).get(key)!).push(shape);
  }
  return [...shapes.values()].map((parts) => ({
    ...parts[0],
    points: parts.flatMap(({ points }) => points),
  }));
}

/** A page's sheets with its measurement annotations, and the annotations that they stand in for. */
export async function withAnnotations(
  blank: Sheet,
  page: PDFDict,
  space: PageSpace,
  context: ReadContext,
): Promise<{ sheets: Sheet[]; taken: PDFDict[] }> {
  const annotations = listOf(entry(page, 'Annots')).filter((one) => one instanceof PDFDict);
  const all = annotations.filter(isMeasurement);
  const measured = all.filter(layerFilter(page));
  if (measured.length < all.length)
    context.note('read.annotationsHidden', { count: all.length - measured.length, sheet: blank.name });
  checkLimit(measured.length, LIMITS.measurements, 'limit.pageMeasurements');
  const found = measured.flatMap((annotation): Found[] => {
    const read = shapeOf(annotation, space);
    return read ? [{ ...read, annotation }] : [];
  });
  const sheets = await sheetsOf(blank, page, space, context);
  const [{ scale, georeference, pins, distances, rectangles, details, pose }] = sheets;
  if (!(scale ?? georeference ?? pose) && ![pins, distances, rectangles, details].flat().length)
    sheets[0] = withAnnotationScales(sheets[0], found, space);
  if (found.length && sheets[0].crs) await converters.load();
  // Insets come after the map that they lie on.
  const homeOf = ({ shape }: Found): Sheet =>
    sheets.findLast((sheet) => isShown(sheet, shape.points[0])) ?? sheets[0];
  const kept = found.filter((one) => one.isOurs || agrees(homeOf(one), one, space));
  const keptAnnotations = new Set(kept.map(({ annotation }) => annotation));
  const left = measured.filter((annotation) => !keptAnnotations.has(annotation));
  if (left.length) {
    const names = left.slice(0, 5).map((one) =>
      ['Subj', 'Contents']
        .map((key) => textOf(entry(one, key)).slice(0, 40))
        .join(' ')
        .trim(),
    );
    context.note('read.annotationsLeft', {
      count: left.length,
      sheet: blank.name,
      names: names.map((name) => `"${name}"`),
    });
  }
  return {
    sheets: sheets.map((sheet) => ({
      ...sheet,
      measurements: measurementsOf(kept.filter((one) => homeOf(one) === sheet)),
    })),
    taken: [...keptAnnotations, ...annotations.filter((annotation) => recordOf(annotation).isLegend)],
  };
}

/** Takes annotations off a page, with their pop-up notes. */
export function removeAnnotations(page: PDFDict, annotations: readonly PDFDict[]): void {
  const [gone, list] = [new Set<unknown>(annotations), entry(page, 'Annots')];
  if (!(list instanceof PDFArray)) return;
  const kept = list
    .asArray()
    .filter((_, i) => !gone.has(list.lookup(i)) && !gone.has(entry(list.lookup(i), 'Parent')));
  page.set(PDFName.of('Annots'), page.context.obj(kept));
}
