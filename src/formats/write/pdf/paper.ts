import { isImperial } from '../../../units/units.js';
import type { WriteOptions } from '../context.js';

/** Portrait, in points. */
const PAPER_SIZES = { a4: [595.28, 841.89], letter: [612, 792] } as const;
/** The regions for which the Unicode CLDR gives US Letter. */
const LETTER_REGIONS = 'BZ CA CL CO CR GT MX NI PA PH PR SV US VE'.split(' ');

export function paperSizeOf({ paper, locale, units = 'metric' }: WriteOptions): readonly [number, number] {
  const region = locale && new Intl.Locale(locale).region;
  const isLetter = paper ? paper === 'letter' : region ? LETTER_REGIONS.includes(region) : isImperial(units);
  return PAPER_SIZES[isLetter ? 'letter' : 'a4'];
}
