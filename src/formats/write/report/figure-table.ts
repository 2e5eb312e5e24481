import type { I18n } from '../../../i18n/i18n.js';
import { mapPaced, paceWithin } from '../../../pacer.js';
import type { FigureKind, Figures } from '../../../project/record.js';
import type { WriteContext } from '../context.js';
import { columnsOf } from '../rows.js';
import { STYLES, type Pages } from './pages.js';
import { writeTable, type Column, type Table, type TableRow } from './table.js';

export interface FigureRow extends Omit<TableRow, 'texts'> {
  figures: Figures;
  /** Those of its remarks that may become a footnote. */
  caveats?: string[];
}

export interface FigureTable extends Omit<Table, 'columns' | 'rows'> {
  /** Those that no row has are left out. */
  kinds: FigureKind[];
  rows: readonly FigureRow[];
}

const FOOTNOTE_LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** The mark of each caveat that more than one row has. */
function footnotesOf(rows: readonly FigureRow[]): Map<string, string> {
  const counts = new Map<string, number>();
  for (const text of rows.flatMap(({ caveats = [] }) => caveats))
    counts.set(text, (counts.get(text) ?? 0) + 1);
  const repeated = [...counts].filter(([, count]) => count > 1).slice(0, FOOTNOTE_LETTERS.length);
  return new Map(repeated.map(([text], i) => [text, `(${FOOTNOTE_LETTERS[i]})`]));
}

/** A figure's column, aligned where its whole digits end, and that of its margin. */
function columnsFor(i18n: I18n, kind: FigureKind): Column[] {
  const endOfWhole = new RegExp(`[${i18n.decimalMark}'"°]| (?!\\d)|$`);
  return [
    { title: i18n.figureName(kind), headOf: (text) => text.slice(0, text.search(endOfWhole)) },
    { title: '', headOf: () => '', isAside: true },
  ];
}

function textsOf(i18n: I18n, kind: FigureKind, { [kind]: figure }: Figures): string[] {
  if (!figure) return ['', ''];
  const { number, unit, margin } = i18n.parts(kind, figure, { withMargin: true });
  return [number + unit, figure.margin ? `± ${margin}` : ''];
}

/** Writes rows of figures with their margins, and below them each repeated caveat once. */
export async function writeFigures(
  pages: Pages,
  { i18n, pace }: WriteContext,
  { kinds: wanted, rows, ...titles }: FigureTable,
): Promise<void> {
  const kinds = columnsOf(rows).filter((kind) => wanted.includes(kind));
  const footnotes = footnotesOf(rows);
  const lines = await mapPaced(rows, paceWithin(pace, 0, 0.3), (row): TableRow => {
    const noted = (row.caveats ?? []).filter((text) => footnotes.has(text));
    return {
      ...row,
      name: [row.name, ...noted.map((text) => footnotes.get(text))].join(' '),
      remarks: row.remarks?.filter((text) => !noted.includes(text)),
      texts: kinds.flatMap((kind) => textsOf(i18n, kind, row.figures)),
    };
  });
  const columns = kinds.flatMap((kind) => columnsFor(i18n, kind));
  await writeTable(pages, { ...titles, columns, rows: lines }, paceWithin(pace, 0.3, 1));
  for (const [text, mark] of footnotes) pages.paragraph(`${mark} ${text}`, STYLES.small);
}
