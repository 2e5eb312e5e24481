import { converters } from '../../crs/on-demand.js';
import { I18n } from '../../i18n/i18n.js';
import { loadModule } from '../../load-module.js';
import { exportMessage } from '../../messages/en/exports.js';
import { loadTranslation } from '../../messages/languages.js';
import { pacer } from '../../pacer.js';
import { withFilesDecoded } from '../../project/files.js';
import type { Project } from '../../project/types.js';
import { exportTitle, fileTitle } from '../file-title.js';
import { cannot, type WriteOptions } from './context.js';
import * as zipWriter from './project-zip.js';
import * as projectWriter from './project.js';
import { withExportTexts } from './texts.js';

/** Each loads on first use, but for those of a project, which the element always has so that it can save offline. */
const WRITERS = {
  csv: () => loadModule(() => import('./csv.js')),
  summary: () => loadModule(() => import('./summary-table.js')),
  json: () => loadModule(() => import('./json.js')),
  geojson: () => loadModule(() => import('./geojson.js')),
  kml: () => loadModule(() => import('./kml.js')),
  gpx: () => loadModule(() => import('./gpx.js')),
  dxf: () => loadModule(() => import('./dxf.js')),
  png: () => loadModule(() => import('./png.js')),
  pdf: () => loadModule(() => import('./report/report.js')),
  'marked-pdf': () => loadModule(() => import('./marked-pdf/marked-pdf.js')),
  geotiff: () => loadModule(() => import('./geotiff.js')),
  kmz: () => loadModule(() => import('./kmz.js')),
  points: () => loadModule(() => import('./qgis-points.js')),
  world: () => loadModule(() => import('./world-file.js')),
  annotation: () => loadModule(() => import('./annotation.js')),
  camera: () => loadModule(() => import('./opencv.js')),
  project: async () => projectWriter,
  zip: async () => zipWriter,
};

export type ExportFormat = keyof typeof WRITERS;
export const EXPORT_FORMATS = Object.keys(WRITERS) as ExportFormat[];

/** Other programs find these by their picture's name. */
const SIDECARS: readonly string[] = ['world', 'points', 'annotation'];
const OF_ONE_SHEET: readonly string[] = ['dxf', 'png', 'geotiff', 'kmz', 'camera'];

export interface Written {
  /** The main file first, then its sidecars. */
  files: { name: string; bytes: Uint8Array }[];
  /** What was left out or changed. */
  notes: string[];
}

/** Writes a project, or one sheet of it, in a format for other programs. */
export async function writeFiles(
  given: Project,
  format: ExportFormat,
  options: WriteOptions = {},
): Promise<Written> {
  if (!EXPORT_FORMATS.includes(format))
    throw cannot(
      exportMessage('write.unknownFormat', { format: String(format), formats: EXPORT_FORMATS.join(', ') }),
    );
  const project = withFilesDecoded(given);
  const sheet = project.sheets.find(({ id }) => id === (options.sheetId ?? id));
  if (!sheet) throw cannot(exportMessage('write.unknownSheet', { id: String(options.sheetId) }));
  if (project.sheets.some(({ crs }) => crs)) await converters.load();
  const notes: string[] = [];
  const { units = project.units, lang, locale = lang, strings } = options;
  const translation = await loadTranslation(lang);
  const i18n = withExportTexts(new I18n({ units: units ?? 'metric', lang, translation, locale, strings }));
  const { write } = await WRITERS[format]();
  const outputs = await write({
    project,
    sheet,
    options: { ...options, units, locale },
    i18n,
    pace: pacer(options),
    note: (note) => notes.push(i18n.t(note)),
  });
  options.signal?.throwIfAborted();
  const title = SIDECARS.includes(format)
    ? fileTitle(sheet)
    : exportTitle(project, sheet, OF_ONE_SHEET.includes(format));
  const files = outputs.map(({ ending, content }) => ({
    name: title + ending,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  }));
  return { files, notes };
}
