import { fieldMessage } from '../messages/en/fields.js';
import { UnitError } from './errors.js';
import { normalizeTyped, readNumber, type NumberOptions } from './parse-number.js';
import { SQUARE_METERS, type AreaUnit } from './units.js';

const NAMES: [RegExp, AreaUnit][] = [
  [/^(m2|sq\.? ?m(et(re|er)s?)?|square met(re|er)s?|qm)$/, 'm2'],
  [/^(ft2|sq\.? ?f(ee|oo)?t|square f(ee|oo)t|sf)$/, 'ft2'],
  [/^(yd2|sq\.? ?y(ar)?ds?|square yards?)$/, 'yd2'],
  [/^(ha|hectares?)$/, 'ha'],
  [/^(ac|acres?)$/, 'acres'],
  [/^(km2|sq\.? ?km)$/, 'km2'],
  [/^(cm2|sq\.? ?cm)$/, 'cm2'],
];

/** Reads an area such as `24.5 m²` or `260 sq ft`, with the square metres that its last digit stands for. */
export function readArea(
  text: string,
  bareUnit: AreaUnit,
  numbers?: NumberOptions,
): { squareMeters: number; step: number; unit: AreaUnit } {
  const [, digits, name] =
    /^([\d.,](?:[\d., ]{0,30}\d)?) ?(.*?)\.?$/.exec(normalizeTyped(text).toLowerCase().replace('^', '')) ??
    [];
  const unit = name ? NAMES.find(([pattern]) => pattern.test(name))?.[1] : bareUnit;
  const { value = 0, decimals = 0 } = digits && unit ? readNumber(digits, numbers) : {};
  if (!unit || !(value > 0))
    throw new UnitError('unreadable', fieldMessage('unit.notArea', { text: text.slice(0, 60) }));
  return { squareMeters: value * SQUARE_METERS[unit], step: 10 ** -decimals * SQUARE_METERS[unit], unit };
}
