import { sum } from '../../../geometry/numbers.js';
import { mapPaced, paceWithin, type Pace } from '../../../pacer.js';
import type { TextStyle } from '../markup/surface.js';
import { STYLES, SWATCH_PITCH, type Cell, type Pages } from './pages.js';

/** A column to the right of the names. */
export interface Column {
  title: string;
  /** The part of a text that ends on the column's axis, such as a figure's whole digits. By default all of it. */
  headOf?: (text: string) => string;
  /** It stands close after the column before, in grey, as a margin does after its figure. */
  isAside?: boolean;
}

export interface TableRow {
  /** What the drawing calls the row: a number, or the colours of its shapes. */
  number?: string;
  colors?: string[];
  name: string;
  /** One for each column. */
  texts: string[];
  /** Lines of small print below it. */
  remarks?: string[];
  isTotal?: boolean;
  /** A heading stands above each run of rows with the same one. */
  group?: { name: string; colors: string[] };
}

export interface Table {
  numberTitle?: string;
  nameTitle: string;
  columns: Column[];
  rows: readonly TableRow[];
}

/** In points. */
const [COLUMN_GAP, ASIDE_GAP, EDGE, MIN_NAME_WIDTH] = [14, 4, 3, 110];
/** So many remarks stay on the page of their row. Further ones, such as a long traverse's calls, may run on. */
const KEPT_REMARKS = 3;
const BOLD = { ...STYLES.table, bold: true };

/** In points from the left border. `axis` is where the heads of its texts end, and is absent where they must wrap. */
interface Place {
  left: number;
  width: number;
  axis?: number;
}

interface Layout {
  name: Place;
  columns: Place[];
}

const widest = (widths: readonly number[]): number => widths.reduce((a, b) => Math.max(a, b), 0);

/** The numbers and the columns get the width that they need, and the name the rest. Too many columns wrap. */
async function layoutOf(
  pages: Pages,
  { numberTitle = '', columns, rows }: Table,
  pace: Pace,
): Promise<Layout> {
  const widthOf = (text: string): number => pages.file.typesetter.widthOf(text, BOLD);
  const measured = await mapPaced(rows, pace, ({ number = '', colors = [], group, texts }) => ({
    lead: Math.max(widthOf(number), SWATCH_PITCH * Math.max(colors.length, group?.colors.length ?? 0)),
    parts: texts.map((text, i) => {
      const head = widthOf(columns[i].headOf?.(text) ?? text);
      return { head, tail: widthOf(text) - head };
    }),
  }));
  const lead = widest([widthOf(numberTitle), ...measured.map((row) => row.lead)]);
  const nameLeft = EDGE + (lead && lead + COLUMN_GAP / 2);
  const needs = columns.map(({ title, isAside }, i) => {
    const [head, tail] = (['head', 'tail'] as const).map((side) =>
      widest(measured.map(({ parts }) => parts[i][side])),
    );
    return { tail, gap: isAside ? ASIDE_GAP : COLUMN_GAP, width: 1 + Math.max(head + tail, widthOf(title)) };
  });
  const needed = sum(needs.map(({ gap, width }) => gap + width));
  const shrink = Math.min(1, (pages.width - EDGE - nameLeft - MIN_NAME_WIDTH) / needed);
  let right = pages.width - EDGE - shrink * needed;
  return {
    name: { left: nameLeft, width: right - nameLeft },
    columns: needs.map(({ tail, gap, width }) => {
      right += shrink * (gap + width);
      return {
        left: right - shrink * width,
        width: shrink * width,
        axis: shrink < 1 ? undefined : right - tail,
      };
    }),
  };
}

function cellsOf(pages: Pages, { columns }: Table, layout: Layout, row: TableRow, isHeader = false): Cell[] {
  const style = row.isTotal || isHeader ? BOLD : STYLES.table;
  const figures = row.texts.map((text, i): Cell => {
    const { headOf, isAside } = columns[i];
    const { left, width, axis } = layout.columns[i];
    const own: TextStyle = isAside ? STYLES.small : style;
    if (isHeader || axis === undefined) return { text, style: own, left, width, isRightAligned: true };
    return {
      text,
      style: own,
      left: axis - pages.file.typesetter.widthOf(headOf?.(text) ?? text, own),
      width,
    };
  });
  return [
    { text: row.number ?? '', colors: row.colors, style, left: EDGE },
    { text: row.name, style, ...layout.name },
    ...figures,
  ];
}

/** Writes a table, whose header and group heading are repeated on each page. */
export async function writeTable(pages: Pages, table: Table, pace: Pace): Promise<void> {
  const { numberTitle, nameTitle, columns, rows } = table;
  const layout = await layoutOf(pages, table, paceWithin(pace, 0, 0.1));
  const titles = { number: numberTitle, name: nameTitle, texts: columns.map(({ title }) => title) };
  for (const [i, row] of rows.entries()) {
    await pace(0.1 + (0.9 * i) / rows.length);
    const { remarks = [], isTotal, group } = row;
    const heading = group ? [cellsOf(pages, table, layout, { ...group, texts: [] }, true)] : [];
    const cells = cellsOf(pages, table, layout, row);
    const notes = remarks.map((text) => [{ text, style: STYLES.small, left: layout.name.left }]);
    const startsGroup = group?.name !== rows[i - 1]?.group?.name;
    // A total must not stand alone on its page.
    const total = !isTotal && rows[i + 1]?.isTotal ? [cellsOf(pages, table, layout, rows[i + 1])] : [];
    const needed = [...(startsGroup ? heading : []), cells, ...notes.slice(0, KEPT_REMARKS), ...total].map(
      (line) => pages.heightOf(line),
    );
    const startsPage = i > 0 && sum(needed) > pages.heightLeft;
    if (startsPage) pages.newPage();
    if (startsPage || !i) pages.row(cellsOf(pages, table, layout, titles, true), { isShaded: true });
    if (startsPage || startsGroup) for (const line of heading) pages.row(line);
    pages.row(cells, { isShaded: isTotal });
    for (const line of notes) {
      await pace();
      pages.row(line);
    }
    pages.rule();
  }
}
