import type { Box } from '../../../geometry/box.js';
import { paceWithin, type Pace } from '../../../pacer.js';
import { shownOutline } from '../../../project/extent.js';
import type { SheetImage } from '../../../project/types.js';
import { paintInStrips } from '../bulk.js';
import {
  canvasBoxOf,
  graphicsOf,
  largestScale,
  type Canvas,
  type Graphics,
  type WriteContext,
} from '../context.js';
import { WHITE } from './surface.js';
import type { View } from './view.js';

/** A box of a picture on a canvas, with the canvas's origin on the picture and its pixels for each of the picture's. */
async function drawBox(
  graphics: Graphics,
  image: SheetImage,
  box: Box,
  scale: number,
  pace: Pace,
): Promise<{ drawn: Canvas; origin: number[]; drawnScale: number }> {
  const isWithin = box[0] >= 0 && box[1] >= 0 && box[2] <= image.width && box[3] <= image.height;
  if (graphics.drawPart && isWithin)
    return { drawn: await graphics.drawPart(image, box, scale, pace), origin: box, drawnScale: scale };
  const drawnScale = Math.min(scale, largestScale(image.width, image.height));
  return { drawn: await graphics.draw(image, drawnScale, pace), origin: [0, 0], drawnScale };
}

/** A white canvas with what the sheet's crop shows of a view's picture, and with some empty rows below it. */
export async function drawPicture(
  context: WriteContext,
  { box, image, stretch = 1 }: Pick<View, 'box' | 'image' | 'stretch'>,
  scale: number,
  pace: Pace,
  extraRows = 0,
): Promise<Canvas> {
  const graphics = graphicsOf(context);
  const [, , width, height] = canvasBoxOf(box, scale);
  const canvas = graphics.canvas(width, height + extraRows);
  const pixels: Box = [box[0], box[1] / stretch, box[2], box[3] / stretch];
  const picture = image && (await drawBox(graphics, image, pixels, scale, paceWithin(pace, 0, 0.6)));
  Object.assign(canvas, { fillStyle: WHITE, imageSmoothingQuality: 'high' });
  await paintInStrips(graphics, canvas, paceWithin(pace, 0.6, 1), () => {
    canvas.fillRect(0, 0, width, height + extraRows);
    if (!picture) return;
    canvas.translate(-box[0] * scale, -box[1] * scale);
    canvas.scale(1, stretch);
    for (const [x, y] of shownOutline(context.sheet)) canvas.lineTo(x * scale, y * scale);
    canvas.clip();
    const { drawn, origin, drawnScale } = picture;
    canvas.translate(origin[0] * scale, origin[1] * scale);
    canvas.scale(scale / drawnScale, scale / drawnScale);
    canvas.drawImage(drawn.canvas, 0, 0);
  });
  return canvas;
}
