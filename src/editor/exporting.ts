import type { Progress } from '../formats/errors.js';
import type { Graphics } from '../formats/write/context.js';
import type { ExportFormat } from '../formats/write/write.js';
import { fetchFile, openPicture } from '../image/open-picture.js';
import { ImageError } from '../image/picture.js';
import type { Editor } from './editor.js';
import { download, projectFile } from './saving.js';

export interface ExportOptions extends Progress {
  /** The coordinate system of a DXF, a GeoTIFF, QGIS points or a world file. */
  crs?: string;
}

export async function graphicsFor({ pictures, i18n }: Editor): Promise<Graphics> {
  return (await import('../image/graphics.js')).browserGraphics(async ({ src, page }) => {
    if (!src || !pictures.mayFetch(src))
      throw new ImageError('image-unreachable', i18n.translate('picture.absent'));
    const name = i18n.translate('sheet.picture');
    return openPicture(await fetchFile(src, name), name, page);
  });
}

/** The shown sheet, or all where the format holds several, as files. The main one comes first. */
export async function exportFiles(
  editor: Editor,
  format: ExportFormat,
  options: ExportOptions = {},
  { project, sheet }: Pick<Editor, 'project' | 'sheet'> = editor,
): Promise<File[]> {
  if (format === 'project') return [await projectFile(editor, project)];
  const { settings, notices } = editor;
  const { units, locale } = settings;
  const [{ writeFiles }, graphics] = await Promise.all([
    import('../formats/write/write.js'),
    graphicsFor(editor),
  ]);
  const { files, notes } = await writeFiles(project, format, {
    ...options,
    sheetId: sheet.id,
    units,
    locale,
    graphics,
  });
  if (notes.length) notices.show({ topic: 'file', text: notes.join('\n'), mild: true });
  return files.map(({ name, bytes }) => new File([bytes as Uint8Array<ArrayBuffer>], name));
}

/** Browsers ask before a second download, so sidecars come in one archive. */
export async function downloadExport(
  editor: Editor,
  format: ExportFormat,
  options: ExportOptions,
): Promise<void> {
  const files = await exportFiles(editor, format, options);
  if (files.length === 1) return download(files[0], files[0].name);
  const { zipSync } = await import('fflate');
  const entries = await Promise.all(
    files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const),
  );
  download(
    new Blob([zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>]),
    `${files[0].name}.zip`,
  );
}
