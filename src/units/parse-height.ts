import { fieldMessage } from '../messages/en/fields.js';
import { UnitError } from './errors.js';
import { parseLength, type ParseLengthOptions } from './parse-length.js';
import { normalizeTyped } from './parse-number.js';

const DECIMAL = String.raw`(\d+(?:[.,]\d+)?|[.,]\d+)`;
const SLOPE = new RegExp(`^([-+]?) ?${DECIMAL} ?(?:(%|°|deg|‰)|(?::|/|in) ?${DECIMAL})?$`, 'i');

function parseHeight(text: string, options: ParseLengthOptions): number {
  const [, sign, size] = /^ ?([-+]?)(.*)$/.exec(text)!;
  return (sign === '-' ? -1 : 1) * parseLength(size, options) || 0;
}

/** Reads `12`, `above 12`, `≥ 12`, `below 12` or `10 to 12` as a range of heights in metres. */
export function parseHeightLimit(
  text: string,
  options: ParseLengthOptions,
): { least?: number; most?: number } {
  const clean = normalizeTyped(text.slice(0, 200)).toLowerCase();
  const above = /^(?:>=?|≥|(?:at or )?above|at least|min\.?)(.*)/.exec(clean)?.[1];
  if (above) return { least: parseHeight(above, options) };
  const below = /^(?:<=?|≤|(?:at or )?below|at most|max\.?)(.*)/.exec(clean)?.[1];
  if (below) return { most: parseHeight(below, options) };
  const ends = clean.replace(/^(at|between)\b/, '').split(/\bto\b|\band\b|\.{2,3}/);
  if (ends.length > 2)
    throw new UnitError('unreadable', fieldMessage('unit.notRange', { text: text.slice(0, 60) }));
  // One unit at the end counts for both.
  const unit = /[a-z]+$/.exec(clean)?.[0] ?? '';
  const heights = ends.map((end) => parseHeight(/\d ?$/.test(end) ? `${end} ${unit}` : end, options));
  return { least: Math.min(...heights), most: Math.max(...heights) };
}

/** Reads `5 %`, `1:12` or `-3°` as rise over run. A bare number is per cent. */
export function parseSlope(text: string): number {
  const [, sign, size, unit, run] = SLOPE.exec(normalizeTyped(text.slice(0, 60))) ?? [];
  const [rise, over] = [size, run].map((digits) => Number(digits?.replace(',', '.')));
  const isAngle = /°|deg/i.test(unit ?? '');
  const slope = isAngle ? Math.tan((rise * Math.PI) / 180) : rise / (run ? over : unit === '‰' ? 1000 : 100);
  if (slope <= 100 && !(isAngle && rise >= 90)) return sign === '-' ? -slope || 0 : slope;
  throw new UnitError('unreadable', fieldMessage('unit.notSlope', { text: text.slice(0, 60) }));
}
