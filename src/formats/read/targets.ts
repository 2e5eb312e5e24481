import type { Point } from '../../geometry/point.js';
import { readAngle, type Angle } from '../../units/coordinates.js';
import { broken } from '../errors.js';
import { hemisphereIn, type Layout } from './columns.js';
import type { Row } from './row.js';
import { cellOf, isNumeric, lineOf, type Table } from './table.js';

// A row's coordinates: plain numbers, or angles whose minutes, seconds and hemisphere may have columns of their own.

type Axis = NonNullable<Angle['axis']>;

/** Where the parts of one coordinate stand. */
interface Parts {
  value: number;
  /** Minutes, then seconds. */
  fractions: number[];
  /** A column, or the letter that the header gives. */
  hemisphere?: number | string;
}

const FRACTIONS = [
  /(^|[^a-z]|lat|lo?ng?|itude)(m|min|mins|minutes?)\W*$|^'$/i,
  /(^|[^a-z]|lat|lo?ng?|itude)(s|sec|secs|seconds?)\W*$|^"$/i,
];
const HEMISPHERE_NAME =
  /(^|[^a-z]|lat|lo?ng?|itude)hem|(lat|lo?ng?|itude).?(ref|dir|card|sign)|^(n.?s|s.?n|[ew].?[ewo]|o.?[ew])$|[\W_](ns|ew)$/i;
const HEADER_HEMISPHERE = /[([°_ ](w|west|s|south)[)\]]?$/i;
const AXIS_NAMES: Record<Axis, RegExp> = { lat: /lat|n.?s$|^s.?n$/i, lng: /lo?ng?|[eo].?w$|^[ew].?[eo]$/i };
const LETTERS: Record<Axis, RegExp> = { lat: /[NS]/, lng: /[EW]/ };

function partsOf({ header, columns, data }: Layout, value: number, axis: Axis): Parts {
  const nameOf = (column: number): string => header?.cells[column] ?? '';
  const isFree = (column: number): boolean => !Object.values(columns).includes(column);
  const hasSixtieths = (column: number): boolean =>
    data.every((row) => /^(\d+([.,]\d*)?)?$/.test(cellOf(row, column)));
  // A bare "m" after decimal degrees is something else, such as metres.
  const isWhole = data.every((row) => /^[-+]?\d{1,3}([.,]0*)?$/.test(cellOf(row, value)));
  const missing = FRACTIONS.findIndex(
    (name, i) => !(isWhole && name.test(nameOf(value + i + 1)) && hasSixtieths(value + i + 1)),
  );
  const fractions = [value + 1, value + 2].slice(0, missing < 0 ? 2 : missing);
  const fits = (row: Row, column: number): boolean =>
    LETTERS[axis].test(hemisphereIn(cellOf(row, column)) ?? '');
  const isNamed = (column: number): boolean =>
    HEMISPHERE_NAME.test(nameOf(column)) &&
    (AXIS_NAMES[axis].test(nameOf(column)) || data.some((row) => fits(row, column)));
  const hemisphere =
    [...(header?.cells.keys() ?? [])].find(isNamed) ??
    [value + fractions.length + 1, value - 1].find(
      (column) => isFree(column) && data.every((row) => fits(row, column)),
    ) ??
    hemisphereIn(HEADER_HEMISPHERE.exec(nameOf(value))?.[1] ?? '');
  return { value, fractions, hemisphere };
}

function coordinateOf(table: Table, row: Row, { value, fractions, hemisphere }: Parts): Angle {
  const text = [value, ...fractions]
    .map((column, i) => cellOf(row, column).replace(i || !fractions.length ? '' : /[.,]0*$/, ''))
    .join(' ')
    .trim();
  const isPlain = !fractions.length && (isNumeric(text) || !/\d/.test(text));
  const angle: Angle | undefined = isPlain ? { degrees: table.number(row, value) } : readAngle(text);
  if (!angle) throw broken('read.notAngle', { where: lineOf(row), text: text.slice(0, 40) });
  // Beside a UTM northing, a hemisphere belongs to the zone.
  if (hemisphere === undefined || Math.abs(angle.degrees) > 360) return angle;
  const stated = typeof hemisphere === 'string' ? hemisphere : cellOf(row, hemisphere);
  if (!stated && (angle.degrees < 0 || angle.axis)) return angle;
  const letter = hemisphereIn(stated);
  if (!letter) throw broken('read.notHemisphere', { where: lineOf(row), text: stated.slice(0, 40) });
  const isNegative = /[SW]/.test(letter);
  // Under a header that says west, a minus may repeat that or undo it.
  const conflicts = angle.degrees < 0 ? !isNegative || stated === hemisphere : isNegative && !!angle.axis;
  if (conflicts) throw broken('read.twoSigns', { where: lineOf(row), text, letter });
  return {
    degrees: isNegative ? -Math.abs(angle.degrees) : angle.degrees,
    axis: LETTERS.lat.test(letter) ? 'lat' : 'lng',
  };
}

/** Reads each row's easting or longitude, and then its northing or latitude. Hemispheres overrule the columns' order. */
export function targetReader(table: Table, layout: Layout): (row: Row) => Point {
  const parts = [partsOf(layout, layout.columns.east!, 'lng'), partsOf(layout, layout.columns.north!, 'lat')];
  return (row) => {
    const [east, north] = parts.map((one) => coordinateOf(table, row, one));
    if (east.axis && east.axis === north.axis)
      throw broken(east.axis === 'lat' ? 'read.twoLatitudes' : 'read.twoLongitudes', { where: lineOf(row) });
    const isSwapped = east.axis === 'lat' || north.axis === 'lng';
    return isSwapped ? [north.degrees, east.degrees] : [east.degrees, north.degrees];
  };
}
