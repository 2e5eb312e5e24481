import { deedMessage } from '../messages/en/deeds.js';
import { UnitError } from './errors.js';
import { normalizeTyped } from './parse-number.js';

const SMALL = (
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen ' +
  'seventeen eighteen nineteen'
).split(' ');
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const PARTS: Record<string, number> = { half: 2, third: 3, quarter: 4, fourth: 4, tenth: 10, hundredth: 100 };
const WORD = `(?:${[...SMALL, ...TENS, 'hundred', 'thousand'].join('|')})\\b`;
const SPELLED = new RegExp(`\\b${WORD}(?:(?:[ -]|(?<=thousand), )${WORD})*`, 'g');
const SPELLED_PART = new RegExp(`\\b(\\d+) and (a|\\d+)[ -](${Object.keys(PARTS).join('|')})s?\\b`, 'g');

/** Writes a spelled-out number in digits. Words that make no number, such as "one twenty", stay words. */
function inDigits(words: string): string {
  let [thousands, rest, room] = [0, 0, 100];
  for (const word of words.split(/[ ,-]+/)) {
    const value = TENS.includes(word) ? 20 + 10 * TENS.indexOf(word) : SMALL.indexOf(word);
    if (word === 'hundred' && rest && rest < 100) [rest, room] = [100 * rest, 100];
    else if (word === 'thousand' && rest && !thousands) [thousands, rest, room] = [1000 * rest, 0, 100];
    else if (value >= 0 && value < room) [rest, room] = [rest + value, value >= 20 ? 10 : 0];
    else return words;
  }
  return String(thousands + rest);
}

const mixed = (_: string, whole: string, over: string, under: string): string =>
  String(Number(whole) + (over === 'a' ? 1 : Number(over)) / (PARTS[under] ?? Number(under)));

/** Deeds give a number twice, as in "fifty (50) feet". This keeps one, and refuses two that differ. */
function once(both: string, first: string, unit: string, second: string, mark = ''): string {
  if (Math.abs(Number(first) - Number(second)) < 0.005) return first + unit;
  // With a unit of its own, it may be a conversion.
  if (unit && mark) return both;
  throw new UnitError('ambiguous-number', deedMessage('deed.wordsDiffer', { text: both }));
}

/** A deed's text in lower case, with its numbers as plain decimals and its angles in signs. */
export const withPlainNumbers = (text: string): string =>
  normalizeTyped(text)
    .toLowerCase()
    .replace(SPELLED, inDigits)
    .replace(/\b\d{1,3}(,\d{3})+(?!\d)/g, (digits) => digits.replaceAll(',', ''))
    .replace(SPELLED_PART, mixed)
    .replace(/(?<![\d./])(\d+)(?: and | |-)(\d{1,3})\/(\d{1,3})(?:ths?)?(?!\d)/g, mixed)
    .replace(/\b(\d+00) and (\d\d?(?:\.\d+)?)(?!\d)/g, (_, a, b) => String(Number(a) + Number(b)))
    .replace(/(?<=[\d)]) ?(°|deg(ree)?s?\b\.?)/g, '°')
    .replace(/(?<=[\d)]) ?min(ute)?s?\b\.?/g, "'")
    .replace(/(?<=[\d)]) ?sec(ond)?s?\b\.?/g, '"')
    .replace(/(?<![\d.])(\d[\d.]*)([°'"]| f[eo]{2}t|) \((\d[\d.]*)(?:[°'"]|( ?[a-z]+\.?))?\)/g, once);
