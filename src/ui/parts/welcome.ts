import { html, nothing, type TemplateResult } from 'lit';
import { hides } from '../../editor/offer.js';
import type { ToolDescriptor } from '../../editor/tools/tool.js';
import { askForFiles, type Context } from '../context.js';
import { icon } from './icons.js';
import { button } from './widgets.js';

function measureOnMap(context: Context, tool: ToolDescriptor): void {
  context.editor.setTool(tool);
  context.flush();
  context.root.querySelector<HTMLElement>('.search input')?.focus({ preventScroll: true });
}

/** The empty screen. It asks for a plan or photo, with the map as a second choice. */
export function welcome(context: Context): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const mapTool = hides(editor.settings, 'map') ? undefined : editor.toolsIn('welcome').at(-1);
  const request = html`<p class="headline">${t('empty.title')}</p>
    <p class="muted">${t('empty.text')}</p>
    ${button(t('empty.open'), () => askForFiles(context), { look: 'primary' })}`;
  return html`<div class="cover">
    <slot name="empty">
      <div class="welcome" part="welcome">
        ${icon('image')} ${editor.mayOpen ? request : html`<p class="headline">${t('empty.none')}</p>`}
        ${mapTool ? button(t('empty.map'), () => measureOnMap(context, mapTool), { classes: 'quiet' }) : nothing}
        ${editor.mayOpen ? html`<p class="muted small">${t('empty.private')}</p>` : nothing}
      </div>
    </slot>
  </div>`;
}
