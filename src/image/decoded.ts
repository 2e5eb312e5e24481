import { paintInChunks, sizeOf, type Decoded } from './chunks.js';
import { paintTile, type Paint } from './picture.js';
import { drawShrunk } from './shrink.js';

/** A picture as its worker holds it. */
export interface Raster {
  width: number;
  height: number;
  paint: Paint;
}

/** A picture with more pixels is kept compressed, in chunks. */
const MAX_KEPT = 64e6;

/** A power of two that JPEG decoders offer, and that leaves about a screenful. */
export const overviewScale = (width: number, height: number): number =>
  2 ** -Math.min(3, Math.floor(Math.log2(Math.max(width, height, 2000) / 2000)));

/** Paints from a reduced copy where that is fine enough. Each of the two is made when it is first needed. */
export function withOverview(
  scale: number,
  reduce: () => Promise<ImageBitmap>,
  open: () => Promise<Paint>,
): Paint {
  let overview: Promise<ImageBitmap> | undefined;
  let whole: Promise<Paint> | undefined;
  return async (context) => {
    const { a, b } = context.getTransform();
    if (Math.hypot(a, b) > 1.001 * scale) return (await (whole ??= open()))(context);
    const image = await (overview ??= reduce());
    drawShrunk(context, image, [0, 0, image.width / scale, image.height / scale]);
  };
}

/** @param type How to compress it, if it is too large to keep. */
export async function rasterOf(image: Decoded, type = 'image/png'): Promise<Raster> {
  const [width, height] = sizeOf(image);
  if (width * height <= MAX_KEPT) {
    const bitmap =
      image instanceof ImageBitmap ? image : await createImageBitmap(image).finally(() => image.close());
    return { width, height, paint: (context) => drawShrunk(context, bitmap, [0, 0, width, height]) };
  }
  const [scale, paint] = [overviewScale(width, height), paintInChunks(image, type)];
  const [across, down] = [width, height].map((side) => Math.ceil(side * scale) / scale);
  const reduce = (): Promise<ImageBitmap> =>
    paintTile({ x: 0, y: 0, width: across, height: down, scale }, paint);
  return { width, height, paint: withOverview(scale, reduce, async () => paint) };
}
