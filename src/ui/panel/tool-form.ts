import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { FormField } from '../../editor/tools/controls.js';
import { attempt, focusPane, type Context } from '../context.js';
import { callout, choice, facts } from '../parts/widgets.js';

/** A figure may be far too large or too small for the view that its start was marked in. */
function revealPreview({ editor: { tool }, panes }: Context): void {
  const shapes = [...tool.previews, ...(tool.draft ? [tool.draft.shape] : [])];
  for (const pane of panes) pane.revealShapes(shapes);
}

/** Opens the panel if it is folded away, and focuses the first field that is empty or wrong. */
export function showToolForm(context: Context): void {
  if (!context.panelOpen) context.togglePanel();
  context.flush();
  revealPreview(context);
  const form = context.root.querySelector('.tool-form');
  const fields = [...(form?.querySelectorAll<HTMLInputElement>('input, textarea') ?? [])];
  form?.closest('.panel')?.scrollTo(0, 0);
  (fields.find(({ value, ariaInvalid }) => !value || ariaInvalid === 'true') ?? fields[0])?.focus({
    preventScroll: true,
  });
}

/** A panel under the map folds away while points are marked. One beside the map shows the form. */
export function askForPoints(context: Context): void {
  focusPane(context);
  const panel = context.root.querySelector('.panel');
  const mapEnd = context.panes[0]?.map.getCanvas().getBoundingClientRect().bottom ?? Infinity;
  panel?.scrollTo(0, 0);
  if (context.panelOpen && panel && panel.getBoundingClientRect().top >= mapEnd) context.togglePanel();
}

function formField(context: Context, field: FormField): TemplateResult {
  const { label, value, options, placeholder = '', isInvalid = false } = field;
  const set = (text: string): unknown => field.set(text) && revealPreview(context);
  const wide = field.isWide ? 'wide' : '';
  if (options) return choice(label, value, options, set, wide);
  const onInput = ({ target }: Event): unknown => set((target as HTMLInputElement).value);
  return html`<label class="field ${wide}">
    <span>${label}</span>
    ${
      field.isMultiline
        ? html`<textarea
            rows="5"
            spellcheck="false"
            autocapitalize="characters"
            placeholder=${placeholder}
            aria-invalid=${isInvalid}
            .value=${value}
            @input=${onInput}
          ></textarea>`
        : html`<input
            type="text"
            autocomplete="off"
            spellcheck="false"
            placeholder=${placeholder}
            aria-invalid=${isInvalid}
            .value=${value}
            @input=${onInput}
          />`
    }
  </label>`;
}

/** The fields of the tool in hand, and what they come to. */
export function toolForm(context: Context): unknown {
  const { editor } = context;
  const { tool } = editor;
  const { form } = tool;
  if (!form) return nothing;
  const submit = (event: Event): void => {
    event.preventDefault();
    attempt(editor, () => tool.finish());
    if (!editor.tool.form?.hasAllPoints) focusPane(context, { focusVisible: false });
  };
  return keyed(
    tool,
    html`<form class="tool-form task-box details" part="construct" aria-label=${form.title} @submit=${submit}>
      <p class="verdict">${form.title}</p>
      ${form.fields.map((field) => formField(context, field))}
      <div role="status">${form.warning ? callout(form.warning) : nothing} ${facts(form.facts)}</div>
      <button hidden></button>
    </form>`,
  );
}
