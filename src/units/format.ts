import { UnitError } from './errors.js';
import {
  isAreaUnit,
  isImperial,
  isLengthUnit,
  isUnits,
  METERS,
  SQUARE_METERS,
  volumeSideOf,
  type AreaUnit,
  type LengthUnit,
  type Units,
} from './units.js';

export interface FormatOptions {
  /** Default `'metric'`. */
  units?: Units;
  locale?: string;
  /** In metres or square metres. It is printed too, and decides how many digits the value gets. */
  margin?: number;
}

/** For each system, its units with the size from which each is used. */
const LENGTH_UNITS_BY_SIZE: Record<'metric' | 'imperial', [LengthUnit, number][]> = {
  metric: [
    ['mm', 0],
    ['cm', 0.01],
    ['m', 1],
    ['km', 1000],
  ],
  imperial: [
    ['in', 0],
    ['ft', METERS.ft],
    ['mi', METERS.mi],
  ],
};
const AREA_UNITS_BY_SIZE: Record<'metric' | 'imperial', [AreaUnit, number][]> = {
  metric: [
    ['mm2', 0],
    ['cm2', 1e-4],
    ['m2', 0.1],
    ['ha', 1e4],
    ['km2', 1e6],
  ],
  imperial: [
    ['in2', 0],
    ['ft2', SQUARE_METERS.ft2],
    ['acres', SQUARE_METERS.acres],
    ['mi2', SQUARE_METERS.mi2],
  ],
};

/** Without a margin, this many significant digits are printed. */
const DIGITS = 4;
/** Keeps round-off from pushing a figure over a step. */
export const SLACK = 1e-9;

/** The finest steps that are printed, however small the margin. */
interface Floor {
  usual: number;
  /** A small figure goes below the usual step to keep `FINE_DIGITS`, down to this one. */
  min: number;
}

/** Judged. Metres: a surveyor's millimetre, and what a light microscope cannot resolve. */
const LENGTH_FLOOR: Floor = { usual: 1e-3, min: 1e-7 };
/** Judged. Square metres: a millimetre along a wall of 10 m, and a square micrometre. */
const AREA_FLOOR: Floor = { usual: 1e-2, min: 1e-12 };
/** Judged. Cubic metres: a millimetre over a floor of 10 m², and a cubic millimetre. */
const VOLUME_FLOOR: Floor = { usual: 1e-2, min: 1e-9 };
/** Judged. Degrees: about a millimetre at 60 m. */
const ANGLE_FLOOR: Floor = { usual: 1e-3, min: 1e-3 };
const FINE_DIGITS = 5;
const MAX_DECIMALS = 12;

const inUnit = ({ usual, min }: Floor, unit: number): Floor => ({
  usual: usual / unit,
  min: min / unit,
});

function unitForSize<Unit>(
  unitsBySize: Record<'metric' | 'imperial', [Unit, number][]>,
  units: Units,
  size: number,
): Unit {
  const rounded = Math.abs(size) * (1 + 0.5 * 10 ** -DIGITS);
  return unitsBySize[isImperial(units) ? 'imperial' : 'metric'].findLast(
    ([, from]) => (rounded || 1) >= from,
  )![0];
}

export const lengthUnitFor = (meters: number, units: Units): LengthUnit =>
  isLengthUnit(units) ? units : unitForSize(LENGTH_UNITS_BY_SIZE, units, meters);

export const areaUnitFor = (squareMeters: number, units: Units): AreaUnit =>
  [units, `${units}2`].find(isAreaUnit) ?? unitForSize(AREA_UNITS_BY_SIZE, units, squareMeters);

function check(value: number, { units = 'metric', margin = 0 }: FormatOptions): Units {
  if (!isUnits(units)) {
    throw new UnitError(
      'unknown-unit',
      `"${String(units)}" is not a unit. Use metric, imperial, ft-in or one unit.`,
    );
  }
  if (!Number.isFinite(value) || !Number.isFinite(margin) || margin < 0) {
    throw new UnitError('out-of-range', `Cannot print ${value} ± ${margin}; expected finite numbers.`);
  }
  return units;
}

const formatters = new Map<string, Intl.NumberFormat>();

export function printNumber(value: number, min: number, max: number, locale?: string): string {
  const key = `${locale} ${min} ${max}`;
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.NumberFormat(locale, { minimumFractionDigits: min, maximumFractionDigits: max });
    formatters.set(key, formatter);
  }
  return formatter.format(value || 0);
}

/** The power of ten of the last digit that may be printed. */
function finestPlace(value: number, { usual, min }: Floor): number {
  const placeOf = (step: number): number => Math.round(Math.log10(step));
  const leading = Math.floor(Math.log10(Math.abs(value)) + SLACK);
  return Math.max(-MAX_DECIMALS, placeOf(min), Math.min(placeOf(usual), leading + 1 - FINE_DIGITS));
}

/** The power of ten at which a margin keeps one digit, or two if it starts with 1. */
export const supportedPlace = (margin: number): number => Math.ceil(Math.log10(margin / 19) - SLACK);

export const stepsToCover = (margin: number, step: number): number =>
  Math.max(1, Math.ceil(margin / step - SLACK));

/** The margin is rounded up, and the value ends at the same place. */
function printDecimal(value: number, margin: number, floor: Floor, locale?: string): string {
  const supported = margin
    ? supportedPlace(margin)
    : Math.min(0, Math.floor(Math.log10(Math.abs(value))) + 1 - DIGITS);
  const place = Math.max(supported, finestPlace(value, floor));
  const [step, decimals] = [10 ** place, Math.max(0, -place)];
  if (!margin) return printNumber(Math.abs(value) < step / 2 ? 0 : value, 0, decimals, locale);
  const print = (steps: number): string => printNumber(steps * step, decimals, decimals, locale);
  return `${print(Math.round(value / step))} ± ${print(stepsToCover(margin, step))}`;
}

/** Whole steps of 1/16 inch or coarser, as `12' 6 1/2"`. Rounding comes first, so that 12 inches carry. */
export function printFeetAndInches(inches: number, step: number, alwaysFeet: boolean): string {
  const sixteenths = Math.round(Math.abs(inches) / step) * step * 16;
  const feet = Math.floor(sixteenths / 192);
  const whole = Math.floor((sixteenths % 192) / 16);
  const over = sixteenths % 16;
  // The lowest set bit is the largest factor shared with 16.
  const fraction = over ? `${over / (over & -over)}/${16 / (over & -over)}` : '';
  const sign = inches < 0 && sixteenths ? '-' : '';
  if (step >= 12) return `${sign}${feet}'`;
  const showFeet = alwaysFeet || feet > 0;
  const inchText = [whole || showFeet || !fraction ? whole : '', fraction].join(' ').trim();
  return `${sign}${showFeet ? `${feet}' ` : ''}${inchText}"`;
}

function formatFeetAndInches(meters: number, margin: number, locale?: string): string {
  const [inches, marginInches] = [meters / METERS.in, margin / METERS.in];
  if (!marginInches) return printFeetAndInches(inches, 1, true);
  if (marginInches > 24)
    return `${printDecimal(inches / 12, marginInches / 12, inUnit(LENGTH_FLOOR, METERS.ft), locale)} ft`;
  const step = Math.min(1, Math.max(1 / 16, 2 ** Math.floor(Math.log2(marginInches / 2))));
  const roundedUp = stepsToCover(marginInches, step) * step;
  return `${printFeetAndInches(inches, step, true)} ± ${printFeetAndInches(roundedUp, step, false)}`;
}

/** Prints metres: `3.5 m`, `12' 6"`, or with a margin `12.35 ± 0.04 m`. */
export function formatLength(meters: number, options: FormatOptions = {}): string {
  const units = check(meters, options);
  const { margin = 0, locale } = options;
  if (units === 'ft-in') return formatFeetAndInches(meters, margin, locale);
  const unit = lengthUnitFor(Math.max(Math.abs(meters), margin), units);
  const scale = METERS[unit];
  return `${printDecimal(meters / scale, margin / scale, inUnit(LENGTH_FLOOR, scale), locale)} ${unit}`;
}

/** Prints square metres: `48.2 m²`, `1.5 ha`, or with a margin `520 ± 3 ft²`. */
export function formatArea(squareMeters: number, options: FormatOptions = {}): string {
  const units = check(squareMeters, options);
  const { margin = 0, locale } = options;
  const unit = areaUnitFor(Math.max(Math.abs(squareMeters), margin), units);
  const scale = SQUARE_METERS[unit];
  const figure = printDecimal(squareMeters / scale, margin / scale, inUnit(AREA_FLOOR, scale), locale);
  return `${figure} ${figure === '1' && unit === 'acres' ? 'acre' : unit.replace('2', '²')}`;
}

/** Prints cubic metres: `12.4 ± 0.3 m³`, or cubic feet for imperial units. */
export function formatVolume(cubicMeters: number, options: FormatOptions = {}): string {
  const units = check(cubicMeters, options);
  const { margin = 0, locale } = options;
  const unit = volumeSideOf(units);
  const scale = METERS[unit] ** 3;
  return `${printDecimal(cubicMeters / scale, margin / scale, inUnit(VOLUME_FLOOR, scale), locale)} ${unit}³`;
}

/** Prints degrees: `90.0 ± 0.4°`. */
export function formatAngle(degrees: number, options: FormatOptions = {}): string {
  check(degrees, options);
  const { margin = 0, locale } = options;
  return `${printDecimal(degrees, margin, ANGLE_FLOOR, locale)}°`;
}
