import { html, nothing, render } from 'lit';
import { savingMessage } from '../../messages/en/saving.js';
import type { Context } from '../context.js';
import { button } from '../parts/widgets.js';

export interface Question<Answer> {
  title: string;
  /** Inputs with a `name`. They are rendered once. */
  fields: unknown;
  /** Throws or rejects to refuse the form, which then stays open and says why. */
  read(form: FormData): Answer | Promise<Answer>;
}

/** Asks what a format needs before it is saved. Resolves with nothing if the user cancels. */
export function ask<Answer>(
  { root, editor: { i18n } }: Context,
  { title, fields, read }: Question<Answer>,
): Promise<Answer | undefined> {
  const dialog = root.querySelector('dialog')!;
  let answer: Answer | undefined;
  const submit = async (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    try {
      answer = await read(new FormData(form));
      dialog.close();
    } catch (error) {
      form.querySelector('[role=alert]')!.textContent = i18n.explain('error', error as Error);
    }
  };
  render(
    html`<form @submit=${submit}>
      <p id="dialog-title" class="headline">${title}</p>
      ${fields}
      <p class="alarm" role="alert"></p>
      <div class="buttons">
        ${button(i18n.t('action.cancel'), () => dialog.close())}
        <button part="button" class="button primary">${i18n.t(savingMessage('export.download'))}</button>
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = (): void => {
      render(nothing, dialog);
      resolve(answer);
    };
  });
}
