/**
 * `geo-image-measure/control` puts the picture and the tools on a map that the page has.
 * @module control
 */

import { ImageMeasureControl } from './ui/control.js';
import { define } from './ui/define.js';

define('geo-image-measure-control', ImageMeasureControl);

export { ImageMeasureControl };
export type { ImageMeasureControlOptions } from './ui/control.js';
export { registerLanguage } from './messages/languages.js';
export type * from './ui/public-types.js';
