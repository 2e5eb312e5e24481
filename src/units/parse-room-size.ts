import { fieldMessage } from '../messages/en/fields.js';
import { unitMessage } from '../messages/en/units.js';
import { UnitError } from './errors.js';
import { readArea } from './parse-area.js';
import { readLength, type ParseLengthOptions } from './parse-length.js';
import { normalizeTyped } from './parse-number.js';
import { isImperial, type LengthUnit } from './units.js';

/** The size that a plan prints in a room. */
export type TypedRoomSize = ({ area: number } | { sides: [number, number] }) & {
  /** What its last digit stands for, in square metres for an area and in metres for sides. */
  step: number;
  /** The unit in which to show lengths that follow from it. */
  unit: LengthUnit | 'ft-in';
};

/** In metres. A side without a unit that comes to more is probably in centimetres, millimetres or inches. */
const MAX_BARE_SIDE = 50;
const MAX_CHARACTERS = 100;

const namesUnit = (text: string): boolean => /[a-z'"]/.test(text);

function readSides(texts: string[], options: ParseLengthOptions): TypedRoomSize {
  // In "3.10 x 4.40 m" one unit serves both sides, and in "12 x 10'6"" the bare number is feet.
  const named = texts.find(namesUnit);
  const hasFeet = !!named && /'|f[eo]*t/.test(named);
  const shared = hasFeet ? 'ft' : named ? readLength(named, options).unit : options.unit;
  const [a, b] = texts.map((text) => readLength(text, { ...options, unit: shared }));
  if (!named && Math.max(a.meters, b.meters) > MAX_BARE_SIDE)
    throw new UnitError('missing-unit', unitMessage('unit.missing', { text: texts.join(' x ') }));
  const unit = hasFeet && [a.unit, b.unit].includes('in') ? 'ft-in' : a.unit;
  // A plan prints both sides to the same precision, and leaves out zeros at the end.
  return { sides: [a.meters, b.meters], step: Math.min(a.step, b.step), unit };
}

/**
 * Reads a room's size as plans print it: `3.10 x 4.40`, `3,10 × 4,40 m`, `12'6" x 10'`, `14.2 m²` or `150 sq ft`.
 * Words such as "max", and the same size in brackets in other units, are ignored.
 * @throws UnitError where it cannot tell.
 */
export function parseRoomSize(text: string, options: ParseLengthOptions = {}): TypedRoomSize {
  const typed = text.trim().slice(0, MAX_CHARACTERS);
  const parts = normalizeTyped(typed)
    .toLowerCase()
    .replace(/(?<=\S) ?\(.*\)|\b(max|min|approx|ca)\b\.?/g, '')
    .split(/[x×*]|\bby\b/)
    .map((part) => part.trim());
  const unreadable = new UnitError('unreadable', fieldMessage('unit.notRoomSize', { text: typed }));
  if (parts.length > 2) throw unreadable;
  try {
    if (parts.length === 2) {
      const size = readSides(parts, options);
      if ('sides' in size && size.sides.includes(0)) throw unreadable;
      return size;
    }
    if (!options.unit && /^[\d., ]+$/.test(parts[0]))
      throw new UnitError('missing-unit', unitMessage('unit.missing', { text: typed }));
    const bareUnit = isImperial(options.unit ?? 'm') ? 'ft2' : 'm2';
    const { squareMeters, step, unit } = readArea(parts[0], bareUnit, options);
    return { area: squareMeters, step, unit: isImperial(unit) ? 'ft' : 'm' };
  } catch (error) {
    throw error instanceof UnitError && error.code === 'unreadable' ? unreadable : error;
  }
}
