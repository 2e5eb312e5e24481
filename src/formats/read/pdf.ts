import { PDFDict, PDFDocument, PDFName, PDFNumber, PDFRawStream, type PDFPage } from '@cantoo/pdf-lib';
import { sum } from '../../geometry/numbers.js';
import type { EmbeddedFile } from '../../project/embedded-file.js';
import { cached } from '../../cached.js';
import { pacer } from '../../pacer.js';
import type { Pixel } from '../../calibration/types.js';
import type { Point } from '../../geometry/point.js';
import { boundsOf } from '../../geometry/box.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { broken, errorsOf } from '../errors.js';
import { FormatError } from '../format-error.js';
import { asLatin1 } from '../bytes.js';
import { loneContext, titleOf, type Content, type InputFile, type ReadContext } from './context.js';
import { choosePages, pageName } from './pages.js';
import { recordOf } from './pdf/annotations-record.js';
import { projectDetailsOf, removeAnnotations, withAnnotations } from './pdf/annotations.js';
import { repairDecrypted } from './pdf/decrypted.js';
import { parseSpeedFor } from './pdf/parse-speed.js';
import { withViewports } from './pdf/sheets.js';
import type { PageSpace } from './pdf/viewport.js';
import { embedded, sheetOf } from './picture.js';

// pdf.js draws the pages but does not give out their viewports, so the structure is read with pdf-lib.

/** A scan is one large image and hardly any drawing commands. */
const SCAN = { minPixels: 500_000, maxCommandBytes: 20_000 };

/** The page as it is shown: its crop box within its media box, turned, in points from the top left. */
export function spaceOf(page: PDFPage): PageSpace {
  const [media, crop] = [page.getMediaBox(), page.getCropBox()].map(({ x, y, width, height }) =>
    boundsOf([
      [x, y],
      [x + width, y + height],
    ]),
  );
  const shared = media.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, crop[i]));
  const [left, bottom, right, top] = shared[0] < shared[2] && shared[1] < shared[3] ? shared : media;
  const stated = page.node.lookupMaybe(PDFName.of('UserUnit'), PDFNumber)?.asNumber() ?? 1;
  const unit = stated > 0 ? stated : 1;
  const { angle } = page.getRotation();
  const quarters = angle % 90 ? 0 : (((angle / 90) % 4) + 4) % 4;
  const toPixel = ([x, y]: Point): Pixel => {
    const fromEdges = [x - left, top - y, right - x, y - bottom];
    return [unit * fromEdges[(4 - quarters) % 4], unit * fromEdges[(5 - quarters) % 4]];
  };
  const [, , width, height] = boundsOf([toPixel([left, bottom]), toPixel([right, top])]);
  return { width, height, unit, media, toPixel };
}

function isScan({ node, doc: { context } }: PDFPage): boolean {
  const objects = node.Resources()?.lookupMaybe(PDFName.of('XObject'), PDFDict)?.values() ?? [];
  const pixels = objects.map((reference) => {
    const object = context.lookup(reference);
    const side = (name: string): number =>
      (object instanceof PDFRawStream && object.dict.lookupMaybe(PDFName.of(name), PDFNumber)?.asNumber()) ||
      0;
    return side('Width') * side('Height');
  });
  const contents = node.Contents();
  const streams =
    contents && 'asArray' in contents ? contents.asArray().map((one) => context.lookup(one)) : [contents];
  const commands = sum(
    streams.map((stream) => (stream instanceof PDFRawStream ? stream.getContentsSize() : 0)),
  );
  return sum(pixels) > SCAN.minPixels && commands < SCAN.maxCommandBytes;
}

const saved = ([{ doc }]: PDFPage[]): Promise<Uint8Array> => doc.save({ updateFieldAppearances: false });

/** A PDF's pages, or nothing if the password is wrong. */
async function pagesWith(bytes: Uint8Array, password: string): Promise<PDFPage[] | undefined> {
  try {
    const document = await PDFDocument.load(bytes, {
      password,
      updateMetadata: false,
      parseSpeed: parseSpeedFor(bytes),
    });
    if (document.context.isDecrypted) repairDecrypted(document.context);
    return document.getPages();
  } catch (error) {
    if (/password/i.test(String(error))) return undefined;
    if (/encrypt/i.test(String(error))) throw broken('read.lockedByCertificate');
    const hasEnd = asLatin1(bytes.subarray(-1024)).includes('%%EOF');
    throw hasEnd ? error : broken('read.damagedPdf');
  }
}

export async function load(bytes: Uint8Array, password = ''): Promise<PDFPage[]> {
  const pages = await pagesWith(bytes, password);
  if (pages) return pages;
  throw errorsOf('password-needed', { option: 'password' })(password ? 'read.wrongPassword' : 'read.locked');
}

/** The file as a project holds it, and its pages. One with a password is saved without, so that none is kept. */
async function unlocked(file: InputFile, password?: string): Promise<[InputFile, PDFPage[]]> {
  // Many PDFs are encrypted with an empty password, only to forbid editing.
  const open = await pagesWith(file.bytes, '');
  if (open) return [file, open];
  const pages = await load(file.bytes, password);
  return [pages.length ? { ...file, bytes: await saved(pages) } : file, pages];
}

/** What a page's scale would be in one of the units that it may have been drawn in. */
export type UnitChoice = { unit: string } & Required<Pick<Sheet, 'scale' | 'details'>>;

const imageOf = (file: EmbeddedFile, page: PDFPage, number: number): SheetImage => {
  const { width, height } = spaceOf(page);
  return { file, width, height, kind: 'plan', page: number, paper: isScan(page) ? 'scanned' : 'drawn' };
};

async function unitChoicesOn(page: PDFPage, image: SheetImage): Promise<UnitChoice[]> {
  const readIn = async (unit?: string): Promise<Sheet> => {
    const context = loneContext({ unit, crs: 'none' }, () => undefined);
    return (await withViewports(sheetOf('', image), page.node, spaceOf(page), context))[0];
  };
  const question = await readIn().then(
    () => undefined,
    (error: FormatError) => error.question,
  );
  const choiceOf = async ({ unit }: { unit: string }): Promise<UnitChoice> => {
    const { scale, details } = await readIn(unit);
    return { unit, scale: scale!, details };
  };
  return question?.option === 'unit' ? Promise.all(question.choices.map(choiceOf)) : [];
}

/**
 * For each page, the choices if its scale leaves its unit blank, as AutoCAD does. Parsing a large file takes long, so
 * all pages are done at once.
 */
export const unitChoicesOf = cached(async (file: EmbeddedFile): Promise<UnitChoice[][]> => {
  const pages = await load(file.bytes);
  const choicesOn = async (page: PDFPage, i: number): Promise<UnitChoice[]> =>
    unitChoicesOn(page, imageOf(file, page, i + 1));
  // A damaged page must not keep the others from their scale.
  return Promise.all(pages.map((page, i) => choicesOn(page, i).catch(() => [])));
});

export async function read(given: InputFile, context: ReadContext): Promise<Content> {
  const [file, pages] = await unlocked(given, context.options.password);
  if (file !== given) context.note('read.unlockedCopy');
  if (!pages.length) throw broken('read.noPages');
  // Our own legends end a marked-up PDF, and are nothing to choose from.
  const drawings = pages.findLastIndex((page) => !recordOf(page.node).isLegend) + 1 || pages.length;
  const chosen = choosePages(context.options.pages === 'ask' ? drawings : pages.length, file, context);
  const pdf = embedded(file, 'application/pdf');
  const pictures: Sheet[] = [];
  let isChanged = false;
  const pace = pacer(context.options);
  for (const [done, number] of chosen.entries()) {
    await pace(done / chosen.length);
    const page = pages[number - 1];
    if (pictures.length && recordOf(page.node).isLegend) continue;
    const image = imageOf(pdf, page, number);
    const name = pageName(titleOf(file.name), number, pages.length);
    const { sheets, taken } = await withAnnotations(sheetOf(name, image), page.node, spaceOf(page), context);
    pictures.push(...sheets);
    if (taken.length) removeAnnotations(page.node, taken);
    isChanged ||= taken.length > 0;
  }
  const exportOf = projectDetailsOf(pages[chosen[0] - 1].node);
  if (!isChanged) return { pictures, exportOf };
  // What has become a measurement must not also be drawn, snapped to or exported as part of the picture.
  const bytes = await saved(pages);
  const bare = embedded({ ...file, bytes }, pdf.type);
  return {
    pictures: pictures.map((sheet) => ({ ...sheet, image: { ...sheet.image!, file: bare } })),
    exportOf,
  };
}
