import { unzipSync } from 'fflate';
import { LIMITS } from '../../project/limits.js';
import { broken, checkLimit } from '../errors.js';
import type { InputFile } from './context.js';

/** The files in a ZIP or KMZ. Sizes are checked from its directory, and nothing inflates past what that states. */
export function unzip(archive: InputFile): InputFile[] {
  const { bytes } = archive;
  const isWanted = (name: string): boolean => !/\/$|(^|\/)(__MACOSX\/|\.|thumbs\.db$)/i.test(name);
  let [count, size] = [0, 0];
  try {
    unzipSync(bytes, {
      filter({ originalSize }) {
        checkLimit(++count, LIMITS.zipEntries, 'limit.files');
        checkLimit(
          (size += originalSize) / 1e6,
          (bytes.length + LIMITS.unzippedBytes) / 1e6,
          'limit.unzipped',
        );
        return false;
      },
    });
    return Object.entries(unzipSync(bytes, { filter: ({ name }) => isWanted(name) })).map(
      ([name, bytes]) => ({ name, bytes, archive }),
    );
  } catch (error) {
    // fflate numbers its errors.
    if (typeof (error as { code?: unknown }).code !== 'number') throw error;
    throw broken('read.badArchive');
  }
}
