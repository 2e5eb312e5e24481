import type { Box } from '../../../geometry/box.js';
import { paceWithin, type Pace } from '../../../pacer.js';
import { shownOutline } from '../../../project/extent.js';
import { paintInStrips } from '../bulk.js';
import { graphicsOf, largestScale, type Canvas, type WriteContext } from '../context.js';
import { WHITE } from './surface.js';
import type { View } from './view.js';

/** The canvas pixels that a box covers at a scale. */
export const canvasBoxOf = ([left, top, right, bottom]: Box, scale: number): Box => [
  0,
  0,
  Math.max(1, Math.round((right - left) * scale)),
  Math.max(1, Math.round((bottom - top) * scale)),
];

/** A white canvas with what the sheet's crop shows of a view's picture, and with some empty rows below it. */
export async function drawPicture(
  context: WriteContext,
  { box, image }: Pick<View, 'box' | 'image'>,
  scale: number,
  pace: Pace,
  extraRows = 0,
): Promise<Canvas> {
  const graphics = graphicsOf(context);
  const [, , width, height] = canvasBoxOf(box, scale);
  const canvas = graphics.canvas(width, height + extraRows);
  // The whole picture is drawn, however little of it the crop shows, so it may need a smaller scale.
  const drawnScale = image ? Math.min(scale, largestScale(image.width, image.height)) : scale;
  const picture = image && (await graphics.draw(image, drawnScale, paceWithin(pace, 0, 0.6))).canvas;
  Object.assign(canvas, { fillStyle: WHITE, imageSmoothingQuality: 'high' });
  await paintInStrips(graphics, canvas, paceWithin(pace, 0.6, 1), () => {
    canvas.fillRect(0, 0, width, height + extraRows);
    if (!picture) return;
    canvas.translate(-box[0] * scale, -box[1] * scale);
    for (const [x, y] of shownOutline(context.sheet)) canvas.lineTo(x * scale, y * scale);
    canvas.clip();
    canvas.drawImage(
      picture,
      0,
      0,
      picture.width * (scale / drawnScale),
      picture.height * (scale / drawnScale),
    );
  });
  return canvas;
}
