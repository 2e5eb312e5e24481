import type { LngLat } from '../geodesy/types.js';
import table from './epsg.json';
import { plainName } from './names.js';
import type { Area } from './types.js';

// scripts/epsg/make.mjs writes the table: lines of fields, parted by bars.

export interface Entry {
  datum: string;
  area: Area;
  definition: string;
  degreesPerUnit?: number;
}

export interface Shift {
  area: Area;
  accuracy: number;
  values: number[];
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

const widthOf = ([west, , east]: Area): number => (east - west + 360) % 360 || 360;

export function holds(area: Area, [lng, lat]: LngLat, slack = 0): boolean {
  const along = (((lng - area[0] + slack) % 360) + 360) % 360;
  return along <= widthOf(area) + 2 * slack && lat >= area[1] - slack && lat <= area[3] + slack;
}

/** Away from its area a shift is still better than none, but no better than this many metres. */
const OUTSIDE_ITS_AREA = 50;

/** As PROJ chooses without grids: the most accurate whose area holds the position, and the more local in a tie. */
export function shiftOf(datum: string, position?: LngLat): Shift | undefined {
  const size = ({ area }: Shift): number => widthOf(area) * (area[3] - area[1]);
  const all = rowsFor(table.shifts, datum).map(([area, accuracy, values]): Shift => ({
    area: numbers(area) as Area,
    accuracy: Number(accuracy),
    values: numbers(values),
  }));
  const [local] = all
    .filter(({ area }) => position && holds(area, position))
    .sort((a, b) => a.accuracy - b.accuracy || size(a) - size(b));
  const [widest] = all.sort((a, b) => size(b) - size(a));
  return local ?? (widest && { ...widest, accuracy: Math.max(widest.accuracy, OUTSIDE_ITS_AREA) });
}
