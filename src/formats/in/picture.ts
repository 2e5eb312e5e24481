import { emptySheet } from '../../project/edits.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { toDataUrl } from '../data-url.js';
import { readHeader } from '../image-header.js';
import { sniff } from '../sniff.js';
import { titleOf, type Content, type InputFile } from './job.js';

export function imageOf({ bytes }: InputFile): SheetImage {
  const { format, fromCamera } = sniff(bytes);
  const header = readHeader(bytes, format!);
  return { src: toDataUrl(bytes, format!), ...header, kind: fromCamera ? 'photo' : 'plan' };
}

export const sheetOf = (name: string, image: SheetImage | null): Sheet => ({ ...emptySheet(), name, image });

export const read = (file: InputFile): Content => ({
  pictures: [sheetOf(titleOf(file.name), imageOf(file))],
});
