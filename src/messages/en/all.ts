import { BASEMAPS } from './basemaps.js';
import { BOARDS } from './boards.js';
import { COLUMNS } from './columns.js';
import { CONSTRUCT } from './construct.js';
import { CRS } from './crs.js';
import { DEEDS } from './deeds.js';
import { EXPORTS } from './exports.js';
import { FIELDS } from './fields.js';
import { GRIDS } from './grids.js';
import { IMAGES } from './images.js';
import { TEXTS } from './index.js';
import { MATCHING } from './matching.js';
import { NET } from './net.js';
import { READING } from './reading.js';
import { REPORT } from './report.js';
import { REVISION } from './revision.js';
import { ROUTES } from './routes.js';
import { SAVING } from './saving.js';
import { SCANS } from './scans.js';
import { SITE } from './site.js';
import { WORKERS } from './workers.js';

/**
 * The whole catalogue. It adds the messages of code that loads on first use. That code brings its own English, in
 * messages or through `I18n.withTexts`, so the element need not load it to show its map.
 */
export const ENGLISH = {
  ...TEXTS,
  ...BASEMAPS,
  ...BOARDS,
  ...COLUMNS,
  ...CONSTRUCT,
  ...CRS,
  ...DEEDS,
  ...EXPORTS,
  ...FIELDS,
  ...GRIDS,
  ...IMAGES,
  ...MATCHING,
  ...NET,
  ...READING,
  ...REPORT,
  ...REVISION,
  ...ROUTES,
  ...SAVING,
  ...SCANS,
  ...SITE,
  ...WORKERS,
};
