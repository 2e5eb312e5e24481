import type { PropertyDeclaration, ReactiveElement } from 'lit';
import { CodedError } from '../coded-error.js';
import type { Editor } from '../editor/editor.js';
import { namesIn, PARTS } from '../editor/offer.js';
import { DEFAULT_SETTINGS, type Settings } from '../editor/settings.js';
import { canonicalTag } from '../messages/languages.js';
import { isUnits } from '../units/units.js';

const RULES: Partial<Record<keyof Settings, [check: (value: unknown) => boolean, expected: string]>> = {
  units: [(value): boolean => isUnits(value as string), 'metric, imperial, ft-in or one unit'],
  locale: [(value): boolean => !!canonicalTag(value as string), 'a language tag such as de-CH'],
  margins: [(value): boolean => value === 'auto' || value === 'always', 'auto or always'],
  tools: [(value): boolean => typeof value === 'string', 'names with spaces between them'],
  hide: [
    (value): boolean =>
      typeof value === 'string' && namesIn(value).every((name) => PARTS.some((part) => part === name)),
    `any of ${PARTS.join(', ')}`,
  ],
  opacity: [
    (value): boolean => typeof value === 'number' && value >= 0 && value <= 1,
    'a number from 0 to 1',
  ],
};

/** A page's mistake is reported and changes nothing. */
export function refuse(
  editor: Editor,
  name: string,
  value: unknown,
  expected: string,
  holds?: () => boolean,
): void {
  const message = `"${String(value)}" is not a value for ${name}. Use ${expected}.`;
  editor.notices.fail('setup', new CodedError('invalid-setting', message), undefined, holds);
}

/** Declares a reactive property whose value lives in the editor, where the interface can change it too. */
export function setting(
  options: PropertyDeclaration = {},
): (prototype: ReactiveElement, name: keyof Settings) => void {
  return (prototype, name) => {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: { editor: Editor }): unknown {
        return name === 'units' ? this.editor.units : this.editor.settings[name];
      },
      set(this: { editor: Editor }, given: unknown): void {
        const isUnset = given === null || given === undefined || given === '';
        const value = isUnset ? DEFAULT_SETTINGS[name] : given;
        const [check, expected] = RULES[name] ?? [];
        const before = this.editor.settings[name];
        const isUncorrected = (): boolean => this.editor.settings[name] === before;
        if (!isUnset && check && !check(value)) refuse(this.editor, name, value, expected!, isUncorrected);
        else if (value !== before || (name === 'units' && value && value !== this.editor.units))
          this.editor.configure({ [name]: value });
      },
    });
    (prototype.constructor as typeof ReactiveElement).createProperty(name, { ...options, noAccessor: true });
  };
}
