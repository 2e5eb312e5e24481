import { broken, unsupported } from '../errors.js';
import type { Note } from './context.js';
import { cellOf, isNumeric, lineOf, numbersIn, type Row, type Table } from './table.js';

const NAMES = {
  pixelX:
    /^((source|src|pixel|px|image|img|im|resource)x|x(source|pixel|px|image|img)|px|pixel|col|column|sample|u)$/,
  pixelY: /^((source|src|pixel|px|image|img|im|resource)y|y(source|pixel|px|image|img)|py|line|row|v)$/,
  east: /^((map|geo|world|target|dest|dst)x|x(map|geo|world)|(gps)?(lo?ng?|longitude)|east(ing)?|e|rechtswert)$/,
  north: /^((map|geo|world|target|dest|dst)y|y(map|geo|world)|(gps)?lat(itude)?|north(ing)?|n|hochwert)$/,
  x: /^x$/,
  y: /^y$/,
  enabled: /^(enabled?|use|used|active)$/,
  accuracy: /^(accuracy|acc|horizontalaccuracy)m?$/,
  pixelAccuracy: /^pixelaccuracy$/,
  fixTime: /^fixtime$/,
  basemap: /^basemap$/,
  basemapAccuracy: /^basemapaccuracy$/,
  basemapScaleAccuracy: /^basemapscaleaccuracy$/,
  matched: /^matched$/,
  name: /^(name|label|title|id|point|description)$/,
  file: /^(file|filename|image|imagename|imname|mapid|pageid)$/,
  dpi: /^dpi$/,
  model: /^model$/,
  kind: /^imagekind$/,
};

export type Columns = Partial<Record<keyof typeof NAMES, number>>;

export interface Layout {
  columns: Columns;
  header?: Row;
  data: Row[];
}

/** N, S, E or W, from that letter or the whole word. */
export const hemisphereIn = (cell: string): string | undefined =>
  /^([nsew]|north|south|east|west)$/i.test(cell) ? cell[0].toUpperCase() : undefined;

function named({ cells }: Row): Columns | undefined {
  const names = cells.map((cell) =>
    cell
      .toLowerCase()
      .replace(/\([^(]*\)|\[[^[]*\]|[^a-z]/g, '')
      .replace(/(?<=...)(deg|dd|wgs|dms|degrees)$/, '')
      .replace(/^(lat|lon|long|latitude|longitude)([dnsew]|north|south|east|west)$/, '$1'),
  );
  const columns: Columns = {};
  for (const [key, pattern] of Object.entries(NAMES)) {
    const found = names.flatMap((name, index) => (pattern.test(name) ? [index] : []));
    if (found.length) columns[key as keyof Columns] = found[0];
    // GDAL's own spelling is x, y, X, Y.
    if (found.length === 2 && (key === 'x' || key === 'y'))
      columns[key === 'x' ? 'east' : 'north'] ??= found[1];
  }
  const { x, y, ...rest } = columns;
  // Plain x and y are whichever pair has no other name.
  const all = rest.east === undefined ? { east: x, north: y, ...rest } : { pixelX: x, pixelY: y, ...rest };
  return all.east !== undefined && all.north !== undefined ? all : undefined;
}

/** GDAL and ArcGIS write pixel, line, x and y. ArcGIS may count its rows first; GDAL may add a height. */
function unnamed(rows: readonly Row[]): Columns {
  const filled = Array.from({ length: 12 }, (_, column) => column).filter((column) =>
    rows.some((row) => cellOf(row, column) && !hemisphereIn(cellOf(row, column))),
  );
  const firsts = rows.map(({ cells }) => cells[filled[0]] ?? '');
  const counts = firsts.every(
    (cell, i) =>
      /^\d+([.,]0+)?$/.test(cell) && (i ? parseInt(cell) > parseInt(firsts[i - 1]) : parseInt(cell) < 10),
  );
  const isLabelled = filled.length > 4 && (counts || !firsts.some(isNumeric));
  const [pixelX, pixelY, east, north] = filled.slice(isLabelled ? 1 : 0);
  if (north === undefined) throw broken('read.tooFewColumns');
  // Hemispheres in columns of their own may put the latitude first.
  const letters = rows[0].cells.flatMap((cell) => hemisphereIn(cell) ?? []).join('');
  if (letters.length > 1 && filled.length > (isLabelled ? 6 : 5)) throw broken('read.headerNeeded');
  return /^[NS][EW]/.test(letters)
    ? { pixelX, pixelY, east: north, north: east }
    : { pixelX, pixelY, east, north };
}

function withHeader(header: Row, data: Row[], isSpaced: boolean): Layout {
  const long = data.find(
    ({ cells }) => isSpaced && cells.slice(header.cells.length).filter(isNumeric).length > 1,
  );
  if (long) throw broken('read.tooManyValues', { where: lineOf(long) });
  const columns = named(header)!;
  // Mapwarper has two columns that name the map, and either may be blank.
  const cells = header.cells.map((name, column) => (data.some((row) => cellOf(row, column)) ? name : ''));
  return { columns: { ...columns, file: named({ ...header, cells })?.file }, header, data };
}

const countIn = ({ cells }: Row): number => cells.filter(numbersIn).length;

/** A row of four numbers may hold names such as x and y too. It is a header only if numbers stand below those. */
function isHeader(row: Row, next = row): boolean {
  const columns = named(row);
  return !!columns && (countIn(row) < 4 || numbersIn(cellOf(next, columns.east)) > 0);
}

/** A total or an average. A point called "Total station" has more than that word, and as many numbers as any point. */
function isSummary(row: Row, pointNumbers: number): boolean {
  const [, rest] = /^(?:total|sum|summe|mean|average|rms)\b(.*)/i.exec(row.cells.find(Boolean) ?? '') ?? [];
  return rest !== undefined && (!/\w/.test(rest) || countIn(row) < pointNumbers);
}

/** Finds the columns and the rows of data, below any title. */
export function layOut({ rows, isSpaced }: Table, note: Note): Layout {
  const header = rows.slice(0, 50).findIndex((row, i) => isHeader(row, rows[i + 1]));
  const first = header >= 0 ? header + 1 : rows.findIndex((row) => countIn(row) >= 3);
  if (first < 0) {
    throw unsupported('read.notPoints');
  }
  const pointNumbers = header >= 0 && named(rows[header])!.pixelX === undefined ? 2 : 4;
  const isText = (row: Row): boolean =>
    isSummary(row, pointNumbers) || ((row.cells.length < 2 || !/\d/.test(row.cells.join())) && !countIn(row));
  const data = rows.slice(first).filter((row) => !isText(row));
  if (!data.length) throw broken('read.onlyHeader');
  const skipped = rows
    .slice(first)
    .filter(isText)
    .map(({ line }) => String(line));
  if (skipped.length) note('read.linesSkipped', { count: skipped.length, lines: skipped.slice(0, 10) });
  if (header >= 0) return withHeader(rows[header], data, isSpaced);
  if (first > 0 && rows[first - 1].cells.length >= 4) {
    note('read.unknownColumns');
  }
  return { columns: unnamed(data), data };
}
