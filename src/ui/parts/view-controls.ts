import { html, nothing, type TemplateResult } from 'lit';
import { isPlaced } from '../../project/sheet-source.js';
import type { Context } from '../context.js';
import { compareMenu } from '../map-controls/compare-menu.js';
import { button, type Fragment } from './widgets.js';

function savedState({ editor, sources: { autosave } }: Context): Fragment {
  if (!autosave || autosave.state === 'waiting') return nothing;
  const text = editor.i18n.t(`storage.${autosave.state}`);
  if (autosave.state === 'saving' || autosave.state === 'saved')
    return html`<span class="saved roomy">${text}</span>`;
  return button(text, () => autosave.remind(), { icon: 'warning', look: 'terse', classes: 'quiet alarm' });
}

function historyButtons({ editor }: Context): Fragment {
  const { t } = editor.i18n;
  if (editor.settings.readonly) return nothing;
  return html`
    ${button(t('action.undo'), () => editor.undo(), { icon: 'undo', look: 'bare', disabled: !editor.canUndo })}
    ${button(t('action.redo'), () => editor.redo(), { icon: 'redo', look: 'bare', disabled: !editor.canRedo })}
  `;
}

/** A picture that has no place on the map has none for the user's position either. */
function locateButton({ editor: { live, sheet, i18n }, panes }: Context): Fragment {
  if (!live.on && !isPlaced(sheet) && !panes.some(({ kind }) => kind === 'world')) return nothing;
  return button(i18n.t('view.locate'), () => (live.on ? live.stop() : live.start()), {
    icon: 'locate',
    look: 'bare',
    pressed: live.on,
  });
}

function turnButton({ editor, panes: [first] }: Context): Fragment {
  if (first?.kind !== 'image') return nothing;
  return button(editor.i18n.t('view.turn'), () => first.turn(), { icon: 'turn', look: 'bare' });
}

/** History and view. `switches` are the element's own: whether the picture or the map is shown. */
export function viewControls(context: Context, switches: unknown = nothing): TemplateResult {
  const { t } = context.editor.i18n;
  const zoom = (by: number) => (): void => {
    const { map } = context.panes[context.panes.length - 1];
    map.zoomTo(map.getZoom() + by, { duration: 200 });
  };
  return html`<div class="status" part="status-bar" role="group" aria-label=${t('view.label')}>
    <div class="cluster">${historyButtons(context)} ${savedState(context)}</div>
    <div class="cluster view">
      ${compareMenu(context)} ${switches} ${locateButton(context)} ${turnButton(context)}
      ${button(t('view.zoomOut'), zoom(-1), { icon: 'minus', look: 'bare', classes: 'zoom' })}
      ${button(t('view.zoomIn'), zoom(1), { icon: 'plus', look: 'bare', classes: 'zoom' })}
      ${button(t('view.fit'), () => context.panes.forEach((pane) => pane.fit()), { icon: 'fit', look: 'bare' })}
    </div>
  </div>`;
}
