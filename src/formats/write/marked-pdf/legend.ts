import { PDFHexString, PDFName } from '@cantoo/pdf-lib';
import { padBox, rectangle, type Box, type Size } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { closed } from '../../../geometry/polygon.js';
import { describeWarnings, explainCalibration } from '../../../i18n/describe-calibration.js';
import { describeCaveats } from '../../../i18n/describe-measurement.js';
import { describeOpenings } from '../../../i18n/describe-openings.js';
import { openingsOf } from '../../../measure/openings.js';
import { netMessage } from '../../../messages/en/net.js';
import { mapPaced } from '../../../pacer.js';
import { scheduleOf } from '../../../project/schedule.js';
import { surveyOf } from '../../../project/survey.js';
import type { Total } from '../../../project/totals.js';
import type { Measurement } from '../../../project/types.js';
import { shorten } from '../../../shorten.js';
import { encodeRecord, RECORD_KEY } from '../../read/pdf/annotations-record.js';
import type { WriteContext } from '../context.js';
import { INK, WHITE } from '../markup/surface.js';
import type { PdfFile } from '../pdf/file.js';
import { paperSizeOf } from '../pdf/paper.js';
import type { PdfSurface } from '../pdf/surface.js';
import { colorsOf, columnsOf } from '../rows.js';
import { annotate, MAX_NAME_LENGTH, type Marking } from './annotation.js';
import type { InkMap } from '../markup/ink-map.js';

/** A heading with its colours, a figure with its name, or plain words. */
export interface LegendLine {
  text: string;
  colors?: string[];
  figure?: string;
}

/** In ems. */
const [MIN_TEXT_WIDTH, LINE_HEIGHT, PADDING, SWATCH_WIDTH] = [22, 1.3, 1, 1];
const ONE_EM = { size: 1 };
/** Shares of the labels' text size that are tried before the legend gets a page of its own. */
const SHRINKS = [1, 0.85, 0.7];
/** On such a page, in points. */
const OWN_PAGE = { em: 10, border: 42 };

/** The totals of each group, and where the scale comes from. */
export async function legendOf(
  { project, sheet, i18n, pace, file }: Marking,
  shapes: Measurement[],
): Promise<LegendLine[]> {
  const { t } = i18n;
  const paragraphs = (texts: string[]): LegendLine[] =>
    texts.flatMap((text) => file.typesetter.wrap(text, MIN_TEXT_WIDTH, ONE_EM)).map((text) => ({ text }));
  const section = (text: string, colors: string[], total: Total): LegendLine[] => [
    { text: '' },
    { text, colors },
    ...columnsOf([total]).map((kind) => ({
      text: i18n.figureName(kind),
      figure: i18n.figure(kind, total.figures[kind]!),
    })),
    ...paragraphs(describeCaveats(i18n, total)),
  ];
  const { groups, total } = await scheduleOf(surveyOf(sheet), shapes, pace);
  const unnamed = t(groups.length > 1 ? 'measurements.ungrouped' : 'markedPdf.allMeasurements');
  const sections = await mapPaced(groups, pace, ({ name, records, total: subtotal }) =>
    section(
      t('markedPdf.group', { name: shorten(name, MAX_NAME_LENGTH) || unnamed, count: records.length }),
      colorsOf(records),
      subtotal,
    ),
  );
  return [
    ...paragraphs([...new Set([project.name ?? '', sheet.name])].filter(Boolean)),
    ...sections.flat(),
    ...(groups.length > 1 ? section(t('table.total'), [], total) : []),
    ...paragraphs([
      '',
      ...(shapes.some((shape) => openingsOf(shape).length) ? [t(netMessage('walls.legend'))] : []),
      ...describeOpenings(i18n, total.records),
      ...explainCalibration(i18n, sheet),
      ...describeWarnings(i18n, sheet),
      t('markedPdf.margins'),
    ]),
  ];
}

/** In ems. */
function sizeOf({ typesetter }: PdfFile, lines: readonly LegendLine[]): Size {
  const textWidth = lines.reduce((widest, { text, figure = '', colors = [] }) => {
    const width = typesetter.widthOf(text, ONE_EM) + typesetter.widthOf(figure, ONE_EM);
    return Math.max(widest, width + SWATCH_WIDTH * (colors.length + Number(!!figure)));
  }, MIN_TEXT_WIDTH);
  return { width: textWidth + 2 * PADDING, height: lines.length * LINE_HEIGHT + 2 * PADDING };
}

function drawLegend(
  file: PdfFile,
  lines: readonly LegendLine[],
  [x, y]: Point,
  em: number,
): [PdfSurface, Box] {
  const [surface, style, { width, height }] = [file.newSurface(), { size: em }, sizeOf(file, lines)];
  const box: Box = [x, y, x + width * em, y + height * em];
  const frame = [closed(rectangle(...padBox(box, -em / 2)))];
  surface.fill(frame, WHITE);
  surface.stroke(frame, INK, em / 16);
  const [left, top, right] = padBox(box, -PADDING * em);
  const afterSwatches = (count: number): number => left + count * SWATCH_WIDTH * em;
  for (const [i, { text, figure, colors }] of lines.entries()) {
    const baseline = top + (i * LINE_HEIGHT + 1) * em;
    colors?.forEach((color, k) =>
      surface.fill(
        [rectangle(afterSwatches(k), baseline - 0.75 * em, afterSwatches(k + 0.75), baseline)],
        color,
      ),
    );
    if (colors) surface.stroke([[left, right].map((end) => [end, baseline + 0.3 * em])], INK, em / 32);
    if (text) surface.text(text, [afterSwatches(colors?.length ?? 0), baseline], style);
    if (figure) surface.text(figure, [right - surface.widthOf(figure, style), baseline], style);
  }
  return [surface, box];
}

/** Puts the legend on blank paper. Returns false where there is not enough. */
export function addLegend(
  { target, file, em, i18n }: Marking,
  lines: readonly LegendLine[],
  ink: InkMap,
): boolean {
  const { width, height } = sizeOf(file, lines);
  for (const shrunk of SHRINKS.map((share) => share * em)) {
    const corner = ink.findBlank(width * shrunk, height * shrunk, 2 * em);
    if (!corner) continue;
    annotate(target, ...drawLegend(file, lines, corner, shrunk), {
      Subtype: 'Stamp',
      Subj: PDFHexString.fromText(i18n.t('markedPdf.legend')),
      Contents: PDFHexString.fromText(
        lines.map(({ text, figure }) => (figure ? `${text}: ${figure}` : text)).join('\r'),
      ),
      [RECORD_KEY]: encodeRecord({ isLegend: true }),
    });
    return true;
  }
  return false;
}

export async function addLegendPages(
  { options, pace }: WriteContext,
  file: PdfFile,
  lines: readonly LegendLine[],
): Promise<void> {
  const [width, height] = paperSizeOf(options);
  const { em, border } = OWN_PAGE;
  const perPage = Math.floor(((height - 2 * border) / em - 2 * PADDING) / LINE_HEIGHT);
  for (let first = 0; first < lines.length; first += perPage) {
    await pace();
    const page = file.document.addPage([width, height]);
    const [surface] = drawLegend(file, lines.slice(first, first + perPage), [border, border], em);
    surface.fillPage(page);
    page.node.set(PDFName.of(RECORD_KEY), encodeRecord({ isLegend: true }));
  }
}
