import { boundsOf } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { softwareCanvas } from './picture.js';

type Context = OffscreenCanvasRenderingContext2D;
export type Rectangle = [x: number, y: number, width: number, height: number];

/** The side of the largest scratch canvas, in texels: 4 MB, however large the picture is. */
const SCRATCH = 1024;

/** Whether a shrunk image is the average of its pixels, as in Chromium. Firefox and WebKitGTK read four to a texel. */
function averagesWhenShrinking(): boolean {
  const [source, target] = [softwareCanvas(8, 8), softwareCanvas(1, 1)];
  source.fillRect(0, 0, 2, 8);
  target.imageSmoothingQuality = 'high';
  target.drawImage(source.canvas, 0, 0, 1, 1);
  return target.getImageData(0, 0, 1, 1).data[3] > 32;
}

/**
 * How often to halve after a first drawing. That one may itself be an exact halving. Otherwise it stays near full
 * size, since bilinear sampling at just over a half all but skips some pixels.
 */
function halvingsFor(scales: number[]): number {
  const octaves = scales.map((scale) => -Math.log2(scale));
  const halvings = Math.round(Math.max(0, ...octaves));
  return octaves.every((octave) => Math.abs(octave - halvings) < 1e-9) ? halvings - 1 : halvings;
}

/** Draws on each canvas in turn, the next being half the size, and returns the last. */
function halveDown(canvases: Context[]): Context {
  return canvases.reduce((larger, smaller) => {
    const { width, height } = smaller.canvas;
    smaller.clearRect(0, 0, width, height);
    smaller.drawImage(larger.canvas, 0, 0, width, height);
    return smaller;
  });
}

/**
 * `drawImage`, but every pixel counts however much the image shrinks, so that no hairline is lost. Where the
 * browser does not see to that, the image is drawn larger, block by block, and halved step by step.
 * @param pixels How many the image has across and down, where that is not its stated size.
 */
export function drawShrunk(
  context: Context,
  image: ImageBitmap | OffscreenCanvas | HTMLImageElement,
  place: Rectangle,
  pixels: Point = [image.width, image.height],
): void {
  const [x, y, width, height] = place;
  const transform = context.getTransform();
  const halvings = halvingsFor([
    (Math.hypot(transform.a, transform.b) * width) / pixels[0],
    (Math.hypot(transform.c, transform.d) * height) / pixels[1],
  ]);
  if (halvings < 1 || averagesWhenShrinking()) return context.drawImage(image, ...place);

  const corners = [new DOMPoint(x, y), new DOMPoint(x + width, y + height)]
    .map((corner) => transform.transformPoint(corner))
    .map((texel): Point => [texel.x, texel.y]);
  const [left, top, right, bottom] = boundsOf(corners);
  const factor = 2 ** halvings;
  const block = Math.ceil(SCRATCH / factor);
  const starts = (from: number, to: number, size: number): number[] => {
    const first = Math.max(0, Math.floor(from));
    return Array.from(
      { length: Math.ceil((Math.min(to, size) - first) / block) },
      (_, i) => first + i * block,
    );
  };
  const canvases = Array.from({ length: halvings + 1 }, (_, i) =>
    softwareCanvas((block * factor) >> i, (block * factor) >> i),
  );
  const [largest] = canvases;
  context.save();
  context.resetTransform();
  for (const row of starts(top, bottom, context.canvas.height)) {
    for (const column of starts(left, right, context.canvas.width)) {
      largest.resetTransform();
      largest.clearRect(0, 0, block * factor, block * factor);
      largest.setTransform(new DOMMatrix().scale(factor).translate(-column, -row).multiply(transform));
      largest.drawImage(image, ...place);
      context.drawImage(halveDown(canvases).canvas, column, row);
    }
  }
  context.restore();
  // Frees them now. The garbage collector would let them pile up, one set for each chunk of a large picture.
  for (const { canvas } of canvases) canvas.width = 0;
}
