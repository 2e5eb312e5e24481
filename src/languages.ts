/**
 * `geo-image-measure/languages` has what a translation needs.
 * @module languages
 */

export { ENGLISH } from './messages/en/all.js';
export { registerLanguage } from './messages/languages.js';
export type { Strings } from './messages/translate.js';
