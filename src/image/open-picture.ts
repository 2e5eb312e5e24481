import { fromDataUrl, toDataUrl } from '../formats/data-url.js';
import { sniff } from '../formats/sniff.js';
import { ImageError, type Picture } from './picture.js';
import { openRaster } from './raster.js';
import { openSvg } from './svg.js';

export async function fetchFile(url: string, name: string): Promise<Blob> {
  const inline = url.startsWith('data:');
  let fault = inline
    ? 'Its data is damaged.'
    : 'The server cannot be reached, or it does not allow other sites to read the file (CORS).';
  try {
    if (inline) return new Blob([fromDataUrl(url)]);
    const response = await fetch(url);
    if (response.ok) return await response.blob();
    fault = `The server answered ${response.status}.`;
  } catch {
    // A browser does not tell a script which of the two it was.
  }
  throw new ImageError('image-unreachable', `${name} could not be loaded. ${fault}`);
}

/** Decodes an image file, going by its content rather than by its name or stated type. */
export async function openPicture(blob: Blob, name: string): Promise<Picture> {
  const { format, fromCamera } = await sniff(blob);
  if (!blob.size) throw new ImageError('broken-image', `${name} is empty.`);
  if (!format?.startsWith('image/')) {
    throw new ImageError(
      'unsupported-image',
      `${name} is not an image that opens here. Use JPEG, PNG, WebP or SVG.`,
    );
  }
  try {
    return await (format === 'image/svg+xml'
      ? openSvg(blob)
      : openRaster(blob, fromCamera ? 'photo' : 'plan'));
  } catch (cause) {
    const reason = (cause as Error).message.replace(/^\w+Error: |\.$/g, '');
    throw new ImageError('broken-image', `${name} could not be opened. ${reason}.`, { cause });
  }
}

export async function dataUrlOf(blob: Blob): Promise<string> {
  const { format = 'application/octet-stream' } = await sniff(blob);
  return toDataUrl(new Uint8Array(await blob.arrayBuffer()), format);
}
