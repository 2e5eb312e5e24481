import { describePosition } from '../../../i18n/describe-measurement.js';
import { siteMessage } from '../../../messages/en/site.js';
import { recordOf } from '../../../project/record.js';
import { surveyOf } from '../../../project/survey.js';
import type { FileSource } from '../../../project/types.js';
import { readHeader } from '../../image-header.js';
import { sniff } from '../../sniff.js';
import { graphicsOf, type Canvas, type WriteContext } from '../context.js';
import { STYLES, type Pages } from './pages.js';
import type { RowNumbers } from './sheet-tables.js';

const PER_ROW = 2;
/** In points. */
const [GAP, MAX_HEIGHT, CAPTION_HEIGHT] = [8, 200, 50];
/** About 220 dpi. */
const PIXELS_PER_POINT = 3;

/** A photo within a box in points. Nothing for one that is only linked or is damaged. */
async function drawn(
  context: WriteContext,
  { file }: FileSource,
  maxWidth: number,
): Promise<Canvas | undefined> {
  await context.pace();
  try {
    const header = readHeader(file!.bytes, sniff(file!.bytes).format!);
    const scale = PIXELS_PER_POINT * Math.min(maxWidth / header.width, MAX_HEIGHT / header.height);
    return await graphicsOf(context).draw({ file, ...header, kind: 'photo' }, scale);
  } catch {
    return undefined;
  }
}

/** The photos of a sheet's points, each point's under its number, name, position and note. */
export async function writePhotos(pages: Pages, context: WriteContext, numbers: RowNumbers): Promise<void> {
  const { sheet, i18n } = context;
  const shapes = [...numbers.keys()].filter(({ photos }) => photos?.length);
  if (!shapes.length) return;
  pages.heading(i18n.t(siteMessage('photos.title')), MAX_HEIGHT + CAPTION_HEIGHT);
  const width = (pages.width - GAP * (PER_ROW - 1)) / PER_ROW;
  let leftOut = 0;
  for (const shape of shapes) {
    if (pages.heightLeft < MAX_HEIGHT + CAPTION_HEIGHT) pages.newPage();
    pages.paragraph(`${numbers.get(shape)}  ${i18n.name(shape)}`, { ...STYLES.body, bold: true });
    const remarks = [...describePosition(i18n, recordOf(surveyOf(sheet), shape)), shape.note ?? ''];
    for (const text of remarks.filter(Boolean)) pages.row([{ text, style: STYLES.small }], { isTight: true });
    const photos = shape.photos!;
    for (let first = 0; first < photos.length; first += PER_ROW) {
      const row: Canvas[] = [];
      for (const photo of photos.slice(first, first + PER_ROW)) {
        const canvas = await drawn(context, photo, width);
        if (canvas) row.push(canvas);
        else leftOut++;
      }
      await pages.pictureRow(row, PIXELS_PER_POINT, GAP);
    }
  }
  if (leftOut) context.note(siteMessage('photos.leftOut', { count: leftOut }));
}
