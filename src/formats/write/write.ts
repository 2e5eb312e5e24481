import { converters } from '../../crs/on-demand.js';
import { withFilesShared } from '../../project/edits.js';
import type { Project } from '../../project/types.js';
import { fileTitle } from '../file-title.js';
import { cannot, type WriteOptions, type Writer } from './context.js';

const project: Writer = (context) => [
  { ending: '.measure.json', content: JSON.stringify(withFilesShared(context.project)) },
];

/** Each loads on first use. */
const WRITERS = {
  csv: () => import('./csv.js'),
  json: () => import('./json.js'),
  geojson: () => import('./geojson.js'),
  kml: () => import('./kml.js'),
  dxf: () => import('./dxf.js'),
  png: () => import('./png.js'),
  pdf: () => import('./report.js'),
  geotiff: () => import('./geotiff.js'),
  kmz: () => import('./kmz.js'),
  points: () => import('./qgis-points.js'),
  world: () => import('./world-file.js'),
  annotation: () => import('./annotation.js'),
  camera: () => import('./opencv.js'),
  project: async () => ({ write: project }),
};

export type ExportFormat = keyof typeof WRITERS;
export const EXPORT_FORMATS = Object.keys(WRITERS) as ExportFormat[];

export interface Written {
  /** The main file first, then its sidecars. */
  files: { name: string; bytes: Uint8Array }[];
  /** What was left out or changed. */
  notes: string[];
}

/** Writes a project, or one sheet of it, in a format for other programs. */
export async function writeFiles(
  document: Project,
  format: ExportFormat,
  options: WriteOptions = {},
): Promise<Written> {
  if (!EXPORT_FORMATS.includes(format))
    throw cannot(`"${format}" is not a format. Use one of ${EXPORT_FORMATS.join(', ')}.`);
  const sheet = document.sheets.find(({ id }) => id === (options.sheetId ?? id));
  if (!sheet) throw cannot(`There is no sheet with the id "${options.sheetId}".`);
  if (document.sheets.some(({ crs }) => crs)) await converters.load();
  const notes: string[] = [];
  const { write } = await WRITERS[format]();
  const outputs = await write({ project: document, sheet, options, note: (text) => notes.push(text) });
  options.signal?.throwIfAborted();
  const files = outputs.map(({ ending, content }) => ({
    name: fileTitle(sheet) + ending,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  }));
  return { files, notes };
}
