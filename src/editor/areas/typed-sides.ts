import type { I18n } from '../../i18n/i18n.js';
import { netMessage } from '../../messages/en/net.js';
import { LIMITS } from '../../project/limits.js';
import { UnitError } from '../../units/errors.js';
import { parseRoomSize } from '../../units/parse-room-size.js';
import { isImperial } from '../../units/units.js';

const EXAMPLES = {
  sofa: { meters: [2.1, 0.9], imperial: `7' x 3'` },
  door: { meters: [0.9, 2.1], imperial: `3' x 6'8"` },
};

export function sizeExample(i18n: I18n, of: keyof typeof EXAMPLES): string {
  const { meters, imperial } = EXAMPLES[of];
  return isImperial(i18n.units) ? imperial : `${meters.map((side) => i18n.number(side)).join(' x ')} m`;
}

/** Reads two lengths such as `2.1 x 0.9` or `210 × 90 cm`, in metres. */
export function readSides(i18n: I18n, text: string): [number, number] {
  const size = /[x×*]|\bby\b/i.test(text) ? parseRoomSize(text, i18n.parsing) : undefined;
  if (!size || !('sides' in size))
    throw new UnitError(
      'unreadable',
      netMessage('size.unreadable', { text: text.slice(0, 60), example: sizeExample(i18n, 'sofa') }),
    );
  if (Math.max(...size.sides) > LIMITS.fixedSide)
    throw new UnitError('out-of-range', i18n.t('length.outOfRange'));
  return size.sides;
}
