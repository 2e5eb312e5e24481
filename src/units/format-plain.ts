import {
  areaUnitFor,
  lengthUnitFor,
  printFeetAndInches,
  printNumber,
  SLACK,
  stepsToCover,
  supportedPlace,
} from './format.js';
import { METERS, SQUARE_METERS, volumeSideOf, type AreaUnit, type LengthUnit, type Units } from './units.js';

// Figures as a trade writes them: to its usual step, and never finer than their margin supports.

export type PlainDimension = 'length' | 'area' | 'volume' | 'angle';

export interface PlainOptions {
  units: Units;
  locale?: string;
  /** The margin will stand right after the value, so both end at the same place. */
  withMargin?: boolean;
  /** For a label, where room is short. */
  short?: boolean;
  /** Picks the unit in place of the value, so that figures that stand together share one. */
  size?: number;
}

export interface PlainFigure {
  number: string;
  /** Rounded up. */
  margin: string;
  /** With the space before it, if it takes one. Feet and inches have none. */
  unit: string;
}

/** The decimals that are usual in a unit, and the fewest significant digits that a small figure keeps. */
type Rounding = readonly [decimals: number, digits: number];

const ROUNDINGS: Record<LengthUnit | AreaUnit, Rounding> = {
  mm: [0, 3],
  cm: [1, 3],
  m: [2, 2],
  km: [2, 2],
  in: [1, 3],
  ft: [1, 3],
  yd: [1, 3],
  mi: [2, 2],
  nmi: [2, 2],
  mm2: [0, 3],
  cm2: [0, 3],
  m2: [2, 2],
  ha: [2, 2],
  km2: [2, 2],
  in2: [0, 3],
  ft2: [0, 2],
  yd2: [1, 2],
  acres: [2, 2],
  mi2: [2, 2],
};
const VOLUME_ROUNDING: Partial<Record<LengthUnit, Rounding>> = { m: [2, 2], yd: [1, 2], ft: [0, 2] };
const ANGLE_ROUNDING: Rounding = [1, 0];

/** Decimals are dropped from a figure that has more significant digits than these. Whole digits always stay. */
const MOST_DIGITS = { usual: 5, short: 3 };
/** A figure smaller than this in its unit is round-off, and gets no further decimals. */
const NEGLIGIBLE = 1e-6;
/** Inches. From each length on, feet and inches go to this step: as a joiner, a builder and a site plan give them. */
const INCH_STEPS = [
  [0, 1 / 16],
  [12, 1 / 8],
  [36, 1 / 4],
  [1200, 1],
];
/** Inches. With a wider margin, inches say nothing and decimal feet are printed. */
const WIDEST_INCH_MARGIN = 12;

const leadingPlace = (value: number): number => Math.floor(Math.log10(Math.abs(value)) + SLACK);

function unitOf(dimension: PlainDimension, size: number, units: Units): [string, number, Rounding] {
  if (dimension === 'angle') return ['°', 1, ANGLE_ROUNDING];
  if (dimension === 'volume') {
    const side = volumeSideOf(units);
    return [` ${side}³`, METERS[side] ** 3, VOLUME_ROUNDING[side]!];
  }
  if (dimension === 'area') {
    const unit = areaUnitFor(size, units);
    return [` ${unit.replace('2', '²')}`, SQUARE_METERS[unit], ROUNDINGS[unit]];
  }
  const unit = lengthUnitFor(size, units === 'ft-in' ? 'ft' : units);
  return [` ${unit}`, METERS[unit], ROUNDINGS[unit]];
}

/** The power of ten of the last digit that the trade would write. */
function usualPlace(value: number, [decimals, fewest]: Rounding, most: number): number {
  if (Math.abs(value) < NEGLIGIBLE) return -decimals;
  const leading = leadingPlace(value);
  const place = Math.max(-decimals, Math.min(0, leading + 1 - most));
  return fewest ? Math.min(place, leading + 1 - fewest) : place;
}

function feetAndInches(inches: number, margin: number, short?: boolean): PlainFigure {
  const [, usual] = INCH_STEPS.findLast(([from]) => Math.abs(inches) >= from)!;
  const supported = margin ? 2 ** Math.floor(Math.log2(margin)) : 0;
  const step = Math.min(1, Math.max(usual * (short && Math.abs(inches) >= 36 ? 4 : 1), supported));
  const marginStep = Math.min(1, Math.max(usual, supported / 2));
  return {
    number: printFeetAndInches(inches, step, false),
    margin: printFeetAndInches(stepsToCover(margin, marginStep) * marginStep, marginStep, false),
    unit: '',
  };
}

/** @param figure In metres, square metres, cubic metres or degrees. */
export function plainFigure(
  dimension: PlainDimension,
  figure: { value: number; margin: number },
  { units, locale, withMargin, short, size = Math.max(Math.abs(figure.value), figure.margin) }: PlainOptions,
): PlainFigure {
  if (dimension === 'length' && units === 'ft-in' && figure.margin <= WIDEST_INCH_MARGIN * METERS.in)
    return feetAndInches(figure.value / METERS.in, figure.margin / METERS.in, short);
  const [unit, scale, [decimals, fewest]] = unitOf(dimension, size, units);
  const [value, margin] = [figure.value / scale, figure.margin / scale];
  const isShortArea = short && dimension === 'area' && scale === 1;
  const rounding = [isShortArea ? 1 : decimals, fewest] as const;
  const usual = usualPlace(value, rounding, MOST_DIGITS[short ? 'short' : 'usual']);
  const marginPlace = Math.max(usual, supportedPlace(margin));
  // By itself a value ends at its margin's first digit.
  const place = withMargin ? marginPlace : Math.max(usual, leadingPlace(margin));
  const print = (steps: number, at: number): string =>
    printNumber(steps * 10 ** at, Math.max(0, -at), Math.max(0, -at), locale);
  const number = print(Math.round(value / 10 ** place), place);
  return {
    number,
    margin: print(stepsToCover(margin, 10 ** marginPlace), marginPlace),
    unit: number === '1' && unit === ' acres' && !withMargin ? ' acre' : unit,
  };
}
