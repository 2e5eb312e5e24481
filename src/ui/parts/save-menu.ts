import { html, type TemplateResult } from 'lit';
import { downloadExport } from '../../editor/exporting.js';
import type { StringKey } from '../../editor/strings.js';
import type { ExportFormat } from '../../formats/out/write.js';
import type { Context } from '../context.js';
import { closeMenu, menu } from './menu.js';

const GROUPS: [StringKey, ExportFormat[]][] = [
  ['export.work', ['project']],
  ['export.measurements', ['pdf', 'csv', 'png', 'dxf', 'geojson', 'kml']],
  ['export.placement', ['geotiff', 'kmz', 'points', 'world', 'annotation']],
];

/** Every format stays enabled: one that cannot be written says why, which a grey line would not. */
export function saveMenu({ editor, sources }: Context): TemplateResult {
  const { say } = editor.words;
  const item = (format: ExportFormat): TemplateResult => {
    const save = (event: Event): void => {
      closeMenu(event);
      // A notice has told the user of a failure.
      sources
        .run('task.exporting', (progress) => downloadExport(editor, format, progress))
        .catch(() => undefined);
    };
    const [name, hint] = say(`export.${format}`).split('|');
    return html`<button type="button" part="button" class="button item" @click=${save}>
      <span class="name">${name}</span> <span class="muted">${hint}</span>
    </button>`;
  };
  return menu(
    'save',
    say('toolbar.save'),
    'save',
    GROUPS.map(
      ([title, formats]) =>
        html`<p>${say(title)}</p>
          ${formats.map(item)}`,
    ),
  );
}
