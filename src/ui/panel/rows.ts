import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { Editor } from '../../editor/editor.js';
import { remove } from '../../editor/remove.js';
import { toggleSelected } from '../../editor/shape-edits.js';
import type { ItemRef } from '../../project/points.js';
import { focusPane, type Context } from '../context.js';
import { button, type Fragment } from '../parts/widgets.js';

const isSelected = ({ selection }: Editor, { list, id }: ItemRef): boolean =>
  selection?.list === list && selection.id === id;

/** Scrolls the panel alone; `scrollIntoView` would move the page too. */
function showInPanel(details?: Element): void {
  requestAnimationFrame(() => {
    const [row, panel] = [details?.parentElement, details?.closest('.panel')];
    if (!row || !panel) return;
    const [inner, outer] = [row.getBoundingClientRect(), panel.getBoundingClientRect()];
    panel.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
  });
}

/** A line of a list that selects its item, and unfolds while it is selected. */
export function row(
  context: Context,
  item: ItemRef,
  summary: unknown,
  details: () => unknown,
  before: unknown = nothing,
): TemplateResult {
  const { editor } = context;
  const several = item.list === 'measurements' && editor.selectedShapes.length > 1;
  const isAmong = several && editor.selectedShapes.some(({ id }) => id === item.id);
  const selected = !several && isSelected(editor, item);
  const onClick = ({ shiftKey, ctrlKey, metaKey }: MouseEvent): void => {
    editor.putToolDown();
    const adds = shiftKey || ctrlKey || metaKey || editor.tool.pointerMode === 'extend-selection';
    if (adds && item.list === 'measurements') return toggleSelected(editor, item.id);
    editor.select(selected ? undefined : item);
    if (!selected) for (const pane of context.panes) pane.reveal(item);
  };
  return html`<li class="row ${selected || isAmong ? 'selected' : ''}" part="row">
    <div class="line">
      ${before}<button type="button" aria-expanded=${selected} @click=${onClick}>${summary}</button>
    </div>
    ${selected ? html`<div class="details" ${ref(showInPanel)}>${details()}</div>` : nothing}
  </li>`;
}

export function deleteButton(context: Context, item: ItemRef): Fragment {
  const { editor } = context;
  const onClick = (): void => {
    remove(editor, item);
    focusPane(context);
  };
  return editor.mayEdit(item) ? button(editor.i18n.t('action.delete'), onClick, { icon: 'delete' }) : nothing;
}
