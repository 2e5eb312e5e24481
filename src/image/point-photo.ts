import { siteMessage } from '../messages/en/site.js';
import { newId } from '../project/edits.js';
import { EmbeddedFile } from '../project/embedded-file.js';
import { LIMITS } from '../project/limits.js';
import { openPicture } from './open-picture.js';
import { ImageError, softwareCanvas } from './picture.js';

/** In pixels. It fills a screen and prints at 20 cm, and takes some 400 kB. */
const LONGEST_SIDE = 1600;
const JPEG_QUALITY = 0.8;

/** A photo as a point keeps it: an upright JPEG of modest size, without the camera's metadata. */
export async function pointPhotoOf(original: File): Promise<EmbeddedFile> {
  const { name, size } = original;
  if (size > LIMITS.fileBytes)
    throw new ImageError(
      'too-large',
      siteMessage('photos.tooLarge', { name, limit: LIMITS.fileBytes / 1e6 }),
    );
  const picture = await openPicture(original, name);
  try {
    const { width, height, maxScale } = picture;
    const scale = Math.min(maxScale, LONGEST_SIDE / Math.max(width, height));
    const bitmap = await picture.tile({ x: 0, y: 0, width, height, scale });
    const context = softwareCanvas(bitmap.width, bitmap.height);
    // A JPEG would show what is transparent as black.
    context.fillStyle = '#fff';
    context.fillRect(0, 0, bitmap.width, bitmap.height);
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    const jpeg = await context.canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
    // Phones call every new photo "image.jpg", and a back end may store files by their names.
    return new EmbeddedFile(new Uint8Array(await jpeg.arrayBuffer()), jpeg.type, `photo-${newId()}.jpg`);
  } finally {
    picture.close();
  }
}
