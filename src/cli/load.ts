import { readFile, stat } from 'node:fs/promises';
import { CodedError } from '../coded-error.js';
import { checkLimit } from '../formats/errors.js';
import type { InputFile } from '../formats/read/context.js';
import { LIMITS } from '../project/limits.js';

const FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file',
  EISDIR: 'It is a folder',
  EACCES: 'It may not be read',
};

export async function load(name: string): Promise<InputFile> {
  try {
    checkLimit((await stat(name)).size / 1e6, LIMITS.fileBytes / 1e6, 'MB');
    return { name, bytes: new Uint8Array(await readFile(name)) };
  } catch (error) {
    const { code, message } = error as { code: string; message: string };
    throw new CodedError('unreadable-file', `${name}: ${FAULTS[code] ?? message.replace(/\.$/, '')}.`);
  }
}
