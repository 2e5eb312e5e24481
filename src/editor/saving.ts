import { fileTitle } from '../formats/file-title.js';
import { dataUrlOf, fetchFile } from '../image/open-picture.js';
import { imageUrlsOf, withFilesShared, withImageUrls } from '../project/edits.js';
import type { Editor } from './editor.js';

/** Browsers need the URL for a while after the click. */
const URL_LIFE_MS = 60_000;

export function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
}

/** The project as one file with its pictures inside. One that cannot be had stays a link, and the user is told. */
export async function projectFile(editor: Editor, project = editor.project): Promise<File> {
  const { sheet, pictures, notices } = editor;
  const inlined = new Map<string, string>();
  for (const url of imageUrlsOf(project).filter((src) => !src.startsWith('data:'))) {
    const blob = pictures.mayFetch(url) ? await fetchFile(url, url).catch(() => undefined) : undefined;
    if (blob) inlined.set(url, await dataUrlOf(blob));
    else notices.fault('file', 'picture-linked', { url: url.slice(0, 200) });
  }
  const whole = withImageUrls(project, (src) => inlined.get(src) ?? src);
  return new File([JSON.stringify(withFilesShared(whole))], `${fileTitle(sheet)}.measure.json`, {
    type: 'application/json',
  });
}

export async function downloadProject(editor: Editor): Promise<void> {
  const file = await projectFile(editor);
  download(file, file.name);
}
