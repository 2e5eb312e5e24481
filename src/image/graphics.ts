import { paintInStrips } from '../formats/write/bulk.js';
import { canvasBoxOf, type Canvas, type Graphics } from '../formats/write/context.js';
import type { Box } from '../geometry/box.js';
import { pacer, paceWithin } from '../pacer.js';
import type { SheetImage } from '../project/types.js';
import { resized, softwareCanvas, type Picture } from './picture.js';

/** In pixels. A PDF or an SVG is drawn on the page's own thread, where a larger tile would take over ten frames. */
const MAX_TILE_SIDE = 3000;

/** Reading a pixel makes a browser paint all that it has recorded. */
const flush = (context: Canvas): void => void context.getImageData(0, 0, 1, 1);

/** The starts and lengths of the fewest equal tiles that cover a side. */
function tilesAlong(side: number): [start: number, length: number][] {
  const count = Math.ceil(side / MAX_TILE_SIDE);
  const startOf = (i: number): number => Math.round((i * side) / count);
  return Array.from({ length: count }, (_, i) => [startOf(i), startOf(i + 1) - startOf(i)]);
}

/** What exports draw with in a browser. */
export function browserGraphics(open: (image: SheetImage) => Promise<Picture>): Graphics {
  async function drawPart(image: SheetImage, box: Box, scale: number, pace = pacer()): Promise<Canvas> {
    const picture = await open(image);
    try {
      const sized = resized(picture, image.width, image.height);
      const [, , columns, rows] = canvasBoxOf(box, scale);
      const context = softwareCanvas(columns, rows);
      const tiles = tilesAlong(rows).flatMap((down) =>
        tilesAlong(columns).map((across) => [...across, ...down]),
      );
      for (const [i, tile] of tiles.entries()) {
        const [x, width, y, height] = tile.map((pixels) => pixels / scale);
        const bitmap = await sized.tile({ x: box[0] + x, y: box[1] + y, width, height, scale });
        const stage = paceWithin(pace, i / tiles.length, (i + 1) / tiles.length);
        await paintInStrips({ flush }, context, stage, () =>
          context.drawImage(bitmap, tile[0], tile[2]),
        ).finally(() => bitmap.close());
      }
      return context;
    } finally {
      picture.close();
    }
  }
  return {
    canvas: softwareCanvas,
    flush,
    drawPart,
    draw: (image, scale, pace) => drawPart(image, [0, 0, image.width, image.height], scale, pace),
    encode: async (context, type) =>
      new Uint8Array(await (await context.canvas.convertToBlob({ type, quality: 0.9 })).arrayBuffer()),
  };
}
