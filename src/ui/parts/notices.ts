import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Editor } from '../../editor/editor.js';
import type { Notice } from '../../editor/notices.js';
import { attempt, type Context } from '../context.js';
import { whereabouts } from '../map-controls/whereabouts.js';
import { icon } from './icons.js';
import { button, type Fragment } from './widgets.js';

function notice(
  editor: Editor,
  { text, mild, actions = [] }: Omit<Notice, 'topic'>,
  dismiss: () => void,
): TemplateResult {
  const { t } = editor.i18n;
  return html`<div class="notice ${mild ? 'mild' : ''}" part="notice" role="alert">
    ${icon(mild ? 'info' : 'warning')}
    <div>
      <p>${text}</p>
      <div class="buttons">
        ${actions.map(({ label, values, run }) => button(t(label, values), () => attempt(editor, run)))}
      </div>
    </div>
    ${button(t('action.dismiss'), dismiss, { icon: 'cancel', look: 'bare' })}
  </div>`;
}

function progress({ editor: { i18n }, sources: { task } }: Context): Fragment {
  if (!task) return nothing;
  return html`<div class="notice mild task" part="notice">
    <progress aria-label=${i18n.t(task.label)} value=${task.share ?? nothing}></progress>
    <p role="status">${i18n.t(task.label)}</p>
    ${button(i18n.t('action.cancel'), task.cancel)}
  </div>`;
}

/** Asks about the files that are waiting to be opened. */
function question(context: Context): unknown {
  const { sources, fileQuestions } = context;
  if (!sources.pending) return nothing;
  fileQuestions.request();
  return keyed(sources.pending, fileQuestions.current?.fileQuestion(context));
}

export function notices(context: Context): TemplateResult {
  const { editor } = context;
  const position = whereabouts(context);
  return html`<div class="notices">
      ${progress(context)} ${question(context)}
      ${repeat(
        editor.notices.list,
        ({ topic }) => topic,
        (one) => notice(editor, one, () => editor.notices.clear(one.topic)),
      )}
      ${position ? notice(editor, position, () => (editor.live.isNoticeDismissed = true)) : nothing}
    </div>
    <p class="unseen" role="status">${editor.announcement}</p>`;
}
