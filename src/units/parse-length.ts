import { unitMessage } from '../messages/en/units.js';
import { UnitError } from './errors.js';
import { normalizeTyped, readNumber, type NumberOptions } from './parse-number.js';
import { isImperial, isLengthUnit, METERS, type LengthUnit } from './units.js';

export interface ParseLengthOptions extends NumberOptions {
  /** The unit of a bare number. Without it, a bare number is refused. */
  unit?: LengthUnit;
}

const SPELLINGS: [LengthUnit, RegExp][] = [
  ['mm', /^(mm|millimet(er|re)s?)$/],
  ['cm', /^(cm|centimet(er|re)s?)$/],
  ['m', /^(m|met(er|re)s?)$/],
  ['km', /^(km|kilomet(er|re)s?)$/],
  ['in', /^("|in|inch|inches)$/],
  ['ft', /^('|ft|foot|feet)$/],
  ['yd', /^(yds?|yards?)$/],
  ['mi', /^(mi|miles?)$/],
  ['nmi', /^(nmi|nautical miles?)$/],
];

/** A fraction with or without a whole part, or a number; then a unit; then what may join it to the next. */
const TERM = new RegExp(
  /(?:(?:(\d+)[ -])?(\d+) ?\/ ?(\d+)|((?:\d+(?:[.,]\d+| \d{3}(?!\d))*|[.,]\d+))\.?)/.source +
    / ?(['"]|nautical miles?|[a-z]+\.?)?/.source +
    /(?: ?[-,] ?(?=\d)| )?/.source,
  'gy',
);
const MAX_CHARACTERS = 100;

function unknownUnit(word: string): never {
  throw new UnitError(
    'unknown-unit',
    unitMessage('unit.unknown', { word, units: Object.keys(METERS).join(', ') }),
  );
}

function unitNamed(word: string): LengthUnit {
  return SPELLINGS.find(([, spelling]) => spelling.test(word.replace(/\.$/, '')))?.[0] ?? unknownUnit(word);
}

/**
 * Reads a length as people type it (`3.5 m`, `1,7 m`, `12'-6 1/2"`, `12 ft 6 in`) and returns metres.
 * @throws UnitError where it cannot tell.
 */
export const parseLength = (text: string, options?: ParseLengthOptions): number =>
  readLength(text, options).meters;

/** `parseLength`, with the unit of its last term, and the metres that its last digit stands for. */
export function readLength(
  text: string,
  { unit: bareUnit, ...numbers }: ParseLengthOptions = {},
): { meters: number; unit: LengthUnit; step: number } {
  if (bareUnit !== undefined && !isLengthUnit(bareUnit)) unknownUnit(bareUnit);
  const typed = String(text)
    .trim()
    .slice(0, MAX_CHARACTERS + 1);
  // Before three digits an apostrophe separates thousands, as in Switzerland; nobody types that many inches.
  const clean = normalizeTyped(typed)
    .toLowerCase()
    .replace(/(?<=\d)'(?=\d{3}(?!\d))/g, ' ')
    // In 3m50 and 2km500 the unit stands for the decimal mark. 3m5 could be either 3.5 or 3.05.
    .replace(/^(\d+) ?m ?(\d\d)$/, '$1m $2cm')
    .replace(/^(\d+) ?km ?(\d{3})$/, '$1km $2m');
  const unreadable = (): UnitError =>
    new UnitError('unreadable', unitMessage('unit.notLength', { text: typed }));
  if (/^- ?[\d.,]/.test(clean))
    throw new UnitError('out-of-range', unitMessage('unit.negative', { text: typed }));
  if (!clean || typed.length > MAX_CHARACTERS) throw unreadable();

  const terms = [...clean.matchAll(TERM)];
  if (terms.map(([term]) => term).join('') !== clean) throw unreadable();
  let [meters, step] = [0, 0];
  let previous: LengthUnit | undefined;
  for (const term of terms) {
    const [, whole = 0, over, under, digits, word] = term;
    const isLast = term === terms.at(-1);
    if (!word && (!isLast || (previous && previous !== 'ft'))) throw unreadable();
    const unit = word ? unitNamed(word) : previous ? 'in' : bareUnit;
    if (!unit) throw new UnitError('missing-unit', unitMessage('unit.missing', { text: typed }));
    const number = digits ? readNumber(digits, numbers) : undefined;
    const part = (number?.value ?? Number(whole) + Number(over) / Number(under)) * METERS[unit];
    const continues =
      !previous || (METERS[unit] < METERS[previous] && isImperial(unit) === isImperial(previous));
    if (!continues || !Number.isFinite(part)) throw unreadable();
    meters += part;
    step = METERS[unit] / (number ? 10 ** number.decimals : Number(under));
    previous = unit;
  }
  return { meters, unit: previous!, step };
}
