import type { Size } from '../geometry/box.js';
import { overviewScale, rasterOf, withOverview, type Raster } from './decoded.js';
import type { Paint } from './picture.js';

async function decodeFrame(blob: Blob, size?: Partial<ImageDecoderInit>): Promise<VideoFrame> {
  const data = await blob.arrayBuffer();
  const decoder = new ImageDecoder({ ...size, type: 'image/jpeg', data, transfer: [data] });
  try {
    return (await decoder.decode()).image;
  } finally {
    decoder.close();
  }
}

/**
 * Opens a large JPEG at a fraction of its size, which takes a third of the time, and in full only when that is
 * asked for. A frame keeps the colour at half resolution, as the file does, and so needs under half a bitmap's memory.
 */
export async function openJpeg(blob: Blob, { width, height }: Size): Promise<Raster> {
  const scale = overviewScale(width, height);
  const [desiredWidth, desiredHeight] = [width, height].map((side) => Math.ceil(side * scale));
  const paintOf = async (frame: VideoFrame): Promise<Paint> => (await rasterOf(frame, 'image/jpeg')).paint;
  const first = await decodeFrame(blob, { desiredWidth, desiredHeight });
  // A decoder may ignore the requested size.
  const isWhole = first.displayWidth === width;
  if (!isWhole && first.displayWidth !== desiredWidth) {
    first.close();
    throw new Error('The decoder chose another size');
  }
  const paint = isWhole
    ? await paintOf(first)
    : withOverview(
        scale,
        () => createImageBitmap(first).finally(() => first.close()),
        async () => paintOf(await decodeFrame(blob)),
      );
  return { width, height, paint };
}
