import { html, type TemplateResult } from 'lit';
import type { StringKey } from '../../editor/strings.js';
import type { ExportFormat } from '../../formats/write/write.js';
import type { Context } from '../context.js';
import { closeMenu, menu, menuItem } from './menu.js';

type Listed = Exclude<ExportFormat, 'camera'>;

const GROUPS: [StringKey, Listed[]][] = [
  ['export.work', ['zip', 'project']],
  ['export.measurements', ['pdf', 'csv', 'png', 'dxf', 'geojson', 'kml', 'json']],
  ['export.placement', ['geotiff', 'kmz', 'points', 'world', 'annotation']],
];

export function saveAs({ editor, sources }: Context, format: ExportFormat): void {
  // A notice tells the user of a failure.
  sources
    .run('task.exporting', async (progress) =>
      (await import('../../editor/exporting.js')).downloadExport(editor, format, progress),
    )
    .catch(() => undefined);
}

/** Every format stays enabled: one that cannot be written says why, which a grey line would not. */
export function saveMenu(context: Context): TemplateResult {
  const { translate } = context.editor.i18n;
  const item = (format: Listed): TemplateResult => {
    const save = (event: Event): void => {
      closeMenu(event);
      saveAs(context, format);
    };
    return menuItem(translate(`export.${format}`), save);
  };
  return menu(
    'save',
    translate('toolbar.save'),
    'save',
    GROUPS.map(
      ([title, formats]) =>
        html`<p>${translate(title)}</p>
          ${formats.map(item)}`,
    ),
  );
}
