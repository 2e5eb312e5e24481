import type { ENGLISH } from './en/all.js';
import { TEXTS, type MessageKey } from './en/index.js';
import {
  CATALOGUE_LANGUAGE,
  fill,
  grammarOf,
  type Grammar,
  type Message,
  type Template,
  type Values,
} from './message.js';
import { withFormerKeys, type FormerKey } from './former-keys.js';

/**
 * Replacements for texts of the catalogue. `warning.<code>` and `error.<code>` replace every message that has that
 * code.
 */
export type Strings = Partial<
  Record<keyof typeof ENGLISH | FormerKey | `warning.${string}` | `error.${string}`, Template>
>;

export interface Language {
  /** The tag of the user's language, and the texts that were loaded for it. */
  lang?: string;
  translation?: Strings;
  /** The tag by which numbers are printed and read, where that is not `lang`. */
  locale?: string;
  /** The page's own texts, which come before all others. */
  strings?: Strings;
  /** The user points with a finger, so a text gives way to its twin whose key ends in `.touch`. */
  touch?: boolean;
}

/** A text in the user's language: that of a key with its values, or that of a message. */
export type Translate<Key extends string = MessageKey> = (what: Key | Message, values?: Values) => string;

export type Templates = Partial<Record<string, Template>>;

/** For a message whose template is not at hand: its English, in which each message that it holds is translated. */
const withNestedTranslated = (english: string, values: Values = {}, t: Translate<string>): string =>
  Object.values(values)
    .flat()
    .filter((value) => typeof value === 'object' && 'message' in value)
    .reduce((text, nested) => text.replace(nested.message, () => t(nested)), english);

/**
 * Makes the `t` that every text goes through.
 * @param english The parts of the catalogue that are at hand.
 */
export function translatorOf(
  { lang, translation, locale = lang, strings, touch }: Language,
  english: Templates = TEXTS,
): Translate<string> {
  const { number } = grammarOf(locale);
  // A page's "click" in its own language comes before our "tap" in English.
  const layers: { texts: Templates; grammar: Grammar }[] = [
    { texts: withFormerKeys(strings ?? {}), grammar: grammarOf(locale) },
    { texts: withFormerKeys(translation ?? {}), grammar: { ...grammarOf(lang), number } },
    { texts: english, grammar: { ...grammarOf(CATALOGUE_LANGUAGE), number } },
  ];
  const t: Translate<string> = (what, more) => {
    const {
      key = '',
      values,
      message,
      touchMessage,
    }: Message = typeof what === 'string' ? { key: what, message: what } : what;
    for (const { texts, grammar } of layers) {
      const template = (touch && texts[`${key}.touch`]) || texts[key];
      if (template !== undefined) return fill(template, { ...values, ...more }, grammar, t);
    }
    return withNestedTranslated((touch && touchMessage) || message, values, t);
  };
  return t;
}
