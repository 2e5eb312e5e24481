import { describeWarnings } from '../../../i18n/describe-calibration.js';
import { describeCaveats } from '../../../i18n/describe-measurement.js';
import { groupsOf } from '../../../project/groups.js';
import { GROSS_KINDS, type FigureKind } from '../../../project/record.js';
import type { Schedule } from '../../../project/schedule.js';
import { asPartOf, totalOfSheets, type Total } from '../../../project/totals.js';
import type { ReportSettings } from '../../../project/types.js';
import type { WriteContext } from '../context.js';
import { colorsOf, totalRow } from '../rows.js';
import type { ExportI18n } from '../texts.js';
import { writeFigures, type FigureRow } from './figure-table.js';
import { STYLES, type Cell, type Pages } from './pages.js';
import { MAIN_SECTION, SECTIONS, type ReportedSheet, type Section } from './sections.js';
import { textsBySheet } from './texts-by-sheet.js';

// The report's first page: who it is from and for, and the totals.

const HEADLINE_KINDS: FigureKind[] = ['area', 'length', 'count'];
/** In points. */
const [BLOCK_GAP, COLUMN_GAP] = [10, 18];
/** Further lines of an address run on in the last one. */
const MAX_ADDRESS_LINES = 8;

const combined = (totals: Total[]): Total => (totals.length > 1 ? totalOfSheets(totals) : totals[0]);

/** Blocks of lines side by side, each in one of `count` equal columns. */
function writeBlocks(pages: Pages, blocks: Pick<Cell, 'text' | 'style'>[][], count: number): void {
  if (!blocks.length) return;
  pages.space(BLOCK_GAP);
  const pitch = pages.width / count;
  for (let line = 0; blocks.some((block) => line < block.length); line++)
    pages.row(
      blocks.flatMap((block, i) =>
        block[line] ? { ...block[line], left: i * pitch, width: pitch - COLUMN_GAP } : [],
      ),
      { isTight: true },
    );
}

function writeParties(pages: Pages, { t }: ExportI18n, settings: ReportSettings): void {
  const blocks = (['from', 'to'] as const).flatMap((party) => {
    const lines = (settings[party] ?? '').split('\n').filter((line) => line.trim());
    const shown = [...lines.slice(0, MAX_ADDRESS_LINES - 1), lines.slice(MAX_ADDRESS_LINES - 1).join(', ')];
    const address = shown.filter(Boolean).map((text) => ({ text, style: STYLES.body }));
    return address.length ? [[{ text: t(`report.${party}`), style: STYLES.small }, ...address]] : [];
  });
  writeBlocks(pages, blocks, 2);
}

function writeHeadline(pages: Pages, i18n: ExportI18n, total: Total): void {
  const blocks = HEADLINE_KINDS.filter((kind) => total.figures[kind]).map((kind) => {
    const figure = total.figures[kind]!;
    const { number, unit, margin } = i18n.parts(kind, figure, { withMargin: true });
    return [
      { text: i18n.figureName(kind), style: STYLES.small },
      { text: number + unit, style: STYLES.headline },
      { text: figure.margin ? `± ${margin}${unit}` : '', style: STYLES.small },
    ];
  });
  writeBlocks(pages, blocks, HEADLINE_KINDS.length);
  for (const text of describeCaveats(i18n, total)) pages.paragraph(text, STYLES.small);
}

/** Each group's total over all sheets, with its colours. */
function groupRows(i18n: ExportI18n, schedules: Schedule[], whole: Total): FigureRow[] {
  const parts = new Map(
    schedules.flatMap(({ groups }) => groups.map((group) => [group.records[0].shape, group])),
  );
  return [...groupsOf([...parts.keys()])].map(([name, firsts]) => {
    const members = firsts.map((shape) => parts.get(shape)!);
    const total = combined(members.map((member) => member.total));
    const { figures, remarks, caveats } = totalRow(i18n, asPartOf(whole, total), name);
    const records = members.flatMap((member) => member.records);
    const title = { name: name || i18n.t('measurements.ungrouped'), count: records.length };
    return { name: i18n.t('markedPdf.group', title), colors: colorsOf(records), figures, remarks, caveats };
  });
}

async function writeSection(
  pages: Pages,
  context: WriteContext,
  section: Section,
  sheets: readonly ReportedSheet[],
): Promise<void> {
  const { i18n } = context;
  const { t } = i18n;
  const parts = sheets.filter(({ schedules }) => schedules.has(section));
  const schedules = parts.map((part) => part.schedules.get(section)!);
  if (!parts.length) return;
  const whole = combined(schedules.map(({ total }) => total));
  const totalLine = { name: t('table.total'), figures: whole.figures, isTotal: true };
  const write = (nameTitle: string, rows: FigureRow[]): Promise<void> =>
    writeFigures(pages, context, { nameTitle, kinds: section.kinds, rows });
  const hasGroups = schedules.some(({ groups }) => groups.some(({ name }) => name));
  if (section === MAIN_SECTION) pages.space(BLOCK_GAP);
  else pages.heading(t(section.heading));
  if (hasGroups) {
    const rows = groupRows(i18n, schedules, whole);
    await write(t('measurement.group'), rows.length > 1 ? [...rows, totalLine] : rows);
  }
  if (parts.length > 1) {
    const rows = parts.map(({ sheet }, i) => {
      const { name, figures, remarks, caveats } = totalRow(
        i18n,
        asPartOf(whole, schedules[i].total),
        sheet.name,
      );
      return { name, figures, remarks, caveats };
    });
    if (hasGroups) pages.space(BLOCK_GAP);
    await write(t('table.sheet'), [...rows, totalLine]);
  } else if (!hasGroups && section !== MAIN_SECTION) await write('', [totalLine]);
  const hasTable = hasGroups || parts.length > 1 || section !== MAIN_SECTION;
  const showsNet = hasTable && section.kinds.some((kind) => GROSS_KINDS[kind] && whole.figures[kind]);
  const notes = showsNet ? section.notesOf(i18n, whole.records) : [];
  if (notes.length) pages.paragraph(notes.join(' '), STYLES.small);
}

/** Follows the title. Whoever reads no further must still see every warning. */
export async function writeSummary(
  pages: Pages,
  context: WriteContext,
  settings: ReportSettings,
  sheets: readonly ReportedSheet[],
): Promise<void> {
  const { i18n, pace } = context;
  writeParties(pages, i18n, settings);
  pages.space(BLOCK_GAP / 2);
  pages.rule();
  const totals = sheets.flatMap(({ schedules }) => schedules.get(MAIN_SECTION)?.total ?? []);
  if (totals.length) writeHeadline(pages, i18n, combined(totals));
  const warnings = textsBySheet(i18n, sheets, (sheet) => describeWarnings(i18n, sheet));
  for (const text of warnings) pages.paragraph(text, STYLES.warning);
  for (const section of SECTIONS)
    await writeSection(pages, { ...context, pace: () => pace() }, section, sheets);
}
