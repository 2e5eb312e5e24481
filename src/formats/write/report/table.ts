import { sum } from '../../../geometry/numbers.js';
import { mapPaced, paceWithin, type Pace } from '../../../pacer.js';
import { STYLES, type Cell, type Pages } from './pages.js';

export interface TableRow {
  /** A number, a name, and then figures. */
  texts: string[];
  /** Lines of small print below it. */
  remarks?: string[];
  isTotal?: boolean;
  /** A heading stands above each run of rows with the same one. */
  group?: string;
}

/** In points. */
const [COLUMN_GAP, EDGE, MIN_NAME_WIDTH] = [12, 3, 110];
/** So many remarks stay on the page of their row. Further ones, such as a long traverse's calls, may run on. */
const KEPT_REMARKS = 3;
const BOLD = { ...STYLES.table, bold: true };

/** The number and the figures get the width that they need, and the name the rest. Too many figures wrap. */
async function widthsOf(pages: Pages, rows: readonly string[][], pace: Pace): Promise<number[]> {
  const { typesetter } = pages.file;
  const measured = await mapPaced(rows, pace, (texts) =>
    texts.map((text, i) => (i === 1 ? 0 : typesetter.widthOf(text, BOLD))),
  );
  const [number, , ...figures] = rows[0].map(
    (_, i) => COLUMN_GAP + 1 + measured.reduce((widest, widths) => Math.max(widest, widths[i]), 0),
  );
  const rest = pages.width - 2 * EDGE + COLUMN_GAP - number;
  const shrink = Math.min(1, (rest - MIN_NAME_WIDTH) / sum(figures));
  return [number, rest - shrink * sum(figures), ...figures.map((width) => shrink * width)];
}

/** Writes a table, whose header and group heading are repeated on each page. */
export async function table(
  pages: Pages,
  header: string[],
  rows: readonly TableRow[],
  pace: Pace,
): Promise<void> {
  const widths = await widthsOf(pages, [header, ...rows.map(({ texts }) => texts)], paceWithin(pace, 0, 0.1));
  const cellsOf = (texts: string[], isBold?: boolean): Cell[] =>
    texts.map((text, i) => ({
      text,
      style: isBold ? BOLD : STYLES.table,
      left: EDGE + sum(widths.slice(0, i)),
      width: widths[i] - COLUMN_GAP,
      isRightAligned: i > 1,
    }));
  for (const [i, { texts, remarks = [], isTotal, group }] of rows.entries()) {
    await pace(0.1 + (0.9 * i) / rows.length);
    const heading = group ? [[{ text: group, style: BOLD, left: EDGE }]] : [];
    const cells = cellsOf(texts, isTotal);
    const notes = remarks.map((text) => [{ text, style: STYLES.small, left: EDGE + widths[0] }]);
    const startsGroup = group !== rows[i - 1]?.group;
    // A total must not stand alone on its page.
    const total = !isTotal && rows[i + 1]?.isTotal ? [cellsOf(rows[i + 1].texts, true)] : [];
    const needed = [...(startsGroup ? heading : []), cells, ...notes.slice(0, KEPT_REMARKS), ...total].map(
      (row) => pages.heightOf(row),
    );
    const startsPage = i > 0 && sum(needed) > pages.heightLeft;
    if (startsPage) pages.newPage();
    if (startsPage || !i) pages.row(cellsOf(header, true), true);
    if (startsPage || startsGroup) for (const row of heading) pages.row(row);
    pages.row(cells, isTotal);
    for (const row of notes) {
      await pace();
      pages.row(row);
    }
    pages.rule();
  }
}
