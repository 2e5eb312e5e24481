/**
 * `geo-image-measure` registers the element `<geo-image-measure>`.
 * @module element
 */

import { define } from './ui/define.js';
import { GeoImageMeasure } from './ui/element.js';

define('geo-image-measure', GeoImageMeasure);

declare global {
  interface HTMLElementTagNameMap {
    'geo-image-measure': GeoImageMeasure;
  }
}

export { GeoImageMeasure };
export { registerLanguage } from './messages/languages.js';
export type * from './ui/public-types.js';
