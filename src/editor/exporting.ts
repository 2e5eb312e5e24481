import { downloadZip } from 'client-zip';
import { loadModule } from '../load-module.js';
import type { Progress } from '../pacer.js';
import type { Graphics, WriteOptions } from '../formats/write/context.js';
import type { ExportFormat } from '../formats/write/write.js';
import { write as writeJson } from '../formats/write/project.js';
import { write as writeZip } from '../formats/write/project-zip.js';
import { exportTitle } from '../formats/file-title.js';
import { ImageError } from '../image/picture.js';
import { EmbeddedFile } from '../project/embedded-file.js';
import { linksOf, photosOf, withLinksReplaced } from '../project/files.js';
import { LIMITS } from '../project/limits.js';
import type { Project } from '../project/types.js';
import { download } from './download.js';
import type { WriteHost } from './file-host.js';

export interface ExportOptions extends Progress {
  /** The coordinate system of a DXF, a GeoTIFF, QGIS points or a world file. */
  crs?: string;
  /** Of the report. By default it follows the locale's region, or else the units. */
  paper?: WriteOptions['paper'];
  /** The report's sender, recipient and appendix. Each takes the place of the project's own setting. */
  report?: WriteOptions['report'];
}

/** The formats that hold all of a project. Their code is in the first load, so that saving needs no request. */
const PROJECT_FORMATS = {
  project: { write: writeJson, type: 'application/json' },
  zip: { write: writeZip, type: 'application/zip' },
};

type Shown = Pick<WriteHost, 'project' | 'sheet'>;

export async function graphicsFor({
  pictures,
  i18n,
}: Pick<WriteHost, 'pictures' | 'i18n'>): Promise<Graphics> {
  return (await loadModule(() => import('../image/graphics.js'))).browserGraphics(async (image) => {
    if (!pictures.isAvailable(image)) throw new ImageError('image-unreachable', i18n.t('picture.absent'));
    return pictures.decode(image, i18n.t('sheet.picture'));
  });
}

/** Nothing if the file cannot be had, or is too large for a project. */
async function fetchEmbedded(url: string, signal?: AbortSignal): Promise<EmbeddedFile | undefined> {
  try {
    const response = await fetch(url, { signal });
    const blob = response.ok ? await response.blob() : undefined;
    if (!blob || blob.size > LIMITS.fileBytes) return undefined;
    const bytes = new Uint8Array(await blob.arrayBuffer());
    // A server may answer an address that is gone with its start page.
    const { format = '' } = (await loadModule(() => import('../formats/sniff.js'))).sniff(bytes);
    return /^(image|depth)|pdf$/.test(format) ? new EmbeddedFile(bytes, format) : undefined;
  } catch {
    signal?.throwIfAborted();
    return undefined;
  }
}

/** Linked pictures are put into the file. One that cannot be had stays a link, and the user is told. */
async function exportProject(
  host: WriteHost,
  format: keyof typeof PROJECT_FORMATS,
  { project, sheet }: Shown,
  signal?: AbortSignal,
): Promise<File> {
  const files = new Map<string, EmbeddedFile>();
  for (const url of linksOf(project).filter((link) => !link.startsWith('data:'))) {
    const file = host.pictures.mayFetch(url) ? await fetchEmbedded(url, signal) : undefined;
    if (file) files.set(url, file);
    else host.notices.fault('file', 'picture-linked', { url: url.slice(0, 200) });
  }
  signal?.throwIfAborted();
  const { write, type } = PROJECT_FORMATS[format];
  const [{ ending, content }] = await write({ project: withLinksReplaced(project, (url) => files.get(url)) });
  if (project === host.project) host.markSaved(project);
  return new File([content as Uint8Array<ArrayBuffer>], exportTitle(project, sheet, false) + ending, {
    type,
  });
}

/** A photo that cannot be had stays a link, and the writer says that it is left out. */
async function withPhotosFetched(host: WriteHost, project: Project, signal?: AbortSignal): Promise<Project> {
  const files = new Map<string, EmbeddedFile | undefined>();
  for (const { src } of photosOf(project))
    if (src && host.pictures.mayFetch(src)) files.set(src, await fetchEmbedded(src, signal));
  return files.size ? withLinksReplaced(project, (url) => files.get(url)) : project;
}

/** The shown sheet, or all where the format holds several, as files. The main one comes first. */
export async function exportFiles(
  host: WriteHost,
  format: ExportFormat,
  options: ExportOptions = {},
  { project, sheet }: Shown = host,
): Promise<File[]> {
  if (format === 'project' || format === 'zip')
    return [await exportProject(host, format, { project, sheet }, options.signal)];
  const { settings, notices, units } = host;
  const [{ writeFiles }, graphics] = await Promise.all([
    loadModule(() => import('../formats/write/write.js')),
    graphicsFor(host),
  ]);
  const { lang, locale, strings } = settings;
  const showsPhotos = format === 'pdf' || format === 'kmz';
  const whole = showsPhotos ? await withPhotosFetched(host, project, options.signal) : project;
  const { files, notes } = await writeFiles(whole, format, {
    ...options,
    sheetId: sheet.id,
    units,
    lang,
    locale,
    strings,
    graphics,
  });
  if (notes.length) notices.show({ topic: 'file', text: notes.join('\n'), mild: true });
  return files.map(({ name, bytes }) => new File([bytes as Uint8Array<ArrayBuffer>], name));
}

/** Browsers ask before a second download, so sidecars come in one archive. */
export async function downloadExport(
  host: WriteHost,
  format: ExportFormat,
  options?: ExportOptions,
): Promise<void> {
  const files = await exportFiles(host, format, options);
  if (files.length === 1) return download(files[0], files[0].name);
  download(await downloadZip(files).blob(), `${files[0].name}.zip`);
}
