import { property } from 'lit/decorators.js';
import { resetMeasurements } from '../editor/commands.js';
import { report } from '../editor/reports.js';
import { finishedOf } from '../project/record.js';
import { surveyOf } from '../project/survey.js';
import type { Project, Sheet } from '../project/types.js';
import { ApiHost } from './api-host.js';

const hasResult = (sheet: Sheet): boolean =>
  sheet.measurements.some((shape) => !surveyOf(sheet).read(shape).obstacle);

/** Makes the element and the control fields of a form. */
export abstract class FormHost extends ApiHost {
  /** @internal */
  static formAssociated = true;

  /** With a name, it is a field of the form around it, and submits its `value`. */
  @property({ reflect: true }) name?: string;

  /** The form is not valid until something is measured, with a scale where it needs one. */
  @property({ type: Boolean, reflect: true }) required = false;

  /** The user cannot work it, and its value is not submitted. A disabled `<fieldset>` does the same. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** Absent on a server, and in some imitations of the DOM. */
  readonly #internals?: ElementInternals = this.attachInternals?.();
  #formListeners?: AbortController;
  #customMessage = '';
  #validated?: Project;

  /** @internal */
  constructor(showsPictureAlone: boolean) {
    super(showsPictureAlone);
    // A script may submit the form before the next render.
    for (const type of ['measure-add', 'measure-update', 'measure-remove'])
      this.addEventListener(type, () => this.#validateEdit());
    this.addEventListener('project-change', () => {
      if (this.name) this.dispatchEvent(new Event('change', { bubbles: true }));
    });
  }

  /** What a form submits: JSON with the `measurements` of all sheets, each with its `sheetId`, and the `totals`. */
  get value(): string {
    const measurements = this.editor.project.sheets.flatMap((sheet) =>
      finishedOf(sheet).map((shape) => ({ ...report(surveyOf(sheet), shape), sheetId: sheet.id })),
    );
    return JSON.stringify({ measurements, totals: this.totals });
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals?.form ?? null;
  }

  /** As for an `<input>`. */
  get validity(): ValidityState {
    return this.#validate().validity;
  }

  /** As for an `<input>`. */
  get validationMessage(): string {
    return this.#validate().validationMessage;
  }

  /** As for an `<input>`. */
  checkValidity(): boolean {
    return this.#validate().checkValidity();
  }

  /** As for an `<input>`. */
  reportValidity(): boolean {
    return this.#validate().reportValidity();
  }

  /** Makes the field invalid for a reason of the page's own, until it is called with an empty text. */
  setCustomValidity(message: string): void {
    this.#customMessage = message;
    this.#validate();
  }

  /**
   * The value is worked out when the form asks for it, rather than set at each edit, since it holds every figure.
   * Capturing puts it there before the page's own listeners look.
   * @internal
   */
  formAssociatedCallback(form: HTMLFormElement | null): void {
    this.#formListeners?.abort();
    const { signal } = (this.#formListeners = new AbortController());
    const addValue = ({ formData }: FormDataEvent): void => {
      if (this.name && !this.disabled && !this.matches(':disabled')) formData.append(this.name, this.value);
    };
    form?.addEventListener('formdata', addValue, { signal, capture: true });
  }

  /** @internal */
  formDisabledCallback(isDisabled: boolean): void {
    this.setDisabled(isDisabled);
  }

  /** @internal */
  formResetCallback(): void {
    if (this.name) resetMeasurements(this.editor, this.context.sources.given);
  }

  /** @internal */
  protected override updated(): void {
    super.updated();
    const isDisabled = this.matches(':disabled');
    for (const part of this.renderRoot.children) part.toggleAttribute('inert', isDisabled);
    if (this.#internals?.setValidity && !this.editor.dragging) this.#validate();
  }

  #validateEdit(): void {
    const { editor } = this;
    if (this.required && !editor.dragging && editor.project !== this.#validated) this.#validate();
  }

  #validate(): ElementInternals {
    const { project, i18n } = this.editor;
    const { sheets } = (this.#validated = project);
    const valueMissing = this.required && !sheets.some(hasResult);
    const lacksScale = valueMissing && sheets.some((sheet) => finishedOf(sheet).length);
    const message = this.#customMessage || i18n.t(lacksScale ? 'form.needsScale' : 'form.needsMeasurement');
    // The browser shows the message at something that can take the focus.
    const find = (selector: string): HTMLElement | null => this.renderRoot?.querySelector(selector);
    const isValid = !valueMissing && !this.#customMessage;
    const anchor = isValid ? null : (find('.pane:not([inert]) canvas') ?? find('button:enabled'));
    this.#internals!.setValidity(
      { valueMissing, customError: !!this.#customMessage },
      message,
      anchor ?? undefined,
    );
    return this.#internals!;
  }
}
