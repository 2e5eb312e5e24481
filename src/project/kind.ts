import { changed } from './edits.js';
import { mediaTypeOf } from './files.js';
import type { Sheet, SheetImage } from './types.js';

/** A PDF page or an SVG, which has no pixels of its own and can be drawn at any size. */
export const isScalable = (image: SheetImage): boolean =>
  !!image.paper || mediaTypeOf(image) === 'image/svg+xml';

/** A photo that has lost its metadata passes for a plan, and one distance would then give wrong figures. */
export const mayBePhoto = ({ image }: Sheet): boolean => image?.kind === 'plan' && !isScalable(image);

/** A photo's dpi says nothing of paper. */
export const asTaken = (image: SheetImage): SheetImage =>
  changed(image, { kind: 'photo', dpi: undefined, pixelAspect: undefined });

export const asPhoto = (sheet: Sheet): Sheet => ({ ...sheet, image: asTaken(sheet.image!) });
