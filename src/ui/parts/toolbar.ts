import { html, nothing, type TemplateResult } from 'lit';
import { hides } from '../../editor/offer.js';
import { askForFiles, type Context } from '../context.js';
import { verdictChip } from '../panel/panel.js';
import { saveMenu } from '../save/save-menu.js';
import { moreMenu } from './more-menu.js';
import { toolButton, toolButtons } from './tool-buttons.js';
import { button, type Fragment } from './widgets.js';

/** The measuring tools. One that was picked from a menu or the panel stands beside them while it is in hand. */
function tools(context: Context): Fragment {
  const { settings, toolDescriptor } = context.editor;
  if (settings.readonly) return nothing;
  const hasButton = toolDescriptor.offeredIn.some((place) => place.startsWith('toolbar'));
  return html`<div class="tools ${hasButton ? '' : 'with-extra'}">
    ${toolButtons(context, 'toolbar', 'tool')}
    ${hasButton ? nothing : toolButton(context, toolDescriptor, 'tool')} ${moreMenu(context)}
  </div>`;
}

/** From left to right it follows the job: open a picture, give it a scale, measure, and save. */
export function toolbar(context: Context): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const lacksScale = !!editor.sheet.image && !editor.survey.scaled && !editor.hasToolInHand;
  return html`<div class="toolbar" part="toolbar" role="group" aria-label=${t('toolbar.label')}>
    <div class="setup">
      ${editor.mayOpen ? button(t('toolbar.open'), () => askForFiles(context), { icon: 'open', look: 'tool' }) : nothing}
      <div class="scale-tools ${lacksScale ? 'leading' : ''}">
        ${toolButtons(context, 'toolbar.calibrate', 'tool')}
      </div>
      ${verdictChip(context)}
    </div>
    ${tools(context)}
    <div class="finish">
      <slot name="toolbar"></slot>
      ${hides(editor.settings, 'save') ? nothing : saveMenu(context)}
    </div>
  </div>`;
}
