import { TEXTS, type MessageKey } from './en/index.js';
import type { Plural, Template } from './message.js';

/**
 * Released keys that the catalogue no longer has. Each leads to the key that took its place, and to the plural form
 * where it stood for only one.
 */
const FORMER_KEYS = {
  'calibration.pin': ['calibration.pins', 'one'],
  'calibration.distance': ['calibration.distances', 'one'],
  'calibration.rectangle': ['calibration.rectangles', 'one'],
  'measurement.crossed': ['caveat.crossed'],
  'room.prompt.pixels': ['room.prompt.photo'],
  'room.unsure': ['caveat.doubtful'],
  'view.showStreets': ['view.streets'],
} as const satisfies Record<string, readonly [MessageKey, Intl.LDMLPluralRule?]>;

export type FormerKey = keyof typeof FORMER_KEYS;

const asPlural = (template: Template): Plural =>
  typeof template === 'string' ? { other: template } : template;

/** A page's replacements, with those under a former key also under today's. */
export function withFormerKeys(strings: Partial<Record<string, Template>>): typeof strings {
  const result = { ...strings };
  for (const [former, [key, form]] of Object.entries(FORMER_KEYS)) {
    const text = strings[former];
    if (text === undefined) continue;
    if (form) result[key] = { ...asPlural(result[key] ?? TEXTS[key]), [form]: asPlural(text).other };
    else result[key] ??= text;
  }
  return result;
}
