import { drawObject, PDFHexString, PDFName, type PDFDocument } from '@cantoo/pdf-lib';
import type { Pixel } from '../../../calibration/types.js';
import { rectangle } from '../../../project/extent.js';
import { groupsOf } from '../../../project/totals.js';
import type { Measurement } from '../../../project/types.js';
import { encodeRecord, RECORD_KEY } from '../../read/pdf/annotations-record.js';
import { printFigure } from '../../summary.js';
import { columnsOf, DIMENSIONS, TITLES } from '../columns.js';
import type { WriteContext } from '../context.js';
import { INK } from '../markup/pen.js';
import type { Box } from '../../../geometry/box.js';
import { explainCalibration, warningsOf } from '../plain-calibration.js';
import { paperSizeOf } from '../report/paper.js';
import { grandTotalOf, scheduleOf } from '../schedule.js';
import { annotate, shortened, type Marking } from './annotation.js';
import { Appearance, LEADING, type Lettering } from './appearance.js';

/** A line of the legend: a heading with its colours, a figure with its title, or plain words. */
export interface Entry {
  text: string;
  colors?: string[];
  figure?: string;
}

/** In sizes of the font: the least width of its text, the space around that, and a swatch's width. */
const [WIDTH, PADDING, SWATCH] = [22, 1, 1];
const MAX_SWATCHES = 4;
/** Shares of the labels' size that are tried before the legend gets a page of its own. */
const SHRINKS = [1, 0.85, 0.7];
/** On such a page, in points. */
const OWN_PAGE = { size: 10, border: 42 };

function wrapped(paragraph: string, lettering: Lettering): Entry[] {
  const lines: string[] = [];
  for (const word of paragraph.match(/\S{1,22}/gu) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && lettering.widthOf(longer) <= WIDTH) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((text) => ({ text }));
}

export function entriesOf({ project, sheet, options, lettering }: Marking, shapes: Measurement[]): Entry[] {
  const section = (text: string, members: Measurement[], colors: string[]): Entry[] => {
    const rows = scheduleOf({ ...sheet, measurements: members }, options);
    const total = grandTotalOf([rows]);
    const remarks =
      rows.at(-1)!.kind === 'total'
        ? rows.at(-1)!.remarks
        : members.some(({ doubtful }) => doubtful)
          ? ['Its outline may be wrong.']
          : [];
    const figures = columnsOf([total]).map((column) => ({
      text: TITLES[column],
      figure: printFigure(DIMENSIONS[column], total.figures[column]!, options),
    }));
    return [
      { text: '' },
      { text, colors },
      ...figures,
      ...remarks.flatMap((remark) => wrapped(remark, lettering)),
    ];
  };
  const groups = [...groupsOf(shapes)];
  return [
    ...[...new Set([project.name, sheet.name])].flatMap((name) => wrapped(name ?? '', lettering)),
    ...groups.flatMap(([group, members]) =>
      section(
        `${shortened(group) || (groups.length > 1 ? 'No group' : 'All measurements')} (${members.length})`,
        members,
        [...new Set(members.map(({ color }) => color))].slice(0, MAX_SWATCHES),
      ),
    ),
    ...(groups.length > 1 ? section('Total', shapes, []) : []),
    { text: '' },
    ...[
      ...explainCalibration(sheet),
      ...warningsOf(sheet),
      'The true value lies within the ± margin 19 times in 20.',
    ].flatMap((line) => wrapped(line, lettering)),
  ];
}

function sizeOf(entries: readonly Entry[], lettering: Lettering): Pixel {
  const widths = entries.map(
    ({ text, figure = '', colors = [] }) =>
      lettering.widthOf(text) + lettering.widthOf(figure) + SWATCH * (colors.length + Number(!!figure)),
  );
  return [Math.max(WIDTH, ...widths) + 2 * PADDING, entries.length * LEADING + 2 * PADDING];
}

async function drawLegend(
  document: PDFDocument,
  lettering: Lettering,
  entries: readonly Entry[],
  [x, y]: Pixel,
  size: number,
): Promise<[Appearance, Box]> {
  const appearance = new Appearance(document, lettering);
  const [width, height] = sizeOf(entries, lettering).map((side) => side * size);
  const frame = rectangle(x + size / 2, y + size / 2, x + width - size / 2, y + height - size / 2);
  const [left, right] = [x + PADDING * size, x + width - PADDING * size];
  appearance.fill([frame], '#ffffff');
  appearance.stroke([[...frame, frame[0]]], INK, size / 16);
  for (const [i, { text, figure, colors }] of entries.entries()) {
    const top = y + (PADDING + i * LEADING) * size;
    const at = (swatches: number): number => left + swatches * SWATCH * size;
    colors?.forEach((color, k) =>
      appearance.fill([rectangle(at(k), top + 0.25 * size, at(k + 0.75), top + size)], color),
    );
    if (colors) appearance.stroke([[left, right].map((end) => [end, top + LEADING * size])], INK, size / 32);
    if (text) await appearance.text(text, [at(colors?.length ?? 0), top], size);
    if (figure) await appearance.text(figure, [right - lettering.widthOf(figure) * size, top], size);
  }
  return [appearance, [x, y, x + width, y + height]];
}

/** Puts the legend on blank paper. Returns false where there is not enough. */
export async function addLegend(
  { target, lettering, space, size }: Marking,
  entries: readonly Entry[],
): Promise<boolean> {
  const [width, height] = sizeOf(entries, lettering);
  for (const shrunk of SHRINKS.map((share) => share * size)) {
    const corner = space.findBlank(width * shrunk, height * shrunk, 2 * size);
    if (!corner) continue;
    annotate(target, ...(await drawLegend(target.page.doc, lettering, entries, corner, shrunk)), {
      Subtype: 'Stamp',
      Subj: PDFHexString.fromText('Legend'),
      Contents: PDFHexString.fromText(
        entries.map(({ text, figure }) => (figure ? `${text}: ${figure}` : text)).join('\r'),
      ),
      [RECORD_KEY]: encodeRecord({ isLegend: true }),
    });
    return true;
  }
  return false;
}

export async function addLegendPages(
  { options }: WriteContext,
  document: PDFDocument,
  lettering: Lettering,
  entries: readonly Entry[],
): Promise<void> {
  const [width, height] = paperSizeOf(options);
  const { size, border } = OWN_PAGE;
  const count = Math.floor(((height - 2 * border) / size - 2 * PADDING) / LEADING);
  for (let first = 0; first < entries.length; first += count) {
    const [appearance] = await drawLegend(
      document,
      lettering,
      entries.slice(first, first + count),
      [border, border],
      size,
    );
    const page = document.addPage([width, height]);
    page.pushOperators(
      drawObject(
        page.node.newXObject('Legend', appearance.finish([1, 0, 0, -1, 0, height], [0, 0, width, height])),
      ),
    );
    page.node.set(PDFName.of(RECORD_KEY), encodeRecord({ isLegend: true }));
  }
}
