import type { Bitmap } from '../raster/pixels.js';
import type { Box } from '../geometry/box.js';
import { softwareCanvas, type Picture } from './picture.js';

/** A part of a picture as pixels that a script can read. */
export async function bitmapOf(
  picture: Picture,
  box: Box,
  scale: number,
  withoutAnnotations = false,
): Promise<Bitmap> {
  const [left, top] = [Math.max(0, box[0]), Math.max(0, box[1])].map(
    (edge) => Math.floor(edge * scale) / scale,
  );
  const [width, height] = [
    Math.min(picture.width, box[2]) - left,
    Math.min(picture.height, box[3]) - top,
  ].map((side) => Math.max(1, Math.floor(side * scale)));
  const tile = await picture.tile({
    x: left,
    y: top,
    width: width / scale,
    height: height / scale,
    scale,
    withoutAnnotations,
  });
  const context = softwareCanvas(width, height);
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(tile, 0, 0);
  tile.close();
  return { data: context.getImageData(0, 0, width, height).data, width, height, scale, origin: [left, top] };
}
