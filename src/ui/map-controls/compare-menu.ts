import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Editor } from '../../editor/editor.js';
import { layBeneath, otherPlacedSheets } from '../../editor/underlays.js';
import type { Sheet } from '../../project/types.js';
import type { Context } from '../context.js';
import { menu } from '../parts/menu.js';
import { toggle, type Fragment } from '../parts/widgets.js';

/** It is shown in the status bar if there is room, and otherwise in the menu. */
function opacitySlider(editor: Editor, place: 'roomy' | 'cramped'): TemplateResult {
  const label = editor.i18n.t('view.opacity');
  const onInput = ({ target }: Event): void =>
    editor.configure({ opacity: (target as HTMLInputElement).valueAsNumber });
  return html`<label class="opacity ${place}" title=${label}>
    <span class=${place === 'roomy' ? 'unseen' : ''}>${label}</span>
    <input
      type="range"
      min="0"
      max="1"
      step="0.05"
      .value=${live(String(editor.settings.opacity))}
      @input=${onInput}
    />
  </label>`;
}

/** Ways to see whether the picture fits what is beneath it. */
export function compareMenu({ editor, panes }: Context): Fragment {
  const world = panes.find(({ kind }) => kind === 'world');
  const others = world ? otherPlacedSheets(editor) : [];
  if (!world?.projector.placement && !others.length) return nothing;
  const { i18n, settings } = editor;
  const { t } = i18n;
  const sheetToggle = ({ id, name }: Sheet): unknown =>
    toggle(name || i18n.t('sheet.picture'), settings.underlays.includes(id), (isOn) =>
      layBeneath(editor, id, isOn),
    );
  const items = html`
    ${opacitySlider(editor, 'cramped')}
    ${toggle(t('compare.clearPaper'), settings.clearPaper, (clearPaper) => editor.configure({ clearPaper }))}
    ${toggle(t('compare.blink'), settings.blink, (blink) => editor.configure({ blink }))}
    ${others.length ? html`<p>${t('compare.sheets')}</p>` : nothing} ${others.map(sheetToggle)}
  `;
  const classes = `quiet ${settings.blink || settings.clearPaper ? 'current' : ''}`;
  return html`${opacitySlider(editor, 'roomy')}
  ${menu('compare', t('compare.title'), 'opacity', items, { look: 'terse', classes })}`;
}
