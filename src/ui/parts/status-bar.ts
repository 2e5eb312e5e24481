import { html, nothing, type TemplateResult } from 'lit';
import type { Context } from '../context.js';
import { compareMenu } from '../map-controls/compare-menu.js';
import { button, type Fragment } from './widgets.js';

function savedState({ editor, sources: { autosave } }: Context): Fragment {
  if (!autosave || autosave.state === 'waiting') return nothing;
  const text = editor.i18n.t(`storage.${autosave.state}`);
  if (autosave.state === 'saving' || autosave.state === 'saved')
    return html`<span class="saved roomy">${text}</span>`;
  return button(text, () => autosave.remind(), { icon: 'warning', look: 'terse', classes: 'alarm' });
}

/** History and view. `switches` are the element's own: whether the picture or the map is shown. */
export function statusBar(context: Context, switches: unknown = nothing): TemplateResult {
  const { editor } = context;
  const { live: position, settings } = editor;
  const { t } = editor.i18n;
  const zoom = (by: number) => (): void => {
    const { map } = context.panes[context.panes.length - 1];
    map.zoomTo(map.getZoom() + by, { duration: 200 });
  };
  const history = (): TemplateResult => html`
    ${button(t('action.undo'), () => editor.undo(), { icon: 'undo', look: 'bare', disabled: !editor.canUndo })}
    ${button(t('action.redo'), () => editor.redo(), { icon: 'redo', look: 'bare', disabled: !editor.canRedo })}
  `;
  return html`<div class="status" part="status-bar" role="group" aria-label=${t('view.label')}>
    ${settings.readonly ? nothing : history()} ${savedState(context)}
    <span class="spacer"></span>
    ${compareMenu(context)} ${switches}
    ${button(t('view.locate'), () => (position.on ? position.stop() : position.start()), {
      icon: 'locate',
      look: 'bare',
      pressed: position.on,
    })}
    ${button(t('view.zoomOut'), zoom(-1), { icon: 'minus', look: 'bare', classes: 'roomy' })}
    ${button(t('view.zoomIn'), zoom(1), { icon: 'plus', look: 'bare', classes: 'roomy' })}
    ${button(t('view.fit'), () => context.panes.forEach((pane) => pane.fit()), { icon: 'fit', look: 'bare' })}
  </div>`;
}
