import { unlessThrown } from '../../unless-thrown.js';
import { broken, errorsOf, unsupported } from '../errors.js';
import type { FormatError, Question } from '../format-error.js';
import { columnsNamed, type Columns } from './column-names.js';
import type { ReadContext } from './context.js';
import type { Row } from './row.js';
import { cellOf, isNumeric, lineOf, numbersIn, sizeIn, type Table } from './table.js';

export interface Layout {
  columns: Columns;
  header?: Row;
  data: Row[];
  /** No header says which of the two coordinates comes first. */
  isOrderOpen?: boolean;
}

/** How much of a table is shown for choosing its columns. */
const PREVIEW = { rows: 5, columns: 12, characters: 24 };
/** No point lies higher than this in metres or feet, and hardly any lies nearer to a national grid's origin. */
const MAX_HEIGHT = 30_000;

/** N, S, E or W, from that letter or the whole word. */
export const hemisphereIn = (cell: string): string | undefined =>
  /^([nsew]|north|south|east|west)$/i.test(cell) ? cell[0].toUpperCase() : undefined;

/** Asks what each column holds, over the first rows. `columns` is the best guess. */
export function columnsQuestion(
  { rows }: Table,
  { columns, data }: Pick<Layout, 'columns' | 'data'>,
): Question {
  const above = rows[rows.indexOf(data[0]) - 1];
  const shown = [...(above?.cells.length > 1 ? [above] : []), ...data.slice(0, PREVIEW.rows)].slice(
    0,
    PREVIEW.rows,
  );
  const { length } = shown
    .toSorted((a, b) => b.cells.length - a.cells.length)[0]
    .cells.slice(0, PREVIEW.columns);
  const roleOf = (column: number): string =>
    Object.entries(columns).find(([, at]) => at === column)?.[0] ?? '';
  return {
    option: 'columns',
    rows: shown.map((row) =>
      Array.from({ length }, (_, column) => cellOf(row, column).slice(0, PREVIEW.characters)),
    ),
    guess: Array.from({ length }, (_, column) => roleOf(column)),
  };
}

export const askColumns = (
  table: Table,
  layout: Layout,
  key: 'read.whichColumns' | 'read.whichOrder' | 'read.chooseTwoColumns',
): FormatError => errorsOf('columns-needed', columnsQuestion(table, layout))(key);

/**
 * The columns of a list without a header. GDAL and ArcGIS write pixel, line, x and y: ArcGIS may count its rows first,
 * and GDAL may add a height. A surveyor writes a number, two coordinates in either order, a height and a code.
 */
function unnamed(table: Table, data: Row[]): Layout {
  const filled = Array.from({ length: 12 }, (_, column) => column).filter((column) =>
    data.some((row) => cellOf(row, column) && !hemisphereIn(cellOf(row, column))),
  );
  const isMostly = (test: (row: Row, i: number) => unknown): boolean =>
    data.filter(test).length > data.length / 2;
  // A column with a fault in it still counts, so that the fault is named.
  const isValue = (cell: string): boolean =>
    numbersIn(cell) > 0 || /^(nan|#.*|[-+]?\d+[.,]\d.*)$/i.test(cell);
  const numeric = filled.filter(
    (column) => data.filter((row) => isValue(cellOf(row, column))).length >= data.length / 2,
  );
  const sizeAt = (row: Row, column?: number): number => unlessThrown(() => sizeIn(table, row, column)) ?? NaN;
  const firsts = data.map((row) => cellOf(row, filled[0]));
  const areWhole = firsts.every((cell) => /^\d{1,5}([.,]0+)?$/.test(cell));
  const stepAt = (i: number): number => parseInt(firsts[i]) - parseInt(firsts[i - 1]);
  const counts = areWhole && firsts.every((cell, i) => (i ? stepAt(i) > 0 : parseInt(cell) < 10));
  const isSerial =
    areWhole &&
    data.length > 1 &&
    isMostly((_, i) => !i || stepAt(i) === 1) &&
    firsts.some((_, i) => stepAt(i) === 1);
  const afterFirst = numeric.filter((column) => column !== filled[0]);
  const [, , height, code] = afterFirst;
  const isSurvey = data.every(
    (row) =>
      afterFirst.slice(0, 2).every((column) => sizeAt(row, column) > MAX_HEIGHT) &&
      !(sizeAt(row, height) > MAX_HEIGHT) &&
      !/\d[.,]\d/.test(cellOf(row, code)),
  );
  const isLabelled =
    numeric[0] !== filled[0] ||
    isSerial ||
    (counts && afterFirst.length > 3) ||
    (areWhole && isSurvey && afterFirst.length > 1);
  const values = isLabelled ? afterFirst : numeric;
  if (values.length < 2) throw unsupported('read.notPoints');
  // Hemispheres in columns of their own may put the latitude first.
  const letters = data[0].cells.flatMap((cell) => hemisphereIn(cell) ?? []).join('');
  if (letters.length > 1 && values.length > 5) throw broken('read.headerNeeded');
  const pairAt = (first: number, second: number): Columns =>
    /^[NS][EW]/.test(letters) ? { east: second, north: first } : { east: first, north: second };
  if (values.length > 3 && !(isLabelled && isSurvey))
    return { data, columns: { pixelX: values[0], pixelY: values[1], ...pairAt(values[2], values[3]) } };
  const name = isLabelled ? filled[0] : filled.find((column) => !numeric.includes(column));
  const hasHemispheres = letters.length > 1 || /^[nsew]|[nsew]$/i.test(cellOf(data[0], values[0]));
  if (hasHemispheres) return { data, columns: { name, ...pairAt(values[0], values[1]) } };
  const layout = { data, columns: { name, north: values[0], east: values[1] }, isOrderOpen: true };
  // Three small numbers may be anything, such as a point's pixels with one coordinate missing.
  if (values.length > 2 && !data.every((row) => sizeAt(row, values[0]) > MAX_HEIGHT))
    throw askColumns(table, layout, 'read.whichColumns');
  return layout;
}

function withHeader(header: Row, data: Row[], isSpaced: boolean): Layout {
  const long = data.find(
    ({ cells }) => isSpaced && cells.slice(header.cells.length).filter(isNumeric).length > 1,
  );
  if (long) throw broken('read.tooManyValues', { where: lineOf(long) });
  const columns = columnsNamed(header.cells)!;
  // Mapwarper has two columns that name the map, and either may be blank.
  const cells = header.cells.map((name, column) => (data.some((row) => cellOf(row, column)) ? name : ''));
  return { columns: { ...columns, file: columnsNamed(cells)?.file }, header, data };
}

const countIn = ({ cells }: Row): number => cells.filter(numbersIn).length;

/** A row of numbers may hold names such as x and y too. It is a header only if numbers stand below those. */
function isHeader(row: Row, next = row): boolean {
  const columns = columnsNamed(row.cells);
  return !!columns && (countIn(row) < 2 || numbersIn(cellOf(next, columns.east)) > 0);
}

/** A total or an average. A point called "Total station" has more than that word, and as many numbers as any point. */
function isSummary(row: Row, pointNumbers: number): boolean {
  const [, rest] = /^(?:total|sum|summe|mean|average|rms)\b(.*)/i.exec(row.cells.find(Boolean) ?? '') ?? [];
  return rest !== undefined && (!/\w/.test(rest) || countIn(row) < pointNumbers);
}

/** The rows from `first` on that hold points. */
function dataFrom(rows: readonly Row[], first: number, pointNumbers: number, { note }: ReadContext): Row[] {
  const isText = (row: Row): boolean =>
    isSummary(row, pointNumbers) || ((row.cells.length < 2 || !/\d/.test(row.cells.join())) && !countIn(row));
  const data = rows.slice(first).filter((row) => !isText(row));
  if (!data.length) throw broken('read.onlyHeader');
  const skipped = rows
    .slice(first)
    .filter(isText)
    .map(({ line }) => String(line));
  if (skipped.length) note('read.linesSkipped', { count: skipped.length, lines: skipped.slice(0, 10) });
  return data;
}

const numbersPerPoint = ({ pixelX }: Columns): number => (pixelX === undefined ? 2 : 4);

/** The user's names stand in for a header. Surveyors name an order by its letters, as in PNEZD. */
function asChosen(table: Table, chosen: string, context: ReadContext): Layout {
  const { rows } = table;
  const cells = chosen.trim().split(/^[pnezd]{2,5}$/i.test(chosen.trim()) ? '' : ',');
  const columns = columnsNamed(cells);
  const isTwice = cells.some(
    (name, i) =>
      columns && [columns.east, columns.north].includes(cells.indexOf(name)) && cells.indexOf(name) < i,
  );
  const first = rows.findIndex((row) =>
    [columns?.east, columns?.north].every((column) => numbersIn(cellOf(row, column))),
  );
  if (!columns || isTwice || first < 0) {
    const data = rows.slice(
      Math.max(
        0,
        rows.findIndex((row) => countIn(row) > 1),
      ),
    );
    throw askColumns(table, { columns: columns ?? {}, data }, 'read.chooseTwoColumns');
  }
  return {
    columns,
    header: { line: 0, cells },
    data: dataFrom(rows, first, numbersPerPoint(columns), context),
  };
}

/** Finds the columns and the rows of data, below any title. */
export function layOut(table: Table, context: ReadContext): Layout {
  const { rows, isSpaced } = table;
  if (context.options.columns !== undefined && rows.length)
    return asChosen(table, context.options.columns, context);
  const header = rows.slice(0, 50).findIndex((row, i) => isHeader(row, rows[i + 1]));
  if (header >= 0) {
    const data = dataFrom(rows, header + 1, numbersPerPoint(columnsNamed(rows[header].cells)!), context);
    return withHeader(rows[header], data, isSpaced);
  }
  // A title may hold a number or two, such as a date.
  const usual = rows.map(countIn).sort((a, b) => a - b)[rows.length >> 1];
  const first = rows.findIndex((row) => countIn(row) >= (usual === 2 ? 2 : 3));
  if (first < 0) throw unsupported('read.notPoints');
  const layout = unnamed(table, dataFrom(rows, first, usual === 2 ? 2 : 4, context));
  if (layout.columns.pixelX !== undefined && rows[first - 1]?.cells.length >= 4)
    context.note('read.unknownColumns');
  return layout;
}
