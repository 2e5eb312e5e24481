import type { InputFile } from '../formats/read/context.js';
import { headOf, maxBytesFor } from '../formats/sniff.js';
import { ImageError } from '../image/picture.js';
import { readingMessage } from '../messages/en/reading.js';

export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
export const nameOf = (blob: Blob): string => (blob instanceof File ? blob.name : '');

async function checkSize(blob: Blob): Promise<void> {
  const [count, limit] = [blob.size, maxBytesFor(await headOf(blob))].map((bytes) => Math.ceil(bytes / 1e6));
  if (count <= limit) return;
  const problem = readingMessage('limit.megabytes', { count, limit });
  throw new ImageError('too-large', readingMessage('read.problemAt', { where: nameOf(blob), problem }));
}

/** A file as the readers take it. One that is too large is refused before it is read. */
export async function inputFileOf(blob: Blob): Promise<InputFile> {
  await checkSize(blob);
  return { name: nameOf(blob), bytes: await bytesOf(blob) };
}
