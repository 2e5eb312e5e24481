import { CALIBRATION } from './calibration.js';
import { CONSTRUCT } from './construct.js';
import { DEPTH } from './depth.js';
import { DRAWING } from './drawing.js';
import { EXPORTS } from './exports.js';
import { FILES } from './files.js';
import { GEODESY } from './geodesy.js';
import { LOADING } from './loading.js';
import { MAP } from './map.js';
import { MEASUREMENTS } from './measurements.js';
import { PANEL } from './panel.js';
import { PROJECT } from './project.js';
import { REPORT } from './report.js';
import { STORAGE } from './storage.js';
import { TOOLS } from './tools.js';
import { UNITS } from './units.js';

// Every text that a user can meet. `{name}` marks a value that is filled in. There is a file for each subject, so that
// an entry such as `geo-image-measure/core` brings only the texts of its own errors.

/** The texts that `t` can give by their key. */
export const TEXTS = {
  ...CALIBRATION,
  ...CONSTRUCT,
  ...DEPTH,
  ...DRAWING,
  ...EXPORTS,
  ...FILES,
  ...GEODESY,
  ...LOADING,
  ...MAP,
  ...MEASUREMENTS,
  ...PANEL,
  ...PROJECT,
  ...REPORT,
  ...STORAGE,
  ...TOOLS,
  ...UNITS,
};

export type MessageKey = keyof typeof TEXTS;
