import { PDFName } from '@cantoo/pdf-lib';
import { isDots } from '../../../measure/shape.js';
import { boundsOf, padBox, type Box } from '../../../geometry/box.js';
import { reportMessage } from '../../../messages/en/report.js';
import { mapPaced, paceWithin } from '../../../pacer.js';
import { usesDepth } from '../../../project/depth.js';
import { finishedOf } from '../../../project/record.js';
import { encodeRecord, PROBES, RECORD_KEY, type PdfRecord } from '../../read/pdf/annotations-record.js';
import { cannot, graphicsOf, imageOf, stageOf, type WriteContext, type Writer } from '../context.js';
import { Painter } from '../markup/painter.js';
import { placeLabels } from '../markup/place-labels.js';
import { isArea, pictureView } from '../markup/view.js';
import { PdfFile } from '../pdf/file.js';
import { addMeasurement, labelLinesOf, type Marking } from './annotation.js';
import { InkMap } from '../markup/ink-map.js';
import { addLegend, addLegendPages, legendOf, type LegendLine } from './legend.js';
import { setViewports, uniformScale } from './measure.js';
import { PageMaker } from './pages.js';

/** A page's longer side in ems. Paper is read at its own size, and any other picture is seen as a whole. */
const SIDE_IN_EMS = { paper: 250, picture: 100 };
/** In points: the smallest text on paper. */
const MIN_EM = 7;
/** In square ems of the page for each label. Where there is less, the labels shrink, since a viewer can zoom in. */
const MIN_AREA_PER_LABEL = 75;

/** A depth map is not in the PDF, and without it the sheet's distances would give another calibration. */
function pageRecordOf({ project, sheet, options }: WriteContext): PdfRecord {
  const image = imageOf(sheet);
  const { name, model, pins, distances, rectangles, lines, details, crs, georeference, scale } = sheet;
  const { camera, exifCamera, focal, pose, north, crop } = sheet;
  const references = {
    model,
    pins,
    distances,
    rectangles,
    lines,
    details,
    crs,
    georeference,
    scale,
    pose,
    north,
  };
  return {
    sheet: { name, camera, exifCamera, focal, crop, ...(!usesDepth(sheet) && references) },
    project: { name: project.name, units: options.units },
    image: { kind: image.kind, paper: image.paper, dpi: image.dpi, pixelAspect: image.pixelAspect },
    accuracy: uniformScale(sheet)?.accuracy,
  };
}

/** Adds a sheet's measurements and its legend. Returns the legend if it found no room on the page. */
async function annotatePage(marking: Marking): Promise<LegendLine[]> {
  const { sheet, target, file, pace } = marking;
  const noteSome = (key: `markedPdf.${'offPicture' | 'unscaled' | 'unlabelled'}`, count: number): void => {
    if (count) marking.note(reportMessage(key, { sheet: sheet.name, count }));
  };
  const { traces } = await pictureView(sheet, paceWithin(pace, 0, 0.1));
  noteSome('markedPdf.offPicture', finishedOf(sheet).length - traces.length);
  setViewports(marking, target);
  const pixels = PROBES.map(target.toPixel);
  target.page.node.set(PDFName.of(RECORD_KEY), encodeRecord({ ...pageRecordOf(marking), pixels }));
  if (!traces.length) return [];

  const image = imageOf(sheet);
  const em = Math.min(
    marking.em,
    Math.sqrt((image.width * image.height) / (MIN_AREA_PER_LABEL * traces.length)),
  );
  const ink = await InkMap.of(image, graphicsOf(marking), paceWithin(pace, 0.1, 0.2));
  // Areas come first, so that their tint lies under the lines.
  const areasFirst = traces.toSorted((a, b) => Number(isArea(b)) - Number(isArea(a)));
  const requests = await mapPaced(areasFirst, paceWithin(pace, 0.2, 0.3), (trace) => ({
    ...trace,
    wordings: [labelLinesOf(marking, trace)],
  }));
  const space = { bounds: [0, 0, image.width, image.height] as Box, inkIn: ink.inkIn.bind(ink) };
  const labels = await placeLabels(
    requests,
    new Painter(file.newSurface(), em),
    space,
    paceWithin(pace, 0.3, 0.5),
  );
  const measurable = await mapPaced(areasFirst, paceWithin(pace, 0.5, 0.9), (trace, i) => {
    const parts = isDots(trace.shape.type) ? trace.lines[0].map((dot) => [dot]) : trace.lines;
    for (const part of parts) ink.cover(padBox(boundsOf(part), em / 2));
    if (labels[i]) ink.cover(labels[i].box);
    return addMeasurement({ ...marking, em }, trace, labels[i]);
  });
  noteSome('markedPdf.unscaled', measurable.filter((isMeasurable) => !isMeasurable).length);
  noteSome('markedPdf.unlabelled', labels.filter((label) => !label).length);
  const legend = await legendOf(
    stageOf(marking, 0.9, 1),
    traces.map(({ shape }) => shape),
  );
  return addLegend(marking, legend, ink) ? [] : legend;
}

/** Every sheet that has a picture, at its own size, with its measurements as annotations. */
export const write: Writer = async (whole) => {
  const { project, pace } = whole;
  const sheets = project.sheets.filter(({ image }) => image);
  if (!sheets.length) throw cannot(reportMessage('markedPdf.noPicture'));
  if (project.sheets.some((sheet) => !sheet.image && finishedOf(sheet).length))
    whole.note(reportMessage('markedPdf.mapLeftOut'));
  const file = await PdfFile.create(graphicsOf(whole));
  const maker = new PageMaker(file);
  const legends: LegendLine[][] = [];
  for (const [i, sheet] of sheets.entries()) {
    const context = stageOf({ ...whole, sheet }, (0.8 * i) / sheets.length, (0.8 * (i + 1)) / sheets.length);
    const { width, height, paper } = imageOf(sheet);
    const side = Math.max(width, height);
    const em = paper ? Math.max(MIN_EM, side / SIDE_IN_EMS.paper) : side / SIDE_IN_EMS.picture;
    const target = await maker.add(stageOf(context, 0, 0.3));
    legends.push(await annotatePage({ ...stageOf(context, 0.3, 1), target, file, em }));
  }
  // These pages come last, so that the sheets keep their page numbers.
  for (const legend of legends) await addLegendPages(whole, file, legend);
  const content = await file.save(project.name || sheets[0].name, paceWithin(pace, 0.8, 1));
  return [{ ending: '.marked.pdf', content }];
};
