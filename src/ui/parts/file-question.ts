import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { cached } from '../../cached.js';
import type { OpenOptions } from '../../editor/opening.js';
import type { PendingOpen } from '../../editor/sources.js';
import { loadModule } from '../../load-module.js';
import { columnsMessage } from '../../messages/en/columns.js';
import { focusPane, type Context } from '../context.js';
import { icon } from './icons.js';
import { button, type Fragment } from './widgets.js';

/** More pages than this are chosen by number. */
const MAX_THUMBNAILS = 60;
const THUMBNAIL_SIDE = 240;

type Answer = (options: OpenOptions) => void;

/** Fills the canvases of a list of pages as they are drawn, for as long as it is shown. */
const thumbnailsOf = cached(({ files, question }: PendingOpen) => async (list?: Element): Promise<void> => {
  const file = files.find((one) => 'file' in question && (one as File).name === question.file);
  if (!list || !file || !/\.pdf$/i.test((file as File).name)) return;
  const canvases = [...list.querySelectorAll('canvas')];
  try {
    const { thumbnails } = await loadModule(() => import('../../image/pdf.js'));
    for await (const drawn of thumbnails(file, canvases.length, THUMBNAIL_SIDE)) {
      if (!list.isConnected) break;
      Object.assign(canvases.shift()!, { width: drawn.width, height: drawn.height })
        .getContext('2d')!
        .drawImage(drawn, 0, 0);
    }
  } catch {
    // The numbers still tell the pages apart, and opening one says what is wrong with it.
  }
});

function pageChoice({ editor: { i18n } }: Context, pending: PendingOpen, count: number): TemplateResult {
  if (count > MAX_THUMBNAILS) {
    return html`<input
      type="text"
      name="pages"
      required
      placeholder="1-3, 7"
      aria-label=${i18n.t('ask.pages')}
    />`;
  }
  const page = (number: number): TemplateResult =>
    html`<label
      ><canvas></canvas
      ><span
        ><input
          type="checkbox"
          name="pages"
          value=${number}
          ?checked=${number === 1}
        />${i18n.t('ask.page', { number })}</span
      ></label
    >`;
  return html`<div class="pages" ${ref(thumbnailsOf(pending))}>
    ${Array.from({ length: count }, (_, i) => page(i + 1))}
  </div>`;
}

const ROLES = ['name', 'north', 'east', 'pixelX', 'pixelY', 'accuracy'] as const;

/** Each column of the list is a row here, so that a phone shows them all. */
function columnChoice({ editor: { i18n } }: Context, rows: string[][], guess: string[]): TemplateResult {
  const option = (role: (typeof ROLES)[number], chosen: string): TemplateResult =>
    html`<option value=${role} ?selected=${role === chosen}>
      ${i18n.t(columnsMessage(`columns.${role}`))}
    </option>`;
  const column = (role: string, index: number): TemplateResult =>
    html`<div>
      <span>${rows.map((cells) => cells[index]).join(' · ')}</span>
      <select name="columns" aria-label=${i18n.t(columnsMessage('columns.column', { number: index + 1 }))}>
        <option value="">${i18n.t(columnsMessage('columns.skip'))}</option>
        ${ROLES.map((one) => option(one, role))}
      </select>
    </div>`;
  return html`<div class="columns">${guess.map(column)}</div>`;
}

function waysOn(
  context: Context,
  pending: PendingOpen,
  answer: Answer,
): { fields?: unknown; buttons: unknown[] } {
  const { question } = pending;
  const { t } = context.editor.i18n;
  const submit = (label: string): TemplateResult =>
    html`<button part="button" class="button primary">${label}</button>`;
  const choose = (label: string, options: OpenOptions, look?: 'primary'): TemplateResult =>
    button(label, () => answer(options), { look });
  switch (question.option) {
    case 'crs':
      return {
        fields: html`<input
          type="text"
          name="crs"
          required
          autocomplete="off"
          spellcheck="false"
          placeholder=${t('ask.crsExample')}
          aria-label=${t('ask.crs')}
        />`,
        buttons: [
          submit(t('ask.useCrs')),
          question.mayBeLocal || pending.hasPicture
            ? choose(question.mayBeLocal ? t(columnsMessage('columns.localGrid')) : t('ask.unplaced'), {
                crs: 'none',
              })
            : nothing,
        ],
      };
    case 'columns':
      return {
        fields: columnChoice(context, question.rows, question.guess),
        buttons: [submit(t(columnsMessage('columns.use')))],
      };
    case 'depthScale':
      return {
        fields: html`<input
          type="text"
          name="depthScale"
          inputmode="decimal"
          required
          placeholder=${t('ask.depthScale')}
          aria-label=${t('ask.depthScale')}
        />`,
        buttons: [
          submit(t('action.submit')),
          choose(t('ask.millimeters'), { depthScale: 1000 }),
          choose(t('ask.meters'), { depthScale: 1 }),
          choose(t('ask.relative'), { depthScale: 'inverse' }),
        ],
      };
    case 'password':
      return {
        fields: html`<input
          type="password"
          name="password"
          required
          autocomplete="off"
          placeholder=${t('ask.password')}
          aria-label=${t('ask.password')}
        />`,
        buttons: [submit(t('action.submit'))],
      };
    case 'swap':
      return { buttons: [choose(t('action.swap'), { swap: true }, 'primary')] };
    case 'remote':
      return {
        buttons: [
          choose(t('picture.fetch'), { remote: true }, 'primary'),
          choose(t('ask.skipPicture'), { remote: false }),
        ],
      };
    case 'unit':
      return {
        buttons: [
          ...question.choices.map(({ unit, scale }) => choose(`${unit} (${scale})`, { unit })),
          choose(t('ask.noScale'), { unit: 'none' }),
        ],
      };
    case 'pages':
      return {
        fields: pageChoice(context, pending, question.count),
        buttons: [submit(t('ask.openChosen')), choose(t('ask.openAll'), { pages: `1-${question.count}` })],
      };
  }
}

const takeFocus = (form?: Element): void =>
  queueMicrotask(() =>
    form
      ?.querySelector<HTMLElement>('input[type=text], input[type=password], select, .primary')
      ?.focus({ preventScroll: true }),
  );

/** Asks what is needed to open a file, with a button for each answer. */
export function fileQuestion(context: Context): Fragment {
  const { sources, editor } = context;
  const { pending } = sources;
  if (!pending) return nothing;
  const answer = (options?: OpenOptions): void => {
    sources.answer(options);
    focusPane(context, { focusVisible: false });
  };
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const { option } = pending.question;
    answer({ [option]: new FormData(event.target as HTMLFormElement).getAll(option).join() });
  };
  const { fields, buttons } = waysOn(context, pending, answer);
  return html`<form
    class="notice mild ask"
    part="notice"
    aria-labelledby="asked"
    @submit=${onSubmit}
    ${pending.byUser ? ref(takeFocus) : nothing}
  >
    ${icon('info')}
    <div>
      <p id="asked" role="alert">${pending.message}</p>
      ${fields}
      <div class="buttons">${buttons}</div>
    </div>
    ${button(editor.i18n.t('action.cancel'), () => answer(), { icon: 'cancel', look: 'bare' })}
  </form>`;
}
