import { Z95 } from '../geometry/statistics.js';
import { projectMessage } from '../messages/en/project.js';
import { UnitError } from '../units/errors.js';
import { readLength, type ParseLengthOptions } from '../units/parse-length.js';
import { METERS, type LengthUnit } from '../units/units.js';
import type { TypedUnit } from './types.js';

/** A length that someone typed as a reference, in metres. */
export interface TypedLength {
  meters: number;
  /** One sigma. Absent: exact. */
  accuracy?: number;
  unit: TypedUnit;
  /** Where the accuracy comes from its digits: what it may have been rounded to. */
  step?: number;
}

export interface TypedLengthOptions extends ParseLengthOptions {
  /** Lengths are read off a drawing, so one that says nothing else is exact. */
  exact?: boolean;
}

/** Rounding errs evenly within half a step, so its sigma is the step over this. */
export const STEP_PER_SIGMA = Math.sqrt(12);

const typedUnit = (text: string, lastUnit: LengthUnit): TypedUnit =>
  lastUnit === 'in' && /\d\s*(['’′](?!['’′]|\d{3})|f[eo]*t)/i.test(text) ? 'ft-in' : lastUnit;

/** Splits `3 m ± 2 cm` or `3 m exact` into the length and what is said of its accuracy. */
export function splitAccuracy(text: string): { length: string; margin?: string; isExact: boolean } {
  const [length, margin, ...more] = text.split(/±|\+ ?\/? ?-/).map((part) => part.trim());
  if (more.length || margin === '')
    throw new UnitError('unreadable', projectMessage('typed.notLength', { text: text.slice(0, 60) }));
  const plain = length.replace(/,? ?\bexact(ly)?\b ?/i, ' ').trim();
  return { length: plain, margin, isExact: plain !== length };
}

/**
 * Reads a length with its accuracy. `3 m ± 2 cm` states a 95 % margin, and `3 m exact` none.
 * Otherwise it is as good as its digits: `3 m` is rounded to a metre, and `3.00 m` to a centimetre.
 */
export function parseTypedLength(text: string, options: TypedLengthOptions = {}): TypedLength {
  const { length, margin, isExact } = splitAccuracy(text);
  if (margin !== undefined) {
    // As the product prints it, `3.00 ± 0.02 m` has one unit for both.
    const hasUnit = /[a-z'"’”]/i.test(length);
    const { unit: lengthUnit } = readLength(hasUnit ? length : margin, options);
    const [{ meters, unit }, stated] = [length, margin].map((part) =>
      readLength(part, { ...options, unit: lengthUnit }),
    );
    return {
      meters,
      unit: typedUnit(length, unit),
      ...(stated.meters > 0 && { accuracy: stated.meters / Z95 }),
    };
  }
  const { meters, unit: lastUnit, step } = readLength(length, options);
  const unit = typedUnit(length, lastUnit);
  return isExact || options.exact
    ? { meters, unit }
    : { meters, unit, step, accuracy: step / STEP_PER_SIGMA };
}

/** Whether an accuracy is that of a rounding, to decimals of some unit or to a fraction of an inch. */
export function isRounding(accuracy: number): boolean {
  const partsOfInch = METERS.in / (accuracy * STEP_PER_SIGMA);
  return (
    Number.isInteger(Number(Math.log2(partsOfInch).toFixed(6))) ||
    (Object.keys(METERS) as LengthUnit[]).some((unit) => typedDecimals(accuracy, unit) !== undefined)
  );
}

/** The decimals that a length in this unit was typed with, if its accuracy is that of such rounding. */
export function typedDecimals(accuracy: number | undefined, unit: LengthUnit): number | undefined {
  const decimals = -Math.log10(((accuracy ?? 0) * STEP_PER_SIGMA) / METERS[unit]);
  const whole = Math.round(decimals);
  return whole >= 0 && whole <= 9 && Math.abs(decimals - whole) < 1e-6 ? whole : undefined;
}
