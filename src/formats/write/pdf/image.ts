import type { PDFContext, PDFRawStream } from '@cantoo/pdf-lib';
import { Zlib } from 'fflate';
import type { Pace } from '../../../pacer.js';
import { concatenate, forEachStrip } from '../bulk.js';
import type { Canvas } from '../context.js';

/** A canvas as a lossless image XObject. pdf-lib would decode a PNG and compress it again in one long task. */
export async function embedPixels(context: PDFContext, canvas: Canvas, pace: Pace): Promise<PDFRawStream> {
  const { width, height } = canvas.canvas;
  const [colorParts, alphaParts]: Uint8Array[][] = [[], []];
  const [colors, alphas] = [colorParts, alphaParts].map((parts) => new Zlib((part) => parts.push(part)));
  let isOpaque = true;
  await forEachStrip(canvas.canvas, pace, (top, rows) => {
    const { data } = canvas.getImageData(0, top, width, rows);
    const [color, alpha] = [new Uint8Array(3 * width * rows), new Uint8Array(width * rows)];
    for (let i = 0; i < alpha.length; i++) {
      for (let channel = 0; channel < 3; channel++) color[3 * i + channel] = data[4 * i + channel];
      alpha[i] = data[4 * i + 3];
      isOpaque &&= alpha[i] === 255;
    }
    colors.push(color, top + rows === height);
    alphas.push(alpha, top + rows === height);
  });
  const image = { Type: 'XObject', Subtype: 'Image', Width: width, Height: height, BitsPerComponent: 8 };
  const streamOf = async (parts: Uint8Array[], entries: object): Promise<PDFRawStream> =>
    context.stream(await concatenate(parts, pace), { ...image, Filter: 'FlateDecode', ...entries });
  const SMask = isOpaque
    ? undefined
    : context.register(await streamOf(alphaParts, { ColorSpace: 'DeviceGray' }));
  return streamOf(colorParts, { ColorSpace: 'DeviceRGB', SMask });
}
