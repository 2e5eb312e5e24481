import { loadModule } from '../load-module.js';
import type { Progress } from '../pacer.js';
import type { Graphics, WriteOptions } from '../formats/write/context.js';
import type { ExportFormat } from '../formats/write/write.js';
import { sniff } from '../formats/sniff.js';
import { fetchFile } from '../image/open-picture.js';
import { ImageError } from '../image/picture.js';
import { EmbeddedFile } from '../project/embedded-file.js';
import { linksOf, withLinksReplaced } from '../project/files.js';
import { LIMITS } from '../project/limits.js';
import type { Project } from '../project/types.js';
import { download } from './download.js';
import type { WriteHost } from './file-host.js';

export interface ExportOptions extends Progress {
  /** The coordinate system of a DXF, a GeoTIFF, QGIS points or a world file. */
  crs?: string;
  /** Of the report. By default it follows the locale's region, or else the units. */
  paper?: WriteOptions['paper'];
}

/** The formats that hold all of a project, with their media types. */
const WHOLE: Partial<Record<ExportFormat, string>> = { project: 'application/json', zip: 'application/zip' };

export async function graphicsFor({
  pictures,
  i18n,
}: Pick<WriteHost, 'pictures' | 'i18n'>): Promise<Graphics> {
  return (await loadModule(() => import('../image/graphics.js'))).browserGraphics(async (image) => {
    if (!pictures.isAvailable(image))
      throw new ImageError('image-unreachable', i18n.t('picture.absent'));
    return pictures.decode(image, i18n.t('sheet.picture'));
  });
}

/** A picture that cannot be had stays a link, and the user is told. */
async function withLinksFetched({ pictures, notices }: WriteHost, project: Project): Promise<Project> {
  const files = new Map<string, EmbeddedFile>();
  for (const url of linksOf(project).filter((link) => !link.startsWith('data:'))) {
    const blob = pictures.mayFetch(url) ? await fetchFile(url, url).catch(() => undefined) : undefined;
    if (blob && blob.size <= LIMITS.fileBytes) {
      const bytes = new Uint8Array(await blob.arrayBuffer());
      files.set(url, new EmbeddedFile(bytes, sniff(bytes).format ?? 'application/octet-stream'));
    } else notices.fault('file', 'picture-linked', { url: url.slice(0, 200) });
  }
  return withLinksReplaced(project, (url) => files.get(url));
}

/** The shown sheet, or all where the format holds several, as files. The main one comes first. */
export async function exportFiles(
  host: WriteHost,
  format: ExportFormat,
  options: ExportOptions = {},
  { project, sheet }: Pick<WriteHost, 'project' | 'sheet'> = host,
): Promise<File[]> {
  const { settings, notices, units } = host;
  const type = WHOLE[format];
  const [{ writeFiles }, graphics, written] = await Promise.all([
    loadModule(() => import('../formats/write/write.js')),
    graphicsFor(host),
    type ? withLinksFetched(host, project) : project,
  ]);
  const { locale, strings } = settings;
  const { files, notes } = await writeFiles(written, format, {
    ...options,
    sheetId: sheet.id,
    units,
    locale,
    strings,
    graphics,
  });
  if (notes.length) notices.show({ topic: 'file', text: notes.join('\n'), mild: true });
  if (type && project === host.project) host.markSaved(project);
  return files.map(({ name, bytes }) => new File([bytes as Uint8Array<ArrayBuffer>], name, { type }));
}

/** Browsers ask before a second download, so sidecars come in one archive. */
export async function downloadExport(
  host: WriteHost,
  format: ExportFormat,
  options?: ExportOptions,
): Promise<void> {
  const files = await exportFiles(host, format, options);
  if (files.length === 1) return download(files[0], files[0].name);
  const { zipSync } = await loadModule(() => import('fflate'));
  const entries = await Promise.all(
    files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const),
  );
  download(
    new Blob([zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>]),
    `${files[0].name}.zip`,
  );
}
