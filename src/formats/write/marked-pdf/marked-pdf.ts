import { PDFDocument, PDFName, StandardFonts } from '@cantoo/pdf-lib';
import { pacer } from '../../../pacer.js';
import { boundsOf } from '../../../geometry/box.js';
import { usesDepth } from '../../../project/depth.js';
import type { Sheet } from '../../../project/types.js';
import { encodeRecord, PROBES, RECORD_KEY, type PdfRecord } from '../../read/pdf/annotations-record.js';
import { counted, finishedOf } from '../../summary.js';
import { cannot, graphicsOf, imageOf, type Writer } from '../context.js';
import { pictureView, type Trace } from '../markup/view.js';
import { addMeasurement, type Marking } from './annotation.js';
import { Lettering } from './appearance.js';
import { FreeSpace } from './free-space.js';
import { addLegend, addLegendPages, entriesOf, type Entry } from './legend.js';
import { setViewports, uniformScale } from './measure.js';
import { PageMaker } from './pages.js';

/** Text sizes along a page's longer side. Paper is read at its own size, down to 7 points, and a picture as a whole. */
const TEXT = { paper: 250, leastPoints: 7, picture: 100 };

/** A depth map is not in the PDF, and without it the sheet's distances would give another calibration. */
function recordOf(sheet: Sheet): PdfRecord {
  const image = imageOf(sheet);
  const { name, model, pins, distances, rectangles, lines, details, crs, georeference, scale } = sheet;
  const { camera, exifCamera, focal, pose, crop } = sheet;
  const references = { model, pins, distances, rectangles, lines, details, crs, georeference, scale, pose };
  return {
    sheet: { name, camera, exifCamera, focal, crop, ...(!usesDepth(sheet) && references) },
    image: { kind: image.kind, paper: image.paper },
    accuracy: uniformScale(sheet)?.accuracy,
  };
}

/** Returns the legend if it found no room on the page. */
async function markUp(marking: Marking): Promise<Entry[]> {
  const { sheet, target, space, note } = marking;
  const tell = (count: number, what: string): void =>
    counted(count, 'measurement').forEach((some) => note(`"${sheet.name}": ${what.replace('{some}', some)}`));
  const drawn = pictureView(sheet).traces;
  tell(
    finishedOf(sheet).length - drawn.length,
    'The page and its totals leave out {some} with no place on the picture.',
  );
  setViewports(marking, target);
  target.page.node.set(
    PDFName.of(RECORD_KEY),
    encodeRecord({ ...recordOf(sheet), pixels: PROBES.map(target.toPixel) }),
  );
  if (!drawn.length) return [];
  for (const [x, y] of drawn.flatMap(({ shape, lines }) => (shape.type === 'count' ? lines.flat() : [])))
    space.take([x - marking.size / 2, y - marking.size / 2, x + marking.size / 2, y + marking.size / 2]);
  // Areas first, so that their tint lies under the lines.
  const rank = ({ shape }: Trace): number => Number(shape.type !== 'area' && shape.type !== 'circle');
  let unscaled = 0;
  for (const one of drawn.toSorted((a, b) => rank(a) - rank(b)))
    if (!(await addMeasurement(marking, one))) unscaled++;
  tell(
    unscaled,
    'One scale does not hold for {some}, so a viewer shows our figure and cannot measure it again.',
  );
  for (const { shape, lines } of drawn)
    if (shape.type !== 'count') for (const line of lines) space.take(boundsOf(line), 1);
  const entries = entriesOf(
    marking,
    drawn.map(({ shape }) => shape),
  );
  return (await addLegend(marking, entries)) ? [] : entries;
}

/** Every sheet that has a picture, at its own size, with its measurements as annotations. */
export const write: Writer = async (whole) => {
  const { project, options, note } = whole;
  const sheets = project.sheets.filter(({ image }) => image);
  if (!sheets.length) throw cannot('No sheet has a picture, which this format needs.');
  if (project.sheets.some((sheet) => !sheet.image && finishedOf(sheet).length))
    note('Measurements on the bare map are left out. The report has them.');
  const graphics = graphicsOf(whole);
  const document = await PDFDocument.create({ updateMetadata: false });
  const lettering = new Lettering(await document.embedFont(StandardFonts.Helvetica), graphics);
  const maker = new PageMaker(document);
  const legends: Entry[][] = [];
  const pace = pacer(options);
  for (const [done, sheet] of sheets.entries()) {
    await pace(done / sheets.length);
    const [context, image] = [{ ...whole, sheet }, imageOf(sheet)];
    const side = Math.max(image.width, image.height);
    const size = image.paper ? Math.max(TEXT.leastPoints, side / TEXT.paper) : side / TEXT.picture;
    const target = await maker.add(context);
    const space = new FreeSpace(image);
    if (finishedOf(sheet).length) await space.findInk(graphics);
    legends.push(await markUp({ ...context, target, lettering, space, size }));
  }
  // After the sheets, which so keep their page numbers.
  for (const entries of legends) await addLegendPages(whole, document, lettering, entries);
  document.setTitle(project.name || sheets[0].name);
  return [{ ending: '.marked.pdf', content: await document.save() }];
};
