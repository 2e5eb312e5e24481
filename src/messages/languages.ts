import { loadModule } from '../load-module.js';
import { unlessThrown } from '../unless-thrown.js';
import type { Strings } from './translate.js';

type Loader = () => Promise<Strings | { default: Strings }>;

/** By language tag in lower case. A later loader's texts take the place of an earlier one's. */
const loaders = new Map<string, Loader[]>([
  ['de', [() => loadModule(() => import('./translations/de.json'))]],
  ['es', [() => loadModule(() => import('./translations/es.json'))]],
  ['fr', [() => loadModule(() => import('./translations/fr.json'))]],
  ['pt', [() => loadModule(() => import('./translations/pt.json'))]],
]);

/** Sends `register` when a page has added texts. */
export const languageEvents = new EventTarget();

/**
 * Adds a language, or changes texts of one that is built in. Every element whose `lang` is that tag, or starts with
 * it, then uses them. A text that is left out stays as it was, which for a new language is English.
 *
 * @example
 * ```js
 * import { registerLanguage } from 'geo-image-measure';
 *
 * registerLanguage('nl', { 'tool.planimeter': 'Oppervlakte' });
 * registerLanguage('pl', () => import('./polish.js'));
 * element.lang = 'nl';
 * ```
 *
 * @param tag A language tag, such as `nl` or `pt-PT`.
 * @param texts The texts by key, or a function that loads them when they are first needed.
 * @throws RangeError where the tag is not a language tag.
 */
export function registerLanguage(
  tag: string,
  texts: Strings | (() => Promise<Strings | { default: Strings }>),
): void {
  const key = new Intl.Locale(tag).baseName.toLowerCase();
  loaders.set(key, [
    ...(loaders.get(key) ?? []),
    typeof texts === 'function' ? texts : async (): Promise<Strings> => texts,
  ]);
  languageEvents.dispatchEvent(new Event('register'));
}

/** A language tag in its usual spelling. Nothing where it is none. */
export const canonicalTag = (tag: string): string | undefined =>
  unlessThrown(() => Intl.getCanonicalLocales(tag)[0]);

/** Those of `pt` and then those of `pt-PT`. */
function loadersOf(lang = ''): Loader[] {
  const parts = lang.toLowerCase().split('-');
  return parts.flatMap((_, i) => loaders.get(parts.slice(0, i + 1).join('-')) ?? []);
}

export const hasTranslation = (lang?: string): boolean => loadersOf(lang).length > 0;

/** The texts of a language. Nothing where it has none, so that the catalogue's English is used. */
export async function loadTranslation(lang?: string): Promise<Strings | undefined> {
  const layers = await Promise.all(loadersOf(lang).map((load) => load()));
  if (!layers.length) return undefined;
  return Object.assign({}, ...layers.map((layer) => ('default' in layer ? layer.default : layer))) as Strings;
}
