import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Editor } from '../../editor/editor.js';
import type { Notice } from '../../editor/notices.js';
import { attempt } from '../context.js';
import { icon } from './icons.js';
import { button } from './widgets.js';

function notice(editor: Editor, { topic, text, actions = [] }: Notice): TemplateResult {
  const { say } = editor.words;
  return html`<div class="notice" part="notice" role="alert">
    ${icon('warning')}
    <div>
      <p>${text}</p>
      <div class="buttons">
        ${actions.map(({ label, run }) => button(say(label), () => attempt(editor, run)))}
      </div>
    </div>
    ${button(say('action.dismiss'), () => editor.notices.clear(topic), { icon: 'cancel', look: 'bare' })}
  </div>`;
}

export function notices(editor: Editor): TemplateResult {
  return html`<div class="notices">
      ${repeat(
        editor.notices.list,
        ({ topic }) => topic,
        (one) => notice(editor, one),
      )}
    </div>
    <p class="unseen" role="status">${editor.announcement}</p>`;
}
