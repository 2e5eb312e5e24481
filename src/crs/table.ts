import type { LngLat } from '../geodesy/types.js';
import table from './epsg.json';
import { plainName } from './names.js';
import { chooseShift, type Shift } from './shifts.js';
import type { Area } from './types.js';

// scripts/epsg/make.mjs writes the table: each line is a row, with `|` between its fields.

export interface Entry {
  datum: string;
  area: Area;
  definition: string;
  degreesPerUnit?: number;
}

const numbers = (text: string): number[] => text.split(',').map(Number);
const rowsFor = (lines: readonly string[], key: string | number): string[][] =>
  lines.filter((line) => line.startsWith(`${key}|`)).map((line) => line.split('|').slice(1));

export function entryOf(code: number): Entry | undefined {
  const [datum, area, definition, unit] = rowsFor(table.systems, code)[0] ?? [];
  if (!datum) return undefined;
  return {
    datum,
    area: numbers(area) as Area,
    definition: `+proj=${definition}`,
    ...(unit && { degreesPerUnit: Number(unit) }),
  };
}

export const datumNamed = (name: string): string | undefined =>
  rowsFor(table.datums, plainName(name))[0]?.[0];

/** The code of a system whose WKT alone would be misread or refused. */
export const misreadCode = (name: string): number | undefined =>
  Number(rowsFor(table.misread, plainName(name))[0]?.[0]) || undefined;

/** EPSG numbers a geographic system this far below its datum. */
export const BELOW_DATUM = 2000;

/** The shift that PROJ would choose without grids. The table lists a datum's shifts in its order of preference. */
export function shiftOf(datum: string, position?: LngLat): Shift | undefined {
  const all = rowsFor(table.shifts, datum).map(([area, accuracy, values]): Shift => ({
    area: numbers(area) as Area,
    accuracy: Number(accuracy),
    values: numbers(values),
  }));
  return chooseShift(all, position);
}
