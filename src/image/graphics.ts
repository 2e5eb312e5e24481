import { paintInStrips } from '../formats/write/bulk.js';
import type { Canvas, Graphics } from '../formats/write/context.js';
import { pacer } from '../pacer.js';
import type { SheetImage } from '../project/types.js';
import { resized, type Picture } from './picture.js';

const canvas = (width: number, height: number): Canvas =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;

/** What exports draw with in a browser. */
export function browserGraphics(open: (image: SheetImage) => Promise<Picture>): Graphics {
  return {
    canvas,
    async draw(image, scale, pace = pacer()) {
      const picture = await open(image);
      try {
        const { width, height } = image;
        const bitmap = await resized(picture, width, height).tile({ x: 0, y: 0, width, height, scale });
        const context = canvas(bitmap.width, bitmap.height);
        await paintInStrips(context, pace, () => context.drawImage(bitmap, 0, 0)).finally(() =>
          bitmap.close(),
        );
        return context;
      } finally {
        picture.close();
      }
    },
    encode: async (context, type) =>
      new Uint8Array(await (await context.canvas.convertToBlob({ type, quality: 0.9 })).arrayBuffer()),
  };
}
