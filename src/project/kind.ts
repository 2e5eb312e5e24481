import { mediaTypeOf } from './files.js';
import type { Sheet } from './types.js';

/** A photo that has lost its metadata passes for a plan, and one distance would then give wrong figures. */
export const mayBePhoto = ({ image }: Sheet): boolean =>
  image?.kind === 'plan' && !image.paper && mediaTypeOf(image) !== 'image/svg+xml';

export const asPhoto = (sheet: Sheet): Sheet => ({ ...sheet, image: { ...sheet.image!, kind: 'photo' } });
