import rasterWorker from 'worker:./raster.worker.js';
import { imageMessage } from '../messages/en/images.js';
import { CodedError } from '../coded-error.js';
import { loadModule } from '../load-module.js';
import { fromDataUrl } from '../project/data-url.js';
import type { SheetImage } from '../project/types.js';
import { faultOfOurs } from '../formats/errors.js';
import { unturned } from '../formats/image-header.js';
import { storedSize } from '../formats/orientation.js';
import { sniffBlob } from '../formats/sniff.js';
import { openHeic } from './heic.js';
import { ImageError, type Picture } from './picture.js';
import { openRaster } from './raster.js';
import type { RasterFile } from './serve-raster.js';
import { openSvg } from './svg.js';

export async function fetchFile(url: string, name: string): Promise<Blob> {
  const isInline = url.startsWith('data:');
  let message = imageMessage(isInline ? 'image.damagedUrl' : 'image.unreachable', { name });
  try {
    if (isInline) return new Blob([fromDataUrl(url)]);
    const response = await fetch(url);
    if (response.ok) return await response.blob();
    message = imageMessage('image.refused', { name, status: response.status });
  } catch {
    // A browser does not tell a script whether the network or CORS was at fault.
  }
  throw new ImageError('image-unreachable', message);
}

/** Enough to get past the thumbnails and colour profiles before a JPEG's size. Others may have EXIF data at the end. */
const JPEG_HEAD_BYTES = 4e6;

async function rasterFileOf(blob: Blob, format: string, image?: SheetImage): Promise<RasterFile> {
  const isJpeg = format === 'image/jpeg';
  try {
    const head = new Uint8Array(await blob.slice(0, isJpeg ? JPEG_HEAD_BYTES : undefined).arrayBuffer());
    const file = unturned(blob, head, format, image);
    return { blob: file.blob, orientation: file.orientation, jpeg: isJpeg ? storedSize(file) : undefined };
  } catch (error) {
    // Whether it is damaged is for the decoder to say.
    if ((error as ImageError).code === 'too-large') throw error;
    return { blob };
  }
}

async function decode(blob: Blob, format: string, image?: SheetImage): Promise<Picture> {
  const { page, orientation } = image ?? {};
  if (format === 'image/svg+xml') return openSvg(blob);
  if (format === 'application/pdf') return (await loadModule(() => import('./pdf.js'))).openPdf(blob, page);
  if (format === 'image/tiff')
    return openRaster((await loadModule(() => import('worker:./tiff.worker.js'))).default, {
      blob,
      page,
      orientation,
    });
  const native = openRaster(rasterWorker, await rasterFileOf(blob, format, image));
  if (format !== 'image/heic') return native;
  // Only Safari decodes it by itself.
  return native.catch(() => openHeic(blob));
}

/** Decodes a picture or a page, going by the file's content rather than by its name or stated type. */
export async function openPicture(blob: Blob, name: string, image?: SheetImage): Promise<Picture> {
  const { format = '' } = await sniffBlob(blob);
  if (!/^image|pdf$/.test(format))
    throw new ImageError('unsupported-image', imageMessage('image.unsupported', { name }));
  try {
    return await decode(blob, format, image);
  } catch (cause) {
    const ours = faultOfOurs(cause);
    if (ours) throw ours;
    const reason =
      cause instanceof CodedError ? cause : `${(cause as Error).message.replace(/^\w*Error: |\.$/g, '')}.`;
    const code = (cause as ImageError).code === 'too-large' ? 'too-large' : 'broken-image';
    throw new ImageError(code, imageMessage('image.broken', { name, reason }), { cause });
  }
}

/** Decodes a sheet's picture, from the file that the project holds or from its link. */
export async function openImage(image: SheetImage, name: string): Promise<Picture> {
  const { file, src = '' } = image;
  const blob = file ? new Blob([file.bytes as Uint8Array<ArrayBuffer>]) : await fetchFile(src, name);
  return openPicture(blob, name, image);
}
