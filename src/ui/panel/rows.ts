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

/** Brings the parent of an element into view. It scrolls the panel alone; `scrollIntoView` would move the page too. */
export function showInPanel(child?: Element): void {
  requestAnimationFrame(() => {
    const [target, panel] = [child?.parentElement, child?.closest('.panel')];
    // A tool's form is what the user is working in.
    if (!target || !panel || panel.querySelector('.tool-form')) return;
    const isStuck = (element: Element): boolean => getComputedStyle(element).position === 'sticky';
    const drawers = target.closest('.drawers');
    const scroller = drawers && isStuck(drawers) ? drawers : panel;
    const [above, below] = ['.total', '.drawers'].map((selector) => {
      const bar = drawers ? null : panel.querySelector(selector);
      return bar && isStuck(bar) ? bar.clientHeight : 0;
    });
    const [inner, outer] = [target.getBoundingClientRect(), scroller.getBoundingClientRect()];
    scroller.scrollTop += Math.min(
      inner.top - outer.top - above,
      Math.max(0, inner.bottom - outer.bottom + below),
    );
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

export function deleteButton(context: Context, item: ItemRef, look?: 'bare'): Fragment {
  const { editor } = context;
  const onClick = (): void => {
    remove(editor, item);
    focusPane(context);
  };
  return editor.mayEdit(item)
    ? button(editor.i18n.t('action.delete'), onClick, { icon: 'delete', look })
    : nothing;
}
