import { sum } from '../../../geometry/numbers.js';
import { STYLES, type Cell, type Pages } from './pages.js';

export interface TableRow {
  /** A key, a name, and then figures. */
  texts: string[];
  /** Lines of small print below it. */
  remarks?: string[];
  isTotal?: boolean;
  /** A heading stands above each run of rows with the same one. */
  group?: string;
}

/** In points. */
const [COLUMN_GAP, EDGE, MIN_NAME_WIDTH] = [12, 3, 110];
/** These stay on the page of their row. More, such as a long traverse's calls, may run on. */
const KEPT_REMARKS = 3;
const BOLD = { ...STYLES.table, bold: true };

/** The key and the figures get what they need, and the name the rest. Too many figures wrap. */
function widthsOf(pages: Pages, rows: readonly string[][]): number[] {
  const [key, , ...figures] = rows[0].map((_, i) =>
    i === 1
      ? 0
      : COLUMN_GAP +
        1 +
        rows.reduce((most, texts) => Math.max(most, pages.typesetter.widthOf(texts[i], BOLD)), 0),
  );
  const room = pages.width - 2 * EDGE + COLUMN_GAP - key;
  const shrink = Math.min(1, (room - MIN_NAME_WIDTH) / sum(figures));
  return [key, room - shrink * sum(figures), ...figures.map((width) => shrink * width)];
}

/** Its header and the group's heading are repeated on each page. */
export async function table(pages: Pages, header: string[], rows: readonly TableRow[]): Promise<void> {
  const widths = widthsOf(pages, [header, ...rows.map(({ texts }) => texts)]);
  const cellsOf = (texts: string[], isBold?: boolean): Cell[] =>
    texts.map((text, i) => ({
      text,
      style: isBold ? BOLD : STYLES.table,
      left: EDGE + sum(widths.slice(0, i)),
      width: widths[i] - COLUMN_GAP,
      isRightAligned: i > 1,
    }));
  for (const [i, { texts, remarks = [], isTotal, group }] of rows.entries()) {
    const heading = group ? [[{ text: group, style: BOLD, left: EDGE }]] : [];
    const cells = cellsOf(texts, isTotal);
    const notes = remarks.map((text) => [{ text, style: STYLES.small, left: EDGE + widths[0] }]);
    const startsGroup = group !== rows[i - 1]?.group;
    // A total must not stand alone on its page.
    const total = !isTotal && rows[i + 1]?.isTotal ? [cellsOf(rows[i + 1].texts, true)] : [];
    const needed = [...(startsGroup ? heading : []), cells, ...notes.slice(0, KEPT_REMARKS), ...total].map(
      (row) => pages.heightOf(row),
    );
    const startsPage = i > 0 && sum(needed) > pages.room;
    if (startsPage) pages.newPage();
    if (startsPage || !i) await pages.row(cellsOf(header, true), true);
    if (startsPage || startsGroup) for (const row of heading) await pages.row(row);
    await pages.row(cells, isTotal);
    for (const row of notes) await pages.row(row);
    pages.rule();
  }
}
