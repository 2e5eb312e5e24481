import { sniff } from '../formats/sniff.js';
import { decodeText } from '../formats/text.js';
import { dataUrlOf, fetchFile, openPicture } from '../image/open-picture.js';
import type { Picture } from '../image/picture.js';
import {
  changed,
  emptySheet,
  hasWorkOnImage,
  imageUrlsOf,
  withImageUrls,
  withSheet,
  withSheetsAdded,
} from '../project/edits.js';
import { parseProject } from '../project/parse.js';
import type { Project, Sheet } from '../project/types.js';
import type { Editor } from './editor.js';
import { hasShapeOf } from './pictures.js';

type Opened = { picture: Picture; src: string; name: string } | { project: Project };

const withoutExtension = (name: string): string => name.replace(/\.\w{2,5}$/, '');

function nameIn(url: string): string {
  const last = /^(data|blob):/.test(url) ? '' : url.replace(/[?#].*/, '').replace(/.*\//, '');
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

async function readProject(blob: Blob): Promise<Project> {
  return parseProject(decodeText(new Uint8Array(await blob.arrayBuffer())));
}

async function read(editor: Editor, blob: Blob, name: string, url?: string): Promise<Opened> {
  if ((await sniff(blob)).format === 'application/json') return { project: await readProject(blob) };
  const [picture, src] = await Promise.all([
    openPicture(blob, name || editor.words.say('sheet.picture')),
    url ?? dataUrlOf(blob),
  ]);
  return { picture, src, name: withoutExtension(name) };
}

/** A picture takes the shown sheet if nothing on it would be stranded, and else gets a sheet of its own. */
function sheetFor(
  editor: Editor,
  { picture, src, name }: Extract<Opened, { src: string }>,
  mayReplace: boolean,
): Sheet {
  const { sheet, pictures } = editor;
  const image = { src, width: picture.width, height: picture.height, kind: picture.kind };
  if (mayReplace && sheet.image && pictures.missing && hasShapeOf(picture, sheet.image)) {
    return { ...sheet, image: { ...sheet.image, src } };
  }
  const isFree = !sheet.image || (mayReplace && !hasWorkOnImage(sheet));
  return changed(isFree ? sheet : emptySheet(), { image, name, rough: undefined });
}

function take(editor: Editor, all: readonly Opened[]): void {
  const gesture = {};
  editor.tool.leave();
  all.forEach((opened, index) => {
    if ('project' in opened) {
      const { project, first } = withSheetsAdded(editor.project, opened.project.sheets);
      editor.editProject(project, gesture);
      editor.showSheet(first.id);
      editor.pictures.follow();
      return;
    }
    const sheet = sheetFor(editor, opened, index === 0 || editor.pictures.missing);
    editor.editProject(withSheet(editor.project, sheet), gesture);
    editor.showSheet(sheet.id);
    editor.pictures.adopt(sheet.image!, opened.picture);
  });
}

/** Opens pictures and projects as one step. If one of them fails, nothing changes. */
export async function openFiles(editor: Editor, files: readonly Blob[]): Promise<void> {
  const all: Opened[] = [];
  try {
    for (const file of files) all.push(await read(editor, file, file instanceof File ? file.name : ''));
  } catch (error) {
    for (const opened of all) if ('picture' in opened) opened.picture.close();
    throw error;
  }
  // Projects come first, so that a picture can fill a gap in one.
  take(
    editor,
    all.toSorted((a, b) => Number('picture' in a) - Number('picture' in b)),
  );
}

/** Shows the picture at a URL that the page gave. */
export async function openImageUrl(editor: Editor, url: string): Promise<void> {
  editor.pictures.allowed.add(url);
  const known = editor.project.sheets.find(({ image }) => image?.src === url);
  if (known) return editor.showSheet(known.id);
  const name = nameIn(url);
  const blob = await fetchFile(url, name || editor.words.say('sheet.picture'));
  // A blob: URL dies with the page, so a project cannot keep it.
  take(editor, [await read(editor, blob, name, url.startsWith('blob:') ? undefined : url)]);
}

/** Opens the project at a URL that the page gave. Its image URLs are relative to it. */
export async function openProjectUrl(editor: Editor, url: string): Promise<void> {
  const base = new URL(url, document.baseURI);
  const resolve = (src: string): string =>
    !src.startsWith('data:') && URL.canParse(src, base) ? new URL(src, base).href : src;
  const project = withImageUrls(await readProject(await fetchFile(url, nameIn(url))), resolve);
  allowImages(editor, project);
  take(editor, [{ project }]);
}

/** For a project that comes from the page, which is trusted to name URLs. */
export function allowImages(editor: Editor, project: Project): void {
  for (const url of imageUrlsOf(project)) if (!url.startsWith('data:')) editor.pictures.allowed.add(url);
}
