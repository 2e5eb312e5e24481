import { CONSTRUCT } from './construct.js';
import { DRAWING } from './drawing.js';
import { FILES } from './files.js';
import { MAP } from './map.js';
import { MEASUREMENTS } from './measurements.js';
import { PANEL } from './panel.js';
import { STORAGE } from './storage.js';
import { TOOLS } from './tools.js';

/**
 * Every text that a user can meet. `{name}` marks a value that is filled in. It has a file for each subject, so that
 * an entry such as `geo-image-measure/core` brings only the texts of its own errors.
 */
export const ENGLISH = {
  ...CONSTRUCT,
  ...DRAWING,
  ...FILES,
  ...MAP,
  ...MEASUREMENTS,
  ...PANEL,
  ...STORAGE,
  ...TOOLS,
};

export type MessageKey = keyof typeof ENGLISH;
