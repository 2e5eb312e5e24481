import { open, type FileHandle } from 'node:fs/promises';
import { CodedError } from '../coded-error.js';
import { checkLimit } from '../formats/errors.js';
import type { InputFile } from '../formats/read/context.js';
import { maxBytesFor } from '../formats/sniff.js';
import { LIMITS } from '../project/limits.js';

const FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file',
  EISDIR: 'It is a folder',
  EACCES: 'It may not be read',
};

/** A large file is refused by its first bytes, before it is read. */
async function checkSize(handle: FileHandle): Promise<void> {
  const { size } = await handle.stat();
  if (size <= LIMITS.fileBytes) return;
  const { buffer: head } = await handle.read({ position: 0 });
  checkLimit(size / 1e6, maxBytesFor(head) / 1e6, 'limit.megabytes');
}

export async function load(name: string): Promise<InputFile> {
  try {
    const handle = await open(name);
    try {
      await checkSize(handle);
      const { buffer, byteOffset, length } = await handle.readFile();
      return { name, bytes: new Uint8Array(buffer, byteOffset, length) };
    } finally {
      await handle.close();
    }
  } catch (error) {
    const { code, message } = error as { code: string; message: string };
    throw new CodedError('unreadable-file', `${name}: ${FAULTS[code] ?? message.replace(/\.$/, '')}.`);
  }
}
