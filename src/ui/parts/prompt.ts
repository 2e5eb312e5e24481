import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { ToolInput, ToolAction } from '../../editor/tools/tool.js';
import { attempt, focusPane, type Context } from '../context.js';
import { icon } from './icons.js';
import { button } from './widgets.js';

/** A position mostly comes from the map, so on a phone its field must not raise the keyboard over it. */
function takeFocus(input?: Element): void {
  const field = input as HTMLInputElement | undefined;
  queueMicrotask(() => {
    if (field?.name === 'length' || (field?.name === 'position' && !matchMedia('(pointer: coarse)').matches))
      field?.focus({ preventScroll: true });
  });
}

function inputForm(
  context: Context,
  { name, label, placeholder, options = [], answer }: ToolInput,
): TemplateResult {
  const { editor } = context;
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).querySelector('input')!;
    const taken = attempt(editor, () => answer(input.value));
    input.ariaInvalid = String(!taken);
    // Typing an answer does not mean that the next point comes by keyboard.
    if (taken) focusPane(context, { focusVisible: false });
  };
  return html`<form class="question" @submit=${submit}>
    <input
      ${ref(takeFocus)}
      type="text"
      name=${name}
      aria-label=${label}
      placeholder=${placeholder}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      enterkeyhint="done"
      list=${options.length ? 'answers' : nothing}
    />
    <datalist id="answers">
      ${options.slice(0, 500).map((option) => html`<option value=${option}></option>`)}
    </datalist>
    <button part="button" class="button primary terse" aria-label=${editor.i18n.translate('action.submit')}>
      ${icon('submit')}<span class="text">${editor.i18n.translate('action.submit')}</span>
    </button>
  </form>`;
}

function actionButton(
  context: Context,
  { label, icon: name, primary, accept, run }: ToolAction,
): TemplateResult {
  const act = (file?: File): void => {
    attempt(context.editor, () => run(file));
    focusPane(context);
  };
  const onClick = (): void => (accept ? context.pickFiles({ accept }, ([file]) => act(file)) : act());
  return button(label, onClick, { icon: name, look: primary ? 'primary' : name ? 'terse' : 'plain' });
}

/** The next step, and the controls that it needs. */
export function prompt(context: Context): TemplateResult {
  const { tool } = context.editor;
  const { input, actions } = tool;
  return html`
    <p class="prompt" part="prompt" role="status"><span>${tool.prompt}</span></p>
    <div class="controls" part="prompt-controls">
      ${input ? inputForm(context, input) : nothing} ${actions.map((action) => actionButton(context, action))}
    </div>
  `;
}
