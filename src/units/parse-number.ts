import { unitMessage } from '../messages/en/units.js';
import { UnitError } from './errors.js';

export interface NumberOptions {
  /** Settles whether `1,234` and `1.234` have decimals or thousands. */
  locale?: string;
  /**
   * The decimal mark of the figures that the user sees. Without a locale, the other mark is refused as ambiguous there.
   * @internal
   */
  shownMark?: string;
}

function thousandsMark(locale: string): string | undefined {
  return new Intl.NumberFormat(locale).formatToParts(1e6).find(({ type }) => type === 'group')?.value;
}

/** Whether the last mark in digits such as `1,234` or `1.234,5` is the decimal one. */
function endsInDecimals(text: string, marks: string[], { locale, shownMark }: NumberOptions): boolean {
  const mark = marks[marks.length - 1];
  if (mark === ' ') return false;
  if (marks.length > 1) return marks[marks.length - 2] !== mark;
  if (!/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return true;
  // Where spaces separate thousands, a point is as much a decimal mark as a comma is.
  if (locale) return thousandsMark(locale) !== mark;
  const decimalMark = shownMark === ',' ? ',' : '.';
  if (mark === decimalMark) return true;
  const [thousands, decimals] = [text.replace(mark, ''), text.replace(mark, decimalMark)];
  throw new UnitError('ambiguous-number', unitMessage('unit.ambiguousNumber', { text, thousands, decimals }));
}

/** Reads digits with a decimal point or comma, and commas, points or spaces between thousands. */
export const parseNumber = (text: string, locale?: string): number => readNumber(text, { locale }).value;

/** `parseNumber`, with how many decimals were typed. */
export function readNumber(text: string, options: NumberOptions = {}): { value: number; decimals: number } {
  const marks = text.match(/[., ]/g);
  if (!marks) return { value: Number(text), decimals: 0 };
  const split = endsInDecimals(text, marks, options)
    ? text.lastIndexOf(marks[marks.length - 1])
    : text.length;
  const whole = text.slice(0, split);
  // Groups of two before the last are how India writes large numbers.
  if (!/^(\d*|[1-9]\d{0,2}(?=([., ]))(\2\d{2,3})*\2\d{3})$/.test(whole)) {
    throw new UnitError('unreadable', unitMessage('unit.notNumber', { text }));
  }
  const decimals = text.slice(split + 1);
  return { value: Number(`${whole.replace(/\D/g, '')}.${decimals}`), decimals: decimals.length };
}

/** Evens out what keyboards, word processors and web pages do to quotes, dashes, spaces and digits. */
export function normalizeTyped(text: string): string {
  return text
    .replace(/[¼-¾⅐-⅞]/g, ' $&')
    .replace(/[º˚]/g, '°')
    .replace(/[´`‘’‛′ʼ]/g, "'")
    .normalize('NFKC')
    .replace(/[“”„‟]|''|′′/g, '"')
    .replace(/[‐-―−]/g, '-')
    .replace(/⁄/g, '/')
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
