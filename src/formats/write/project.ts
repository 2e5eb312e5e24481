import { storageMessage } from '../../messages/en/storage.js';
import { toBase64Bytes } from '../../project/data-url.js';
import { newId } from '../../project/edits.js';
import type { EmbeddedFile } from '../../project/embedded-file.js';
import { SAME_FILE, withFilesReplaced } from '../../project/files.js';
import { LIMITS } from '../../project/limits.js';
import { FormatError } from '../format-error.js';
import type { Output, WriteContext } from './context.js';

/** Bytes of a file that are encoded at a time. A multiple of 3, so that no padding falls in between. */
const CHUNK_BYTES = 3 * 2 ** 20;

/** Refuses to write a project that would be too large to open again. */
export function checkProjectSize(textBytes: number, fileBytes: number): void {
  if (textBytes <= LIMITS.projectTextBytes && textBytes + fileBytes <= LIMITS.projectBytes) return;
  const size = Math.ceil((textBytes + fileBytes) / 1e6);
  throw new FormatError('too-large', storageMessage('storage.tooLarge', { size }));
}

/** One JSON file with the pictures inside. It is put together as bytes, since it may be too long for a string. */
export function write({ project }: Pick<WriteContext, 'project'>): Output[] {
  const mark = `file:${newId()}`;
  const files: EmbeddedFile[] = [];
  const marked = withFilesReplaced(project, (file, sheet) => {
    // A file that several sheets share, such as a PDF, is written once.
    const first = project.sheets.find(({ image }) => image?.file === file);
    return first && first.id !== sheet.id ? SAME_FILE + first.id : `${mark}(${files.push(file) - 1})`;
  });
  const encoder = new TextEncoder();
  const parts = JSON.stringify(marked)
    .split(new RegExp(`${mark}\\((\\d+)\\)`))
    .flatMap((text, i): (Uint8Array | EmbeddedFile)[] => {
      const file = i % 2 ? files[Number(text)] : undefined;
      return file ? [encoder.encode(`data:${file.type};base64,`), file] : [encoder.encode(text)];
    });
  const textBytes = parts.reduce((sum, part) => sum + (part instanceof Uint8Array ? part.length : 0), 0);
  const fileBytes = files.reduce((sum, { bytes }) => sum + 4 * Math.ceil(bytes.length / 3), 0);
  checkProjectSize(textBytes, fileBytes);

  const content = new Uint8Array(textBytes + fileBytes);
  let end = 0;
  const append = (bytes: Uint8Array): void => {
    content.set(bytes, end);
    end += bytes.length;
  };
  for (const part of parts) {
    if (part instanceof Uint8Array) append(part);
    else
      for (let at = 0; at < part.bytes.length; at += CHUNK_BYTES)
        append(toBase64Bytes(part.bytes.subarray(at, at + CHUNK_BYTES)));
  }
  return [{ ending: '.measure.json', content }];
}
