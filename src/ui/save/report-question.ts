import { html, type TemplateResult } from 'lit';
import type { ExportOptions } from '../../editor/exporting.js';
import { savingMessage } from '../../messages/en/saving.js';
import { changed } from '../../project/edits.js';
import { isSameData } from '../../project/plain-data.js';
import type { Project, ReportSettings } from '../../project/types.js';
import type { Context } from '../context.js';
import { choice } from '../parts/widgets.js';
import { ask } from './dialog.js';

/** The project with the form's answers. What was left empty is not stored. */
function withAnswers(project: Project, form: FormData): Project {
  const [name, from, to] = ['name', 'from', 'to'].map(
    (field) => String(form.get(field)).replaceAll('\r\n', '\n').trim() || undefined,
  );
  const report = changed<ReportSettings>({}, { from, to, appendix: form.has('appendix') || undefined });
  return changed(project, { name, report: Object.keys(report).length ? report : undefined });
}

/** Asks what heads the report, and keeps the answers in the project for the next time. */
export function askForReport(context: Context): Promise<ExportOptions | undefined> {
  const { editor } = context;
  const { project, sheet, settings } = editor;
  const { t } = editor.i18n;
  const address = (name: 'from' | 'to', hint: string): TemplateResult =>
    html`<label class="field">
      <span>${t(savingMessage(`reportForm.${name}`))}</span>
      <textarea name=${name} rows="2" placeholder=${hint} .value=${project.report?.[name] ?? ''}></textarea>
    </label>`;
  const heading = html`<label class="field">
      <span>${t(savingMessage('reportForm.title'))}</span>
      <input
        type="text"
        name="name"
        autocomplete="off"
        placeholder=${sheet.name}
        .value=${project.name ?? ''}
      />
    </label>
    ${address('from', t(savingMessage('reportForm.fromHint')))}
    ${address('to', t(savingMessage('reportForm.toHint')))}
    <label class="toggle">
      <input type="checkbox" name="appendix" ?checked=${project.report?.appendix} />
      <span>
        ${t(savingMessage('reportForm.appendix'))}<br />
        <small class="muted">${t(savingMessage('reportForm.appendixHint'))}</small>
      </span>
    </label>`;
  const papers = [
    ['', t('model.auto')],
    ['a4', 'A4'],
    ['letter', 'Letter'],
  ] as const;
  const paper = choice(
    t(savingMessage('export.paper')),
    settings.paper ?? '',
    papers,
    (size) => editor.configure({ paper: size || undefined }),
    'inline',
  );
  return ask(context, {
    title: t(savingMessage('reportForm.heading')),
    fields: settings.readonly ? paper : [heading, paper],
    read(form) {
      const answered = settings.readonly ? editor.project : withAnswers(editor.project, form);
      if (!isSameData(answered, editor.project)) editor.editProject(answered);
      return {};
    },
  });
}
