import type { I18n, Values } from '../i18n.js';
import { CONSTRUCT_STRINGS, type ConstructKey } from './strings.js';

export type Translate = (key: ConstructKey, values?: Values) => string;

export const translatorOf =
  (i18n: I18n): Translate =>
  (key, values) =>
    i18n.translateOr(`construct.${key}`, CONSTRUCT_STRINGS[key], values);
