import { unlessThrown } from '../unless-thrown.js';
import { normalizeTyped } from './parse-number.js';
import { parseScale } from './parse-scale.js';

const RATIO = String.raw`(?<![\d:.])1 ?: ?[1-9]\d{0,2}(?:[ ,.]?000){0,2}0?(?![\d:]| ?[ap]m)`;
const ON_PAPER = String.raw`(?:\d )?\d+(?:[/.]\d+)?[ -]?(?:"|inch(?:es)?|in\.?|[cm]m|centimet(?:er|re)s?)`;
const ON_GROUND =
  String.raw`\d+(?:[.,]\d+){0,2} ?(?:'(?: ?-? ?0 ?")?|` +
  String.raw`(?:ft|feet|foot|yards?|yds?|miles?|mi|k?m|(?:kilo)?met(?:er|re)s?)(?![a-z\d]))`;
const SCALES = new RegExp(`${RATIO}|(?<![\\d./])${ON_PAPER} ?= ?${ON_GROUND}`, 'gi');
/** Other words for "=". "To" and a colon also join the ends of a range, so they count only after the word "scale". */
const EQUALS = new RegExp(
  String.raw` (?:equals?|represents?)(?: to)? | (?:to|per) (?=1 (?:foot|mile))|` +
    String.raw`(?<=scale\W{1,3}(?:of )?${ON_PAPER})(?: to | ?: ?)`,
  'gi',
);
/** A note such as `1 inch = 0.0254 m` converts units. */
const isConversion = (ratio: number): boolean => Math.abs(ratio - 1) < 0.02;

/** "One foot" stays as it is: a sheet's border captions a row of rulers that way, whatever the drawing's scale. */
const withSigns = (text: string): string =>
  text
    .replace(/\b(?:one|the) (?=inch|centimet|mile|met(?:er|re)|kilomet)|\bthe (?=foot)/gi, '1 ')
    .replace(/(?<=scale\W{1,3}(of )?1) (to|in) (?=\d)/gi, ':')
    .replace(EQUALS, ' = ');

/** The scales that a drawing's text mentions, the most frequent first, each in a form that `parseScale` reads. */
export function scalesIn(text: string): string[] {
  const counts = new Map<number, { text: string; count: number }>();
  for (const [found] of withSigns(normalizeTyped(text)).matchAll(SCALES)) {
    // A drawing's number often stands right before its scale.
    const scale = found
      .replace(/^[02-9] (?=\d)|^1 (?=\d+(?![\d/]))/, '')
      .replace(/-(?=[a-z])/i, ' ')
      .replace(/,(?=\d{3}\b.*(?:'|f[eot]))/gi, '');
    const ratio = unlessThrown(() => Number(parseScale(scale).toPrecision(9)));
    if (!ratio || (scale.includes('=') && isConversion(ratio))) continue;
    counts.set(ratio, { text: scale, count: (counts.get(ratio)?.count ?? 0) + 1 });
  }
  return [...counts.values()].sort((a, b) => b.count - a.count).map((scale) => scale.text);
}
