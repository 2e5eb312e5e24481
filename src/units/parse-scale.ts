import { fieldMessage } from '../messages/en/fields.js';
import { UnitError } from './errors.js';
import { parseLength } from './parse-length.js';
import { normalizeTyped } from './parse-number.js';

/** No scale has three decimals, so whatever stands before three digits separates thousands. */
const plainNumber = (text: string): number =>
  Number(text.replace(/[ .,'](?=\d{3}(?!\d))/g, '').replace(',', '.'));

/** Reads `1:100`, `1/25 000` or `1/8" = 1'-0"` as how many times larger the real thing is. */
export function parseScale(text: string): number {
  const typed = String(text).trim().slice(0, 100);
  const clean = normalizeTyped(typed).replace(/^(scale|m|esc\.?|échelle)\s*:?\s*(?=\d)/i, '');
  const sides = clean.split('=');
  const ratio = /^(\d[\d.,]*) ?[:/] ?(\d[\d .,']*)$/.exec(clean);
  const times = ratio
    ? plainNumber(ratio[2]) / plainNumber(ratio[1])
    : sides.length === 2 && parseLength(sides[1]) / parseLength(sides[0]);
  if (times && times >= 1e-4 && times <= 1e9) return times;
  throw new UnitError('unreadable', fieldMessage('unit.notScale', { text: typed }));
}
