import type { Header } from '../formats/image-header.js';
import { jpegSegments } from '../formats/jpeg-segments.js';
import { toUpright } from '../formats/orientation.js';
import { overviewScale, rasterOf, withOverview, type Raster } from './decoded.js';
import type { Paint } from './picture.js';

const COMMENT = 0xfe;

/** Decodes without applying the EXIF orientation. Browsers differ in that, so the EXIF data is hidden from them. */
async function decodeFrame(blob: Blob, size?: Partial<ImageDecoderInit>): Promise<VideoFrame> {
  const data = await blob.arrayBuffer();
  const bytes = new Uint8Array(data);
  for (const { at, isExif } of jpegSegments(bytes)) if (isExif) bytes[at + 1] = COMMENT;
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
export async function openJpeg(blob: Blob, header: Header): Promise<Raster> {
  const { width, height, orientation = 1 } = header;
  const scale = overviewScale(width, height);
  const [desiredWidth, desiredHeight] = (orientation > 4 ? [height, width] : [width, height]).map((side) =>
    Math.ceil(side * scale),
  );
  const paintOf = async (frame: VideoFrame): Promise<Paint> => (await rasterOf(frame, 'image/jpeg')).paint;
  const first = await decodeFrame(blob, { desiredWidth, desiredHeight });
  // A decoder may ignore the requested size.
  const isWhole = first.displayWidth === (orientation > 4 ? height : width);
  if (!isWhole && first.displayWidth !== desiredWidth) {
    first.close();
    throw new Error('The decoder chose another size');
  }
  const stored = isWhole
    ? await paintOf(first)
    : withOverview(
        scale,
        () => createImageBitmap(first).finally(() => first.close()),
        async () => paintOf(await decodeFrame(blob)),
      );
  const [[x, y], right, down] = [
    toUpright(header, [0, 0]),
    toUpright(header, [1, 0]),
    toUpright(header, [0, 1]),
  ];
  const paint: Paint = (context) => {
    context.transform(right[0] - x, right[1] - y, down[0] - x, down[1] - y, x, y);
    return stored(context);
  };
  return { width, height, paint };
}
