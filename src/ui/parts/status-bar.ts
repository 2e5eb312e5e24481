import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Context } from '../context.js';
import { icon } from './icons.js';
import { button, type Fragment } from './widgets.js';

function savedState({ editor, sources: { autosave } }: Context): Fragment {
  if (!autosave || autosave.state === 'waiting') return nothing;
  const text = editor.i18n.translate(`storage.${autosave.state}`);
  if (autosave.state !== 'failed') return html`<span class="saved roomy">${text}</span>`;
  return button(text, () => autosave.remind(), { icon: 'warning', look: 'terse', classes: 'alarm' });
}

function opacitySlider({ editor, panes }: Context): Fragment {
  if (!panes.some(({ kind, projector }) => kind === 'world' && projector.placement)) return nothing;
  const label = editor.i18n.translate('view.opacity');
  const onInput = ({ target }: Event): void =>
    editor.configure({ opacity: (target as HTMLInputElement).valueAsNumber });
  return html`<label class="opacity" title=${label}>
    <span class="roomy">${icon('opacity')}</span>
    <input
      type="range"
      min="0"
      max="1"
      step="0.05"
      aria-label=${label}
      .value=${live(String(editor.settings.opacity))}
      @input=${onInput}
    />
  </label>`;
}

/** History and view. `switches` are the element's own: what is shown, and on which basemap. */
export function statusBar(context: Context, switches: unknown = nothing): TemplateResult {
  const { editor } = context;
  const { live: position, settings } = editor;
  const { translate } = editor.i18n;
  const zoom = (by: number) => (): void => {
    const { map } = context.panes[context.panes.length - 1];
    map.zoomTo(map.getZoom() + by, { duration: 200 });
  };
  const history = (): TemplateResult => html`
    ${button(translate('action.undo'), () => editor.undo(), { icon: 'undo', look: 'bare', disabled: !editor.canUndo })}
    ${button(translate('action.redo'), () => editor.redo(), { icon: 'redo', look: 'bare', disabled: !editor.canRedo })}
  `;
  return html`<div class="status" part="status-bar" role="group" aria-label=${translate('view.label')}>
    ${settings.readonly ? nothing : history()} ${savedState(context)}
    <span class="spacer"></span>
    ${opacitySlider(context)} ${switches}
    ${button(translate('view.locate'), () => (position.on ? position.stop() : position.start()), {
      icon: 'locate',
      look: 'bare',
      pressed: position.on,
    })}
    ${button(translate('view.zoomOut'), zoom(-1), { icon: 'minus', look: 'bare', classes: 'roomy' })}
    ${button(translate('view.zoomIn'), zoom(1), { icon: 'plus', look: 'bare', classes: 'roomy' })}
    ${button(translate('view.fit'), () => context.panes.forEach((pane) => pane.fit()), { icon: 'fit', look: 'bare' })}
  </div>`;
}
