import Papa from 'papaparse';
import type { Measured } from '../../calibration/types.js';
import { mapPaced, type Pace } from '../../pacer.js';
import { FIGURE_DIMENSIONS, type FigureKind } from '../../project/record.js';
import {
  isAreaUnit,
  isImperial,
  isLengthUnit,
  METERS,
  SQUARE_METERS,
  volumeSideOf,
  type Units,
} from '../../units/units.js';

/** Two digits of a margin keep rounding small against it, even in the sum of a long column. */
const MARGIN_DIGITS = 2;
/** Of a figure with next to no margin: a millimetre in 10 km. */
const MAX_DIGITS = 7;
/** As a share of a step: round-off must not push a margin up by one. */
const SLACK = 1e-6;
/** The most that `Intl.NumberFormat` takes in every browser. */
const MAX_DECIMALS = 20;
/** A formula, to a spreadsheet. papaparse's own pattern takes in negative numbers, and misses a cell with a line break. */
const FORMULA = /^(?!-\d+([.,]\d+)?$)(\s*[=+\-@]|[\t\r])/;

export interface Unit {
  name: string;
  /** In metres, square metres or cubic metres. */
  size: number;
}

/** One unit for a whole column, so that a spreadsheet can add it up. */
export function unitOf(kind: FigureKind, units: Units = 'metric'): Unit {
  const length = isLengthUnit(units) ? units : isImperial(units) ? 'ft' : 'm';
  const area = [units, `${length}2`].find(isAreaUnit) ?? 'm2';
  const side = volumeSideOf(units);
  return {
    length: { name: length, size: METERS[length] },
    area: { name: area, size: SQUARE_METERS[area] },
    volume: { name: `${side}3`, size: METERS[side] ** 3 },
    angle: { name: 'degrees', size: 1 },
    count: { name: 'count', size: 1 },
  }[FIGURE_DIMENSIONS[kind]];
}

/** A value and its margin, which is rounded up. Both end at the same place. */
export function numberCells(
  figure: Measured | undefined,
  { size }: Unit,
  decimalMark = '.',
): [string, string] {
  if (!figure) return ['', ''];
  const [value, margin] = [figure.value / size, figure.margin / size];
  const placeOf = (number: number, digits: number): number => Math.floor(Math.log10(number)) + 1 - digits;
  const place = Math.max(placeOf(margin, MARGIN_DIGITS), placeOf(Math.abs(value), MAX_DIGITS), -MAX_DECIMALS);
  const step = 10 ** place;
  const print = (steps: number): string =>
    (steps * step)
      .toFixed(Math.max(0, -place))
      .replace(/\.0*$|(\.\d*[1-9])0+$/, '$1')
      .replace('.', decimalMark);
  return [print(Math.round(value / step)), print(Math.ceil(margin / step - SLACK))];
}

/** Remarks in one cell. A semicolon follows each that does not end a sentence. */
export const joinRemarks = (remarks: readonly string[]): string =>
  remarks
    .map((remark, i) => (i === remarks.length - 1 || remark.endsWith('.') ? remark : `${remark};`))
    .join(' ');

/** Rows as lines of text. A cell that starts like a formula gets a leading apostrophe. */
export async function delimited(rows: readonly string[][], delimiter: string, pace: Pace): Promise<string> {
  const printRow = (row: string[]): string =>
    `${Papa.unparse([row], { delimiter, escapeFormulae: FORMULA })}\r\n`;
  return (await mapPaced(rows, () => pace(), printRow)).join('');
}

/** Without the byte order mark, Excel reads UTF-8 as a legacy code page. */
export const csvOf = async (rows: readonly string[][], pace: Pace): Promise<string> =>
  `\uFEFF${await delimited(rows, ',', pace)}`;
