import { parseCoordinates } from '../../units/coordinates.js';
import { unlessThrown } from '../../unless-thrown.js';
import type { Row } from './row.js';
import { geometryOfWkt } from './wkt-geometry.js';

// Cells that hold both coordinates of a point.

/** The two values, and whether the cell itself says that the first is the easting or longitude. */
interface Pair {
  values: string[];
  isEastFirst: boolean;
}

/** With decimal points, and then with decimal commas. A height may follow. */
const DECIMAL_PAIRS = [
  /^[([]?([-+]?\d+\.\d+)°?(?: ?[,;/] ?| )([-+]?\d+\.\d+)°?(?:, ?[-+]?[\d.]+)?[)\]]?$/,
  /^[([]?([-+]?\d+,\d+)°?(?: ?[;/] ?|,? )([-+]?\d+,\d+)°?[)\]]?$/,
];
/** A column is one of pairs from this share of its rows. Where a value is whole, as in "47, 8.5", a cell alone proves nothing. */
const MIN_SHARE = 0.5;
const ANY_PAIR = /^[([]?([-+]?\d+(?:\.\d+)?)(?: ?[,;/] ?| )([-+]?\d+(?:\.\d+)?)[)\]]?$/;

export function pairIn(cell: string, patterns = DECIMAL_PAIRS): Pair | undefined {
  if (cell.length > 200) return undefined;
  const [, ...values] =
    patterns.map((pattern) => pattern.exec(cell.replace(/\s+/g, ' '))).find(Boolean) ?? [];
  if (values.length) return { values, isEastFirst: false };
  const geometry = geometryOfWkt(cell);
  const hasHemispheres =
    /\d/.test(cell) && /^[^a-z]*[NS][^a-z]+[EW][^a-z]*$|^[^a-z]*[EW][^a-z]+[NS][^a-z]*$/i.test(cell);
  const position =
    geometry?.type === 'Point'
      ? geometry.coordinates
      : hasHemispheres && unlessThrown(() => parseCoordinates(cell));
  if (!position) return undefined;
  return { values: position.slice(0, 2).map((value) => Number(value).toFixed(10)), isEastFirst: true };
}

/** What the two columns are called, in the order of their values. */
function namesFor(title: string, pairs: readonly Pair[]): string[] {
  if (/pixel|image|source/i.test(title)) return ['pixel x', 'pixel y'];
  const areDegrees = pairs.every(({ values }) => values.every((value) => Math.abs(parseFloat(value)) <= 360));
  const saysEastFirst = /lo?ng?.*lat|east.*north|(?<![a-z])x\W*y/i.test(title);
  const saysNorthFirst = /lat.*(lon|lng)|north.*east|(?<![a-z])y\W*x/i.test(title);
  // Degrees are copied from a map latitude first.
  const isEastFirst = pairs[0].isEastFirst || saysEastFirst || (!saysNorthFirst && !areDegrees);
  const names = areDegrees ? ['longitude', 'latitude'] : ['easting', 'northing'];
  return isEastFirst ? names : names.reverse();
}

/** Makes two columns of each column of pairs, unless the rows have the same values in columns of their own. */
export function withPairsParted(rows: Row[]): Row[] {
  const withDigits = rows.filter(({ cells }) => /\d/.test(cells.join()));
  const columns = new Set(
    withDigits.slice(0, 50).flatMap(({ cells }) => cells.flatMap((cell, i) => (pairIn(cell) ? i : []))),
  );
  return [...columns]
    .sort((a, b) => b - a)
    .reduce((before, column) => {
      const found = before.map(({ cells }) => pairIn(cells[column] ?? '', [...DECIMAL_PAIRS, ANY_PAIR]));
      const [first, pairs] = [found.findIndex(Boolean), found.filter((pair) => !!pair)];
      const numbers = before[first].cells
        .toSpliced(column, 1)
        .map((cell) => parseFloat(cell.replace(',', '.')));
      const isRepeated = pairs[0].values.every((value) =>
        numbers.some((own) => Math.abs(own - parseFloat(value.replace(',', '.'))) < 1e-4),
      );
      if (isRepeated || pairs.length < MIN_SHARE * withDigits.length) return before;
      const title = before[first - 1]?.cells[column];
      const names = namesFor(title ?? '', pairs);
      const parted = before.map((row, i) =>
        row.cells.length > column
          ? {
              ...row,
              cells: row.cells.toSpliced(
                column,
                1,
                ...(found[i]?.values ?? (i === first - 1 ? names : [row.cells[column], ''])),
              ),
            }
          : row,
      );
      // Without a header, other numbers beside the pair may be its pixels.
      if (title !== undefined || numbers.filter(Number.isFinite).length > 1) return parted;
      const header = [
        ...Array.from({ length: column }, (_, i) => (i ? '' : 'name')),
        ...names,
        ...(column ? [] : ['name']),
      ];
      return parted.toSpliced(first, 0, { line: 0, cells: header });
    }, rows);
}
