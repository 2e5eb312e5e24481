import { loadModule } from '../load-module.js';
import { filesMessage } from '../messages/en/files.js';
import type { Progress } from '../pacer.js';
import type { InputFile, ReadOptions } from '../formats/read/context.js';
import type { OpenedInto } from '../formats/read/read.js';
import { sniff, sniffBlob } from '../formats/sniff.js';
import { fetchFile, openImage, openPicture } from '../image/open-picture.js';
import { ImageError, type Picture } from '../image/picture.js';
import { withSheetsAdded } from '../project/edits.js';
import { hasShapeOf } from '../project/extent.js';
import { filesOf, withFilesReplaced, withLinksReplaced } from '../project/files.js';
import type { Project, Sheet, SheetImage } from '../project/types.js';
import type { ReadHost } from './file-host.js';
import { bytesOf, inputFileOf, nameOf } from './input-file.js';

export { offerReplacement } from './revision/offer.js';

/** Answers to the questions that a file can raise, such as its coordinate system. */
export interface OpenOptions extends Pick<
  ReadOptions,
  'crs' | 'swap' | 'columns' | 'pages' | 'unit' | 'depthScale' | 'password' | 'encoding' | 'dpi' | 'scale'
> {
  /** The files are depth maps for the photo that is shown. */
  depth?: boolean;
  /** Whether to fetch a picture that a KML names by URL. */
  remote?: boolean;
}

function nameIn(url: string): string {
  const last = /^(data|blob):/.test(url) ? '' : url.replace(/[?#].*/, '').replace(/.*\//, '');
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

async function read(
  host: ReadHost,
  blobs: readonly Blob[],
  { remote, depth, ...options }: OpenOptions & Progress,
): Promise<OpenedInto> {
  const [{ readInto }, ...files] = await Promise.all([
    loadModule(() => import('../formats/read/read.js')),
    ...blobs.map(async (blob): Promise<InputFile> => ({ ...(await inputFileOf(blob)), isDepth: depth })),
  ]);
  const target = { project: host.project, sheetId: host.sheet.id, lacksPicture: host.pictures.missing };
  const fetchBytes = async (url: string): Promise<Uint8Array> => bytesOf(await fetchFile(url, nameIn(url)));
  return readInto(target, files, { ...options, remote: remote && fetchBytes });
}

/** Decodes each new picture once, so that a damaged one is found before anything changes. */
async function decodeNewPictures(
  host: ReadHost,
  { project }: OpenedInto,
  decoded: Map<SheetImage, Picture>,
  early?: Promise<Picture>,
): Promise<void> {
  const seen = new Set(filesOf(host.project));
  for (const { image, name } of project.sheets) {
    if (!image?.file || seen.has(image.file)) continue;
    seen.add(image.file);
    const picture = await (early && (image.page ?? 1) === 1 ? early : openImage(image, name));
    decoded.set(image, picture);
    if (!hasShapeOf(picture, image))
      throw new ImageError('broken-image', filesMessage('picture.headerMismatch', { name }));
  }
}

/** Opens files as one step. If one fails, nothing changes. With `url`, the project links to a single picture there. */
export async function openFiles(
  host: ReadHost,
  blobs: readonly Blob[],
  options: OpenOptions & Progress,
  url?: string,
): Promise<void> {
  const formats = await Promise.all(blobs.map(async (blob) => (await sniffBlob(blob)).format ?? ''));
  // Decoding takes longest, so a lone picture starts on it while its metadata is read.
  // A sheet that lacks its picture decides how that is turned.
  const isLone = blobs.length === 1 && !options.depth && !options.password && !host.pictures.missing;
  const isPlain = isLone && /^image\/(?!tiff)|pdf$/.test(formats[0]);
  const early = isPlain ? openPicture(blobs[0], nameOf(blobs[0]) || host.i18n.t('sheet.picture')) : undefined;
  early?.then((picture) => picture.warmUp?.()).catch(() => undefined);
  const decoded = new Map<SheetImage, Picture>();
  let kept: Picture | undefined;
  try {
    let [before, opened]: [Project?, OpenedInto?] = [];
    // If the project is edited while the files are read, they are read again into the edited one.
    while (before !== host.project) {
      host.endDraft();
      before = host.project;
      opened = await read(host, blobs, options);
      // A project opens even if one of its pictures does not.
      if (!opened.hadProject) await decodeNewPictures(host, opened, decoded, early);
    }
    options.signal?.throwIfAborted();
    const { project, sheetId, notes } = opened!;
    const { image } = project.sheets.find(({ id }) => id === sheetId)!;
    // A file with a password is embedded, since a link to it would need the password again.
    const isLinked = url && !options.password && /^image|pdf$/.test(formats[0]);
    host.apply(
      isLinked ? withFilesReplaced(project, (file) => (file === image?.file ? url : undefined)) : project,
    );
    host.showOpened(sheetId);
    const { sheet } = host;
    kept = decoded.get(image!);
    if (kept) host.pictures.adopt(host.sheet.image!, kept);
    else host.pictures.sync();
    if (notes.length)
      host.notices.show({
        topic: 'file',
        text: notes
          .slice(0, 6)
          .map((note) => host.i18n.t(note))
          .join('\n'),
        mild: true,
        // They are about the sheet as it was opened, and go when the user has moved on from that.
        holds: () =>
          host.sheet.id === sheetId &&
          host.sheet.pins === sheet.pins &&
          host.sheet.measurements === sheet.measurements,
      });
  } finally {
    for (const picture of decoded.values()) if (picture !== kept) picture.close();
    early?.then((picture) => picture !== kept && picture.close()).catch(() => undefined);
  }
}

/** Shows the file at a URL that the page gave. */
export async function openImageUrl(
  host: ReadHost,
  url: string,
  open: (file: File, url?: string) => Promise<void>,
): Promise<void> {
  host.pictures.allow([url]);
  const known = host.project.sheets.find(({ image }) => image?.src === url);
  if (known) return host.showSheet(known.id);
  const name = nameIn(url);
  const blob = await fetchFile(url, name || host.i18n.t('sheet.picture'));
  // A blob: URL dies with the page, so a project cannot keep it.
  await open(new File([blob], name), url.startsWith('blob:') ? undefined : url);
}

/** Reads a project from its JSON or ZIP file. */
async function projectIn(file: InputFile): Promise<Project> {
  if (sniff(file.bytes).format !== 'application/zip')
    return (await loadModule(() => import('../formats/read/project.js'))).readProject(file.bytes);
  return (await (await loadModule(() => import('../formats/read/read.js'))).readIntoNew([file])).project;
}

/** Opens the project at a URL that the page gave. Its image URLs are relative to it. Returns its sheets. */
export async function openProjectUrl(host: ReadHost, url: string): Promise<Sheet[]> {
  const base = new URL(url, document.baseURI);
  const resolve = (src: string): string =>
    !src.startsWith('data:') && URL.canParse(src, base) ? new URL(src, base).href : src;
  const name = nameIn(url);
  const opened = withLinksReplaced(
    await projectIn({ name, bytes: await bytesOf(await fetchFile(url, name)) }),
    resolve,
  );
  host.pictures.trust(opened);
  host.endDraft();
  const { project, added } = withSheetsAdded(host.project, opened);
  host.apply(project);
  host.showSheet(added[0].id);
  return added;
}
