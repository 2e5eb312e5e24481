import { BASEMAPS } from './basemaps.js';
import { COLUMNS } from './columns.js';
import { CRS } from './crs.js';
import { DEEDS } from './deeds.js';
import { GRIDS } from './grids.js';
import { IMAGES } from './images.js';
import { MATCHING } from './matching.js';
import { NET } from './net.js';
import { READING } from './reading.js';
import { REVISION } from './revision.js';
import { SAVING } from './saving.js';
import { SCANS } from './scans.js';
import { SITE } from './site.js';
import { TEXTS } from './index.js';

/**
 * The whole catalogue. It adds the messages of code that loads on first use. Those bring their own English, so the
 * element need not load them to show its map.
 */
export const ENGLISH = {
  ...TEXTS,
  ...BASEMAPS,
  ...COLUMNS,
  ...CRS,
  ...DEEDS,
  ...GRIDS,
  ...IMAGES,
  ...MATCHING,
  ...NET,
  ...READING,
  ...REVISION,
  ...SAVING,
  ...SCANS,
  ...SITE,
};
