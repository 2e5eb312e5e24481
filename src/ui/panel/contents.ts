import { html, type TemplateResult } from 'lit';
import type { Context } from '../context.js';
import { scaleDrawer } from './calibration.js';
import { measurementSection } from './measurements.js';
import { photoDrawer } from './photo.js';
import { setAsideDrawer } from './set-aside.js';
import { selectionSection } from './shape-fields.js';
import { placeFields, sheetDrawer } from './sheet.js';
import { wallsDrawer } from './walls.js';

// All that the panel shows once there is a picture or a measurement. It loads on first use.

export { handleSummary } from './handle-summary.js';
export { contentStyles } from './styles.js';
export { verdictChip } from './verdict.js';

/** The results come first. How they were reached is in the drawers below them. */
export const contents = (context: Context): TemplateResult =>
  html`${placeFields(context.editor)} ${selectionSection(context)} ${measurementSection(context)}
    <div class="drawers">
      ${wallsDrawer(context)} ${scaleDrawer(context)} ${photoDrawer(context)} ${sheetDrawer(context)}
      ${setAsideDrawer(context)}
    </div>`;
