import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';
import { ArrowUp } from 'lucide';
import { stepOf } from '../../editor/prompt.js';
import type { ToolAction, ToolInput } from '../../editor/tools/controls.js';
import type { ToolDisplay } from '../../editor/tools/tool.js';
import type { LengthUnit } from '../../units/units.js';
import { attempt, focusPane, type Context } from '../context.js';
import { icon } from './icons.js';
import { button } from './widgets.js';

/** A position mostly comes from the map, so on a phone its field must not raise the keyboard over it. */
function takeFocus(input?: Element): void {
  const field = input as HTMLInputElement | undefined;
  queueMicrotask(() => {
    if (
      !field ||
      field.name === 'start' ||
      (field.name === 'position' && matchMedia('(pointer: coarse)').matches)
    )
      return;
    field.focus({ preventScroll: true });
    if (field.name === 'name') field.select();
    else field.setSelectionRange(field.value.length, field.value.length);
  });
}

const USUAL_UNITS: LengthUnit[] = ['mm', 'cm', 'm', 'km', 'in', 'ft', 'mi'];

function unitChoice({ editor }: Context, { value, choose }: NonNullable<ToolInput['unit']>): TemplateResult {
  const onChange = ({ target }: Event): void => {
    const select = target as HTMLSelectElement;
    choose(select.value as LengthUnit);
    select.form!.querySelector('input')!.focus({ preventScroll: true });
  };
  const option = (unit: LengthUnit): TemplateResult =>
    html`<option .selected=${live(unit === value)}>${unit}</option>`;
  return html`<select aria-label=${editor.i18n.t('length.unit')} @change=${onChange}>
    ${[...new Set([...USUAL_UNITS, value])].map(option)}
  </select>`;
}

function inputForm(
  context: Context,
  { name, label, placeholder, value, options = [], unit, onType, answer }: ToolInput,
): TemplateResult {
  const { editor } = context;
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).querySelector('input')!;
    const taken = attempt(editor, () => answer(input.value));
    input.ariaInvalid = String(!taken);
    // Typing an answer does not mean that the next point comes by keyboard.
    if (taken && !(unit && editor.tool.input)) focusPane(context, { focusVisible: false });
  };
  return html`<form class="question" @submit=${submit}>
    <input
      ${ref(takeFocus)}
      type="text"
      name=${name}
      aria-label=${label}
      placeholder=${placeholder}
      value=${value ?? nothing}
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      enterkeyhint="done"
      list=${options.length ? 'answers' : nothing}
      @input=${({ target }: Event) => onType?.((target as HTMLInputElement).value)}
    />
    ${unit ? unitChoice(context, unit) : nothing}
    <datalist id="answers">
      ${options.slice(0, 500).map((option) => html`<option value=${option}></option>`)}
    </datalist>
    <button part="button" class="button primary terse" aria-label=${editor.i18n.t('action.submit')}>
      ${icon('submit')}<span class="text">${editor.i18n.t('action.submit')}</span>
    </button>
  </form>`;
}

/** An action shows its words. Only beside a field, where room is short, does its icon stand in for them. */
function actionButton(context: Context, action: ToolAction, isBesideField: boolean): TemplateResult {
  const { label, icon: symbol, primary, accept, usesCamera, run } = action;
  const act = (file?: File): void => {
    attempt(context.editor, () => run(file));
    focusPane(context);
  };
  const onClick = (): void =>
    accept !== undefined ? context.pickFiles({ accept, usesCamera }, ([file]) => act(file)) : act();
  const isTerse = isBesideField && !!symbol;
  return button(label, onClick, {
    icon: isTerse ? symbol : undefined,
    look: primary ? 'primary' : isTerse ? 'terse' : 'plain',
    classes: 'quiet',
  });
}

function liveFigure({ text, turn }: NonNullable<ToolDisplay['readout']>): TemplateResult {
  const arrow = html`<span .style=${`rotate: ${turn}deg`}>${icon(ArrowUp)}</span>`;
  return html`<span class="live-figure">${turn === undefined ? nothing : arrow}${text}</span>`;
}

/** The next step, and the controls that it needs. `lead` stands above it. */
export function prompt(context: Context, lead: unknown = nothing): TemplateResult {
  const { prompt: text, input, actions } = stepOf(context.editor);
  const { progress, readout } = context.editor.tool.display;
  const bar = progress
    ? html`<progress aria-label=${text} value=${progress.share ?? nothing}></progress>`
    : nothing;
  return html`<div class="step">
    ${lead}
    <p class="prompt" part="prompt" role="status">
      <span>${readout ? liveFigure(readout) : nothing}${text}</span>${bar}
    </p>
    <div class="controls" part="prompt-controls">
      ${input ? keyed(input.name, inputForm(context, input)) : nothing}
      ${actions.map((action) => actionButton(context, action, !!input))}
    </div>
  </div>`;
}
