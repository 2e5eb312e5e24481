import { html, nothing, type TemplateResult } from 'lit';
import { downloadExport } from '../../editor/exporting.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { ExportFormat } from '../../formats/write/write.js';
import type { Context } from '../context.js';
import { closeMenu, menu, menuItem } from './menu.js';
import { choice } from './widgets.js';

type Listed = Exclude<ExportFormat, 'camera'>;

const GROUPS: [MessageKey, Listed[]][] = [
  ['export.work', ['zip', 'project']],
  ['export.measurements', ['pdf', 'marked-pdf', 'csv', 'summary', 'png', 'dxf', 'geojson', 'kml', 'json']],
  ['export.placement', ['geotiff', 'kmz', 'points', 'world', 'annotation']],
];

export function saveAs({ editor, sources }: Context, format: ExportFormat): void {
  // A notice tells the user of a failure.
  sources
    .run('task.exporting', (progress) =>
      downloadExport(editor, format, {
        ...progress,
        paper: editor.settings.paper,
      }),
    )
    .catch(() => undefined);
}

/** Every format stays enabled: one that cannot be written says why, which a grey line would not. */
export function saveMenu(context: Context): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const papers = [
    ['', t('model.auto')],
    ['a4', 'A4'],
    ['letter', 'Letter'],
  ] as const;
  const paper = choice(
    t('export.paper'),
    editor.settings.paper ?? '',
    papers,
    (size) => editor.configure({ paper: size || undefined }),
    'inline',
  );
  const item = (format: Listed): TemplateResult => {
    const save = (event: Event): void => {
      closeMenu(event);
      saveAs(context, format);
    };
    return menuItem(t(`export.${format}`), save);
  };
  return menu(
    'save',
    t('toolbar.save'),
    'save',
    GROUPS.map(
      ([title, formats]) =>
        html`<p>${t(title)}</p>
          ${formats.map(item)} ${formats.includes('pdf') ? paper : nothing}`,
    ),
  );
}
