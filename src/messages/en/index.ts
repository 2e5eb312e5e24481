import { BASIS } from './basis.js';
import { CALIBRATION } from './calibration.js';
import { DEPTH } from './depth.js';
import { DRAWING } from './drawing.js';
import { FILES } from './files.js';
import { GEODESY } from './geodesy.js';
import { LOADING } from './loading.js';
import { MAP } from './map.js';
import { MEASUREMENTS } from './measurements.js';
import { PANEL } from './panel.js';
import { PROJECT } from './project.js';
import { STORAGE } from './storage.js';
import { TOOLS } from './tools.js';
import { UNITS } from './units.js';

// Every text that a user can meet. `{name}` marks a value that is filled in. There is a file for each subject, so that
// an entry such as `geo-image-measure/core` brings only the texts of its own errors.

/** The texts that `t` can give by their key. */
export const TEXTS = {
  ...BASIS,
  ...CALIBRATION,
  ...DEPTH,
  ...DRAWING,
  ...FILES,
  ...GEODESY,
  ...LOADING,
  ...MAP,
  ...MEASUREMENTS,
  ...PANEL,
  ...PROJECT,
  ...STORAGE,
  ...TOOLS,
  ...UNITS,
};

export type MessageKey = keyof typeof TEXTS;
