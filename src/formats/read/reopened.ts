import { hasShapeOf } from '../../project/extent.js';
import { isSameData } from '../../project/plain-data.js';
import type { Measurement, Sheet } from '../../project/types.js';

const REFERENCES = [
  'pins',
  'distances',
  'rectangles',
  'lines',
  'details',
  'scale',
  'north',
  'georeference',
] as const;

/** The same for equal measurements, whatever their ids and photos, which do not survive an export. */
const contentOf = (shape: Measurement): string =>
  JSON.stringify(Object.entries({ ...shape, id: '', photos: [] }).sort(([a], [b]) => (a < b ? -1 : 1)));

/** For each of a page's measurements, whether the sheet has it too. */
function foundOn(sheet: Sheet, page: Sheet): boolean[] {
  const own = new Set(sheet.measurements.map(contentOf));
  return page.measurements.map((shape) => own.has(contentOf(shape)));
}

/** Finds the open sheet that a page of our own export was made from, and whether the page holds anything new. */
export function compareWithOpen(page: Sheet, open: readonly Sheet[]): { original?: Sheet; isNew: boolean } {
  const versions = open
    .filter(({ image }) => image && hasShapeOf(page.image!, image))
    .map((sheet) => ({ sheet, found: foundOn(sheet, page) }))
    .filter(({ sheet, found }) => sheet.name === page.name || found.includes(true));
  const same = versions.find(
    ({ sheet, found }) =>
      !found.includes(false) && REFERENCES.every((field) => isSameData(sheet[field], page[field])),
  );
  return { original: (same ?? versions.at(0))?.sheet, isNew: !same };
}
