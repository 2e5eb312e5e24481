import { html, nothing, type TemplateResult } from 'lit';
import type { SetAside } from '../../storage/store.js';
import { attempt, type Context } from '../context.js';
import { button, section, type Fragment } from '../parts/widgets.js';

/** The projects that were in the way of a save, each with the ways to get it back. */
export function setAsideSection({ editor, sources }: Context): Fragment {
  const projects = sources.autosave?.setAside;
  if (!projects?.list.length || editor.settings.readonly) return nothing;
  const { t } = editor.i18n;
  const entry = ({ key, time: date, summary }: SetAside): TemplateResult => {
    const time = date.toLocaleString(editor.settings.locale, { dateStyle: 'medium', timeStyle: 'short' });
    const name = summary?.name || t('sheet.unnamed', { number: 1 });
    const action = (label: string, verb: 'restore' | 'download' | 'remove'): TemplateResult =>
      button(label, () => attempt(editor, () => projects[verb](key)));
    return html`<li>
      <p>
        ${
          summary
            ? t('setAside.summary', { name, time, count: summary.measurements })
            : t('setAside.unreadable', { time })
        }
      </p>
      <div class="buttons">
        ${summary ? action(t('setAside.restore'), 'restore') : nothing}
        ${action(t('setAside.download'), 'download')}
        ${action(t(projects.toDelete === key ? 'setAside.confirm' : 'action.delete'), 'remove')}
      </div>
    </li>`;
  };
  const body = html`<p class="muted">${t('setAside.hint')}</p>
    <ul class="rows set-aside">
      ${projects.list.map(entry)}
    </ul>`;
  return section('set-aside', t('setAside.title'), body, { count: projects.list.length });
}
