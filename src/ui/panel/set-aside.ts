import { html, nothing, type TemplateResult } from 'lit';
import type { SetAside } from '../../storage/records.js';
import { attempt, type Context } from '../context.js';
import { button, type Fragment } from '../parts/widgets.js';
import { drawer } from './drawer.js';

/** Lists the work that was set aside, with buttons to restore, download or delete each entry. */
export function setAsideDrawer(context: Context): Fragment {
  const { editor, sources } = context;
  const projects = sources.autosave?.setAside;
  if (!projects?.list.length || editor.settings.readonly) return nothing;
  const { t } = editor.i18n;
  const entry = (item: SetAside): TemplateResult => {
    if (projects.isOwn(item)) return html`<li><p>${t('setAside.own')}</p></li>`;
    const { key, time: date, summary } = item;
    const time = date.toLocaleString(editor.i18n.locale, { dateStyle: 'medium', timeStyle: 'short' });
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
  const body = (): TemplateResult =>
    html`<p class="muted">${t('setAside.hint')}</p>
      <ul class="rows set-aside">
        ${projects.list.map(entry)}
      </ul>`;
  return drawer(context, 'set-aside', t('setAside.title'), body, {
    gist: editor.i18n.number(projects.list.length),
    isNeeded: !editor.sheet.measurements.length,
  });
}
