import type { TypedUnit } from '../../project/types.js';
import { normalizeTyped } from '../../units/parse-number.js';
import { METERS } from '../../units/units.js';

/** What a dimension's text says. With a unit, `value` and `step` are metres. */
export interface Quantity {
  value: number;
  /** What its last digit stands for. */
  step: number;
  decimals: number;
  unit?: TypedUnit;
}

const NUMBER = /^([1-9]\d{0,5}|0?(?=[.,]))(?:[.,](\d{1,4}))?(?: ?(mm|cm|m|ft|'|in|"))?$/;
const FEET_AND_INCHES =
  /^(?:(\d{1,4}) ?' ?-? ?)?(?:(\d{1,3}(?:\.\d+)?)(?:[ -]|(?=")|$))?(?:(\d\d?)\/(\d\d?))? ?("?)$/;
/** Words that qualify a dimension, and leave its length as it is. */
const QUALIFIER = /^(?:±|\+\/-) ?(?=.*['"])| ?\(?(?:±|\+\/-|typ|clr|clear|v\.?i\.?f|r\.?o|m\.?o)\.?\)?$/g;

function feetAndInches(text: string): Quantity | undefined {
  const [, feet, inches = '0', over, under, inchMark] = FEET_AND_INCHES.exec(text) ?? [];
  if (feet ? Number(inches) >= 12 : !inchMark) return undefined;
  if (over && !(Number(over) < Number(under) && Number.isInteger(Math.log2(Number(under))))) return undefined;
  const total = 12 * Number(feet ?? 0) + Number(inches) + (over ? Number(over) / Number(under) : 0);
  // Zero inches are often left out, so a figure in whole feet is taken to be as precise as one with inches.
  return { value: total * METERS.in, step: METERS.in / Number(under ?? 1), decimals: 0, unit: 'ft-in' };
}

function decimal(text: string): Quantity | undefined {
  const [found, whole, fraction = '', word] = NUMBER.exec(text) ?? [];
  if (!found) return undefined;
  const unit = word === "'" ? 'ft' : word === '"' ? 'in' : (word as keyof typeof METERS | undefined);
  // Nobody draws to a thousandth of a millimetre: so this mark separates thousands.
  const isGrouped = unit === 'mm' && fraction.length === 3;
  const decimals = isGrouped ? 0 : fraction.length;
  const step = (unit ? METERS[unit] : 1) / 10 ** decimals;
  return { value: Number(whole + fraction) * step, step, decimals, ...(unit && { unit }) };
}

/** Reads a text that is a length and nothing else. Stricter than `parseLength`, as most numbers are no lengths. */
export function parseDimension(printed: string): Quantity | undefined {
  const text = normalizeTyped(printed)
    .toLowerCase()
    .replace(QUALIFIER, '')
    .replace(/^(\d\d?) (\d{3})(?= ?mm$|$)/, '$1$2');
  const quantity = feetAndInches(text) ?? decimal(text);
  return quantity && quantity.value > 0 ? quantity : undefined;
}
