import de from './translations/de.js';
import es from './translations/es.js';
import fr from './translations/fr.js';
import pt from './translations/pt.js';

/** The demo's own texts, by their `data-text` in index.html. The element brings its own. */
export const TRANSLATIONS = { de, es, fr, pt };

/**
 * The first of the user's languages that the demo has, with the region of their very first, which gives the units.
 * So a Dutch browser that also lists American English gets English and metres.
 */
export function chooseLanguage(preferred) {
  const locales = preferred
    .filter((tag) => /^[a-z]{2,3}(-[a-z\d]+)*$/i.test(tag))
    .map((tag) => new Intl.Locale(tag));
  const [first] = locales;
  const language =
    locales.map((one) => one.language).find((one) => one === 'en' || one in TRANSLATIONS) ?? 'en';
  const tag = first?.region ? `${language}-${first.region}` : language;
  return { language, tag, isUsersFirst: !first || first.language === language };
}

export const LANGUAGE = chooseLanguage(globalThis.navigator?.languages ?? []);

/** The English texts are in the page itself. */
export function translate(root) {
  const texts = TRANSLATIONS[LANGUAGE.language];
  if (!texts) return;
  for (const element of root.querySelectorAll('[data-text]'))
    element.textContent = texts[element.dataset.text];
}
