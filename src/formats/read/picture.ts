import { emptySheet } from '../../project/edits.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { toDataUrl } from '../../project/data-url.js';
import { readHeader } from '../image-header.js';
import { sniff } from '../sniff.js';
import { titleOf, type Content, type InputFile, type ReadContext } from './context.js';

export function imageOf({ bytes }: InputFile): SheetImage {
  const { format, fromCamera } = sniff(bytes);
  const header = readHeader(bytes, format!);
  return { src: toDataUrl(bytes, format!), ...header, kind: fromCamera ? 'photo' : 'plan' };
}

export const sheetOf = (name: string, image: SheetImage | null): Sheet => ({ ...emptySheet(), name, image });

export async function read(file: InputFile, { note }: ReadContext): Promise<Content> {
  const sheet = sheetOf(titleOf(file.name), imageOf(file));
  return {
    pictures: [
      sheet.image!.kind === 'photo' ? (await import('./exif.js')).withExif(sheet, file.bytes, note) : sheet,
    ],
  };
}
