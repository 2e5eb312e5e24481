import { html, type TemplateResult } from 'lit';
import { isComplete } from '../../measure/shape.js';
import type { Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { calibrationCard, calibrationSection, verdictOf } from './calibration.js';
import { measurementSection } from './measurements.js';
import { photoSection } from './photo.js';
import { referenceList } from './references.js';
import { setAsideSection } from './set-aside.js';
import { placeFields, sheetPicker, sheetSection } from './sheet.js';
import { toolForm } from './tool-form.js';

/** Where the panel folds away, its handle shows the figure or the verdict that matters now. */
function handle({ editor, panelOpen, togglePanel }: Context): TemplateResult {
  const { selectedShape: shape, i18n, survey } = editor;
  const verdict = verdictOf(editor);
  const text =
    shape && isComplete(shape) ? i18n.reading(shape, survey.read(shape)) : i18n.t(`calibration.${verdict}`);
  return html`<button
    type="button"
    class="panel-handle ${verdict}"
    part="panel-handle"
    aria-expanded=${panelOpen}
    aria-controls="panel"
    @click=${togglePanel}
  >
    ${icon('chevron')}<span class="unseen">${i18n.t('panel.toggle')}</span><span class="text">${text}</span>
  </button>`;
}

export function panel(context: Context): TemplateResult {
  const { editor } = context;
  return html`${handle(context)}
    <div id="panel" class="panel ${context.panelOpen ? 'open' : ''}" part="panel">
      ${toolForm(context)} ${sheetPicker(editor)} ${calibrationCard(editor)} ${placeFields(editor)}
      ${measurementSection(context)} ${calibrationSection(context, referenceList(context))}
      ${photoSection(context)} ${sheetSection(context)} ${setAsideSection(context)}
    </div>`;
}
