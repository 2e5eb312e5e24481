import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Editor } from '../../editor/editor.js';
import { attempt } from '../context.js';
import { icon, type IconSource } from './icons.js';

export type Fragment = TemplateResult | typeof nothing;

export interface ButtonOptions {
  icon?: IconSource;
  /** `'bare'` shows only the icon; `'terse'` does so where room is short. */
  look?: 'primary' | 'plain' | 'bare' | 'terse' | 'tool' | 'item';
  pressed?: boolean;
  disabled?: boolean;
  hint?: string;
  classes?: string;
}

export function button(
  label: string,
  onClick: (event: Event) => unknown,
  options: ButtonOptions = {},
): TemplateResult {
  const { look = 'plain', pressed, disabled, hint = label, classes = '' } = options;
  return html`<button
    type="button"
    part="button"
    class="button ${look} ${classes}"
    aria-label=${label}
    title=${hint}
    aria-pressed=${pressed ?? nothing}
    ?disabled=${disabled}
    @click=${onClick}
  >
    ${options.icon ? icon(options.icon) : nothing}<span class="text">${label}</span>
  </button>`;
}

export interface FieldOptions {
  placeholder?: string;
  list?: string;
  classes?: string;
}

/** `commit` may throw to refuse the text, which then stays for the user to correct. */
export function textField(
  editor: Editor,
  label: string,
  value: string,
  commit: (text: string) => unknown,
  options: FieldOptions = {},
): TemplateResult {
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    input.ariaInvalid = String(!attempt(editor, () => commit(input.value.trim())));
  };
  return html`<label class="field ${options.classes ?? ''}">
    <span>${label}</span>
    <input
      type="text"
      autocomplete="off"
      spellcheck="false"
      .value=${value}
      placeholder=${options.placeholder ?? nothing}
      list=${options.list ?? nothing}
      @change=${onChange}
    />
  </label>`;
}

export function choice<Value extends string>(
  label: string,
  value: Value,
  options: readonly (readonly [Value, string])[],
  commit: (value: Value) => void,
  classes = '',
): TemplateResult {
  return html`<label class="field ${classes}">
    <span>${label}</span>
    <select @change=${({ target }: Event) => commit((target as HTMLSelectElement).value as Value)}>
      ${options.map(([option, text]) => html`<option value=${option} .selected=${live(option === value)}>${text}</option>`)}
    </select>
  </label>`;
}

export function toggle(
  label: string,
  checked: boolean,
  commit: (checked: boolean) => void,
  classes = '',
): TemplateResult {
  return html`<label class="toggle ${classes}">
    <input type="checkbox" .checked=${live(checked)} @change=${() => commit(!checked)} /><span>${label}</span>
  </label>`;
}

export function facts(rows: readonly (readonly [name: string, value: string])[]): Fragment {
  if (!rows.length) return nothing;
  return html`<dl class="facts">
    ${rows.map(
      ([name, value]) =>
        html`<div>
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}

export const callout = (text: string, kind: 'warning' | 'info' = 'warning'): TemplateResult =>
  html`<p class="callout ${kind}">${icon(kind)}<span>${text}</span></p>`;
