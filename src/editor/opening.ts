import type { Progress } from '../formats/errors.js';
import type { InputFile, ReadOptions } from '../formats/read/context.js';
import type { Opened } from '../formats/read/read.js';
import { sniffBlob } from '../formats/sniff.js';
import { decodeText } from '../formats/text.js';
import { fetchFile, openPicture } from '../image/open-picture.js';
import { ImageError, type Picture } from '../image/picture.js';
import { imageUrlsOf, withImageUrls, withSheetsAdded } from '../project/edits.js';
import { hasShapeOf } from '../project/extent.js';
import { LIMITS } from '../project/limits.js';
import { parseProject } from '../project/parse.js';
import type { Project, SheetImage } from '../project/types.js';
import type { Editor } from './editor.js';

/** How to read files that leave something open. */
export interface OpenOptions extends Pick<ReadOptions, 'crs' | 'swap' | 'pages' | 'unit' | 'depthScale'> {
  /** The files are depth maps for the photo that is shown. */
  depth?: boolean;
  /** Whether to fetch a picture that a KML names by URL. */
  remote?: boolean;
}

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
const nameOf = (blob: Blob): string => (blob instanceof File ? blob.name : '');

function nameIn(url: string): string {
  const last = /^(data|blob):/.test(url) ? '' : url.replace(/[?#].*/, '').replace(/.*\//, '');
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

async function read(
  editor: Editor,
  blobs: readonly Blob[],
  { remote, depth, ...options }: OpenOptions & Progress,
): Promise<Opened> {
  const large = blobs.find(({ size }) => size > LIMITS.fileBytes);
  if (large)
    throw new ImageError(
      'too-large',
      `${nameOf(large)}: It has ${Math.ceil(large.size / 1e6)} MB; the limit is ${LIMITS.fileBytes / 1e6}.`,
    );
  const [{ readInto }, ...files] = await Promise.all([
    import('../formats/read/read.js'),
    ...blobs.map(async (blob): Promise<InputFile> => ({
      name: nameOf(blob),
      bytes: await bytesOf(blob),
      isDepth: depth,
    })),
  ]);
  const target = { project: editor.project, sheetId: editor.sheet.id, lacksPicture: editor.pictures.missing };
  const fetchBytes = async (url: string): Promise<Uint8Array> => bytesOf(await fetchFile(url, nameIn(url)));
  return readInto(target, files, { ...options, remote: remote && fetchBytes });
}

/** Decodes each new picture once, so that a damaged one is found before anything changes. */
async function decodeNewPictures(
  editor: Editor,
  { project }: Opened,
  decoded: Map<SheetImage, Picture>,
  early?: Promise<Picture>,
): Promise<void> {
  const seen = new Set(imageUrlsOf(editor.project));
  for (const { image, name } of project.sheets) {
    if (!image?.src?.startsWith('data:') || seen.has(image.src)) continue;
    seen.add(image.src);
    const picture = await (early ?? openPicture(await fetchFile(image.src, name), name, image.page));
    decoded.set(image, picture);
    if (!hasShapeOf(picture, image))
      throw new ImageError(
        'broken-image',
        `${name}: Its header and its picture differ in size. Save it again.`,
      );
  }
}

/** Opens files as one step. If one of them fails, nothing changes. `url` is where a single one can be had again. */
export async function openFiles(
  editor: Editor,
  blobs: readonly Blob[],
  options: OpenOptions & Progress,
  url?: string,
): Promise<void> {
  const formats = await Promise.all(blobs.map(async (blob) => (await sniffBlob(blob)).format ?? ''));
  // Decoding takes longest, so it does not wait for the rest.
  const isPlain = blobs.length === 1 && !options.depth && /^image\/(?!tiff)/.test(formats[0]);
  const early = isPlain
    ? openPicture(blobs[0], nameOf(blobs[0]) || editor.i18n.translate('sheet.picture'))
    : undefined;
  early?.catch(() => undefined);
  const decoded = new Map<SheetImage, Picture>();
  let kept: Picture | undefined;
  try {
    let [before, opened]: [Project?, Opened?] = [];
    // An edit made meanwhile must not be lost.
    while (before !== editor.project) {
      editor.tool.leave();
      before = editor.project;
      opened = await read(editor, blobs, options);
      // A project opens even if one of its pictures does not.
      if (!formats.includes('application/json')) await decodeNewPictures(editor, opened, decoded, early);
    }
    options.signal?.throwIfAborted();
    const { project, sheetId, notes } = opened!;
    const { image } = project.sheets.find(({ id }) => id === sheetId)!;
    const isLinked = url && /^image|pdf$/.test(formats[0]);
    editor.editProject(
      isLinked ? withImageUrls(project, (src) => (src === image?.src ? url : src)) : project,
    );
    editor.showSheet(sheetId);
    editor.openings++;
    kept = decoded.get(image!);
    if (kept) editor.pictures.adopt(editor.sheet.image!, kept);
    else editor.pictures.follow();
    if (notes.length) editor.notices.show({ topic: 'file', text: notes.slice(0, 6).join('\n'), mild: true });
  } finally {
    for (const picture of decoded.values()) if (picture !== kept) picture.close();
    early?.then((picture) => picture !== kept && picture.close()).catch(() => undefined);
  }
}

/** Shows the file at a URL that the page gave. */
export async function openImageUrl(
  editor: Editor,
  url: string,
  open: (file: File, url?: string) => Promise<void>,
): Promise<void> {
  editor.pictures.allowed.add(url);
  const known = editor.project.sheets.find(({ image }) => image?.src === url);
  if (known) return editor.showSheet(known.id);
  const name = nameIn(url);
  const blob = await fetchFile(url, name || editor.i18n.translate('sheet.picture'));
  // A blob: URL dies with the page, so a project cannot keep it.
  await open(new File([blob], name), url.startsWith('blob:') ? undefined : url);
}

/** Opens the project at a URL that the page gave. Its image URLs are relative to it. */
export async function openProjectUrl(editor: Editor, url: string): Promise<void> {
  const base = new URL(url, document.baseURI);
  const resolve = (src: string): string =>
    !src.startsWith('data:') && URL.canParse(src, base) ? new URL(src, base).href : src;
  const opened = withImageUrls(
    parseProject(decodeText(await bytesOf(await fetchFile(url, nameIn(url))))),
    resolve,
  );
  editor.pictures.allow(opened);
  editor.tool.leave();
  const { project, added } = withSheetsAdded(editor.project, opened.sheets);
  editor.editProject(project);
  editor.showSheet(added[0].id);
}
