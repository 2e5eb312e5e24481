import { loadModule } from '../../load-module.js';
import { emptySheet } from '../../project/edits.js';
import { asTaken } from '../../project/kind.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { EmbeddedFile } from '../../project/embedded-file.js';
import { readHeader } from '../image-header.js';
import { sniff } from '../sniff.js';
import { baseName, titleOf, type Content, type InputFile, type ReadContext } from './context.js';

export const embedded = ({ bytes, name }: InputFile, type: string): EmbeddedFile =>
  new EmbeddedFile(bytes, type, baseName(name) || undefined);

export function imageOf(file: InputFile): SheetImage {
  const { bytes } = file;
  const { format, fromCamera } = sniff(bytes);
  const image: SheetImage = { file: embedded(file, format!), ...readHeader(bytes, format!), kind: 'plan' };
  return fromCamera ? asTaken(image) : image;
}

export const sheetOf = (name: string, image: SheetImage | null): Sheet => ({ ...emptySheet(), name, image });

export async function read(file: InputFile, { note }: ReadContext): Promise<Content> {
  const sheet = sheetOf(titleOf(file.name), imageOf(file));
  return {
    pictures: [
      sheet.image!.kind === 'photo'
        ? (await loadModule(() => import('./exif.js'))).withExif(sheet, file.bytes, note)
        : sheet,
    ],
  };
}
