import { html, nothing, type TemplateResult } from 'lit';
import { downloadExport, type ExportOptions } from '../../editor/exporting.js';
import type { ExportFormat } from '../../formats/write/write.js';
import { loadModule } from '../../load-module.js';
import type { MessageKey } from '../../messages/en/index.js';
import { isPlaced } from '../../project/sheet-source.js';
import type { Sheet } from '../../project/types.js';
import { attempt, type Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { closeMenu, menu, menuItem } from '../parts/menu.js';
import type { Fragment } from '../parts/widgets.js';

type Listed = Exclude<ExportFormat, 'camera'>;

const GROUPS: [MessageKey, Listed[]][] = [
  ['export.measurements', ['marked-pdf', 'png', 'summary', 'dxf', 'geojson', 'kml', 'gpx', 'json']],
  ['export.placement', ['geotiff', 'kmz', 'points', 'world', 'annotation']],
  ['export.work', ['project']],
];

/** What a format asks the user before it is written. Without an answer, nothing is saved. */
const QUESTIONS: Partial<Record<ExportFormat, (context: Context) => Promise<ExportOptions | undefined>>> = {
  pdf: async (context) => (await loadModule(() => import('./report-question.js'))).askForReport(context),
  dxf: async (context) => (await loadModule(() => import('./dxf-question.js'))).askForCoordinates(context),
};

/** The format in which the work on this kind of sheet is usually passed on. */
function formatFor(sheet: Sheet): Listed {
  if (!sheet.image) return 'geojson';
  if (isPlaced(sheet)) return sheet.measurements.length ? 'geojson' : 'geotiff';
  return sheet.image.paper ? 'marked-pdf' : 'png';
}

export function saveAs(context: Context, format: ExportFormat): void {
  const { editor, sources } = context;
  attempt(editor, async () => {
    const question = QUESTIONS[format];
    const answers = question ? await question(context) : {};
    if (!answers) return;
    await sources
      .run('task.exporting', (progress) =>
        downloadExport(editor, format, { paper: editor.settings.paper, ...answers, ...progress }),
      )
      // A notice has told the user of a failure.
      .catch(() => undefined);
  });
}

/** Only where the device has a share sheet that takes files. */
function shareItem(context: Context): Fragment {
  const files = [new File([' '], 'project.txt', { type: 'text/plain' })];
  if (!globalThis.navigator?.canShare?.({ files })) return nothing;
  return menuItem(context.editor.i18n.t('export.share'), (event) => {
    closeMenu(event);
    attempt(context.editor, async () => (await loadModule(() => import('./share.js'))).shareProject(context));
  });
}

/** Every format stays enabled: one that cannot be written says why, which a grey line would not. */
export function saveMenu(context: Context): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const item = (format: Listed): TemplateResult =>
    menuItem(t(`export.${format}`), (event) => {
      closeMenu(event);
      saveAs(context, format);
    });
  const main: Listed[] = ['zip', 'pdf', 'csv', formatFor(editor.sheet)];
  const others = GROUPS.map(
    ([title, formats]) =>
      html`<p>${t(title)}</p>
        ${formats.filter((format) => !main.includes(format)).map(item)}`,
  );
  const items = html`${main.map(item)} ${shareItem(context)}
    <details class="others">
      <summary>${t('export.others')}${icon('next')}</summary>
      ${others}
    </details>`;
  const isNext = editor.project.sheets.some((sheet) => sheet.measurements.length || isPlaced(sheet));
  return html`${menu('save', t('toolbar.save'), 'save', items, { classes: isNext ? 'primary' : '' })}
    <dialog class="dialog" part="dialog" aria-labelledby="dialog-title"></dialog>`;
}
