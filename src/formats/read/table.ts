import Papa from 'papaparse';
import { readingMessage } from '../../messages/en/reading.js';
import type { Message } from '../../messages/message.js';
import { readAngle } from '../../units/coordinates.js';
import { normalizeTyped, parseNumber } from '../../units/parse-number.js';
import { broken } from '../errors.js';
import { pairIn, withPairsParted } from './paired-cells.js';
import type { Row } from './row.js';
import { crsOfWkt, isWkt } from './wkt-geometry.js';

/** The rows of a text file that are not blank or comments, however they are delimited. */
export interface Table {
  rows: Row[];
  /** The delimiter is white space, so no cell contains any. */
  isSpaced: boolean;
  /** What a `#CRS:` line or a geometry says. */
  crs?: string;
  /** A cell as a number. Throws an error that names the line. */
  number(row: Row, column: number): number;
}

/** The space stands for any run of white space. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 200;
const NUMBER = /^([-+]?) ?([\d.,](?:[\d.,]| (?=\d{3}(?!\d)))*)(e[-+]?\d+)?$/i;
const DECIMAL_COMMA = /^[-+]?(\d+,(\d{1,2}|\d{4,})|(0|\d{4,}),\d+|[\d. ]+[. ]\d{3},\d+)(e.*)?$/i;

export const isNumeric = (cell = ''): boolean => cell.length < 60 && /\d/.test(cell) && NUMBER.test(cell);

export const cellOf = ({ cells }: Row, column?: number): string => cells[column ?? -1] ?? '';

/** A cell's absolute value. Nothing where it is empty. */
export const sizeIn = (table: Table, row: Row, column?: number): number | undefined =>
  cellOf(row, column) ? Math.abs(table.number(row, column!)) : undefined;

export const lineOf = ({ line }: Row): Message => readingMessage('read.line', { number: String(line) });

/** How many numbers a cell holds. "25 8" is no angle here, since commas cut "0,25 8,5" into such cells. */
export function numbersIn(cell: string): number {
  if (isNumeric(cell)) return 1;
  return !/^[-+]?\d+ \d+$/.test(cell) && readAngle(cell) ? (cell.match(/\d[\d.,]*/g)?.length ?? 0) : 0;
}

/**
 * Keeps a pair of angles such as `N 51 30.5 W 0 7.5` from being split at their spaces, where those are the
 * delimiter.
 */
function withAnglesJoined(text: string): string {
  const join = (_: string, ...angles: string[]): string =>
    angles
      .slice(0, 2)
      .map((angle) => angle.replace(/ (?=[NSEW])|(?<=[NSEW]) /, '').replaceAll(' ', ':'))
      .join(' ');
  return [String.raw`\d+ \d+ [\d.,]+`, String.raw`\d+ [\d.,]+`].reduce(
    (joined, angle) =>
      joined
        .replace(new RegExp(`(?<!\\S)([NSEW] ?${angle}) ([NSEW] ?${angle}) ?$`, 'gm'), join)
        .replace(new RegExp(`(?<!\\S)(${angle} ?[NSEW]) (${angle} ?[NSEW])(?!\\S)`, 'g'), join),
    text,
  );
}

const tidy = (cell: string): string => {
  const text = cell.trim();
  const plain = normalizeTyped(text).replace(/^'|'(?=\d{3})/g, '');
  return isNumeric(plain) ? plain : text;
};

function split(text: string, delimiter: string): Row[] {
  const evened =
    delimiter === ' ' ? withAnglesJoined(text.replace(/^[^\S\n]+/gm, '').replace(/[^\S\n]+/g, ' ')) : text;
  let line = 1;
  return Papa.parse<string[]>(evened, { delimiter, newline: '\n' }).data.map((cells) => {
    const row = { line, cells: cells.map(tidy) };
    line += cells.join().split('\n').length;
    while (row.cells.at(-1) === '') row.cells.pop();
    return row;
  });
}

/** The delimiter that leaves a whole position or geometry in one cell of most rows. Others would cut it up. */
function delimiterAroundPositions(sample: string): string | undefined {
  const isQuoted = sample.includes('"');
  const holdsPosition = ({ cells }: Row): boolean =>
    cells.some((cell) => isWkt(cell) || ((cells.length > 1 || isQuoted) && pairIn(cell)));
  const delimiters = DELIMITERS.filter(
    (one) => one !== ' ' && sample.replace(/SRID=\d+;/gi, '').includes(one),
  );
  return [...delimiters, '\t'].find((delimiter) => {
    const rows = split(sample, delimiter);
    return rows.filter(holdsPosition).length >= rows.length / 2;
  });
}

/** A spreadsheet that has saved the line splits it at its commas and doubles its quotes. */
function crsIn(line: string): string {
  const text = line.replace(/^[\s"]*#\s*CRS\s*:/i, '').replace(/[\s,;]+$/, '');
  if (!text.includes('""')) return text.replace(/[;\t]/g, ',').replace(/\]"$/, ']').trim();
  return text
    .replace(/""?/g, (quotes) => quotes.slice(1))
    .replace(/[;\t]/g, ',')
    .trim();
}

export function parseTable(whole: string): Table {
  let crs: string | undefined;
  const lines = whole
    .replaceAll('\x1a', '')
    .split(/\r*\n|\r/)
    .map((line) => {
      if (/^[\s"]*#\s*CRS\s*:/i.test(line)) crs = crsIn(line) || undefined;
      // A header may be written as a comment, and a spreadsheet's errors start like one.
      return /^[\s"]*(#\s*CRS\s*:|\/\/|```|sep=.\s*$|#(?!.*(source|pixel|map)_?x|[A-Z/0]+[!?]|N\/A))/i.test(
        line,
      )
        ? ''
        : line;
    });
  const sample = (lines.some((line) => /\d/.test(line)) ? lines.filter((line) => /\d/.test(line)) : lines)
    .slice(0, SAMPLE_LINES)
    .join('\n');
  // A cell that ends in a comma shows that the comma, and not the space after it, is the delimiter.
  const scoreOf = (delimiter: string): number =>
    split(sample, delimiter).reduce(
      (score, { cells }) =>
        cells.reduce(
          (sum, cell) => sum + (cell.endsWith(',') ? 0 : numbersIn(cell)),
          score + (cells.length > 1 ? 0.01 : 0),
        ),
      0,
    );
  const scores = DELIMITERS.map(scoreOf);
  // Six lines of one number each are a world file, whose commas are decimal.
  const isLone = (line: string): boolean =>
    isNumeric(tidy(line)) && /^[^,\s]*(,[^,.\s]*)?$/.test(line.trim());
  const isColumn =
    sample.split('\n').length <= 6 && sample.split('\n').every(isLone) && !/^[a-z]+,[a-z]+$/im.test(whole);
  // Tabs and semicolons are never inside a number or a name, as spaces and commas may be. Below a header that they
  // part, a name and two numbers are enough: split at spaces, "Plot 12" would give a third.
  const partsHeader = (delimiter: string): boolean =>
    lines.some((line) => !/\d/.test(line) && line.split(delimiter).filter((cell) => cell.trim()).length > 2);
  const sure = DELIMITERS.slice(0, 3).findIndex(
    (delimiter, i) => scores[i] >= (partsHeader(delimiter) ? 2 : 3) * sample.split('\n').length,
  );
  const likeliest = DELIMITERS[sure < 0 ? scores.indexOf(Math.max(...scores)) : sure];
  const delimiter = isColumn ? '\t' : (delimiterAroundPositions(sample) ?? likeliest);
  const unparted = split(lines.join('\n'), delimiter).filter(({ cells }) => cells.length);
  crs ??= crsOfWkt(unparted.at(-1)?.cells.find(isWkt) ?? '');
  const rows = withPairsParted(unparted);

  const cells = rows.flatMap((row) => row.cells.filter(isNumeric));
  const hasCommas = cells.some((cell) => DECIMAL_COMMA.test(cell));
  const hasPoints = cells.some((cell) =>
    DECIMAL_COMMA.test(cell.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))),
  );
  const locale = hasCommas === hasPoints ? undefined : hasCommas ? 'de' : 'en';
  const number = (row: Row, column: number): number => {
    const cell = cellOf(row, column);
    if (!cell) throw broken('read.emptyColumn', { where: lineOf(row), column: column + 1 });
    if (!isNumeric(cell)) throw broken('read.notNumberAt', { where: lineOf(row), text: cell.slice(0, 40) });
    const [, sign, digits, exponent = ''] = NUMBER.exec(cell)!;
    try {
      const value = Number(`${sign}${parseNumber(digits, locale)}`) * 10 ** Number(exponent.slice(1));
      if (Math.abs(value) < 1e11) return value;
    } catch (error) {
      throw broken('read.problemAt', { where: lineOf(row), problem: error as Error });
    }
    throw broken('read.hugeCoordinate', { where: lineOf(row), text: cell });
  };
  return { rows, isSpaced: delimiter === ' ', crs, number };
}
