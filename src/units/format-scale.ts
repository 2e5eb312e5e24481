import { printNumber, supportedPlace } from './format.js';

/** Inches of paper to the foot on an architect's rule. */
const ARCHITECTS_SCALES: [text: string, inches: number][] = [
  ['1/64', 1 / 64],
  ['1/32', 1 / 32],
  ['1/16', 1 / 16],
  ['3/32', 3 / 32],
  ['1/8', 1 / 8],
  ['3/16', 3 / 16],
  ['1/4', 1 / 4],
  ['3/8', 3 / 8],
  ['1/2', 1 / 2],
  ['3/4', 3 / 4],
  ['1', 1],
  ['1 1/2', 1.5],
  ['3', 3],
  ['6', 6],
];

/** A scale is printed to four digits, so one that lies within this share of a round scale is that scale. */
const LEAST_TOLERANCE = 5e-4;
/** However wide the margin, a round scale further off than this share would not give the figures that are shown. */
const MOST_TOLERANCE = 4e-3;

export interface ScaleOptions {
  /** Of the ratio. */
  margin?: number;
  /** Architects' and engineers' scales are written in inches and feet. */
  imperial?: boolean;
  locale?: string;
}

/**
 * Prints how many times larger the real thing is, as its trade does: `1:100`, `1/8" = 1'-0"` or `1" = 40'`. A ratio
 * that is no round scale within its margin keeps its digits, as `1:105.6`.
 */
export function formatScale(ratio: number, { margin = 0, imperial, locale }: ScaleOptions = {}): string {
  if (ratio < 1 - LEAST_TOLERANCE)
    return `${formatScale(1 / ratio, { margin: margin / ratio ** 2, locale }).slice(2)}:1`;
  const tolerance = Math.min(MOST_TOLERANCE, Math.max(LEAST_TOLERANCE, margin / ratio));
  const fits = (round: number): boolean => Math.abs(round / ratio - 1) <= tolerance;
  if (imperial) {
    const [inches] = ARCHITECTS_SCALES.find(([, inches]) => fits(12 / inches)) ?? [];
    if (inches) return `${inches}" = 1'-0"`;
    const feet = Number((ratio / 12).toPrecision(ratio < 1200 ? 1 : 2));
    if (feet >= 5 && fits(12 * feet)) return `1" = ${feet}'`;
  }
  const leading = Math.floor(Math.log10(ratio));
  const place = Math.min(leading - 2, Math.max(leading - 3, supportedPlace(margin)));
  const round = [2, 3].map((digits) => Number(ratio.toPrecision(digits))).find(fits);
  const shown = round ?? Math.round(ratio / 10 ** place) * 10 ** place;
  // 1:1250 is written without a separator, and 1:25,000 with one.
  return `1:${shown >= 1e3 && shown < 1e4 ? Math.round(shown) : printNumber(shown, 0, 3, locale)}`;
}
