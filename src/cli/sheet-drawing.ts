import { CodedError } from '../coded-error.js';
import { isPictured, wholeScaleOf } from '../drawing/pictured.js';
import { pageSizeOf } from '../drawing/rooms/page.js';
import type { Page } from '../drawing/rooms/types.js';
import { SegmentIndex, type Vectors } from '../drawing/segments.js';
import type { Drawing } from '../drawing/types.js';
import type { Bitmap } from '../raster/pixels.js';
import { resample } from '../raster/resample.js';
import { unexplained } from '../formats/errors.js';
import { sniff } from '../formats/sniff.js';
import type { Canvas } from '../formats/write/context.js';
import type { Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { onDemand } from '../on-demand.js';
import type { SheetImage } from '../project/types.js';
import { bytesOf, loadGraphics } from './graphics.js';
import { loadPdfjs, openPdfDocument } from './pdfjs.js';

async function drawingOf(bytes: Uint8Array, page = 1): Promise<Drawing | undefined> {
  const { format } = sniff(bytes);
  if (format === 'image/svg+xml') return (await import('../drawing/vectors/svg.js')).readSvgDrawing(bytes);
  if (format !== 'application/pdf') return undefined;
  const [{ readPdfDrawing }, { OPS }] = await Promise.all([import('../drawing/vectors/pdf.js'), loadPdfjs()]);
  const pdf = await openPdfDocument(bytes);
  return readPdfDrawing(pdf, page, OPS).finally(() => pdf.destroy());
}

const rethrow = (error: unknown): never => {
  throw error instanceof CodedError ? error : unexplained(error);
};

function bitmapOn(context: Canvas, scale: number, origin: Point): Bitmap {
  const { width, height } = context.canvas;
  Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' });
  context.fillRect(0, 0, width, height);
  return { data: context.getImageData(0, 0, width, height).data, width, height, scale, origin };
}

/** A box of a picture, at a scale or as near it as memory allows. */
export async function pixelsIn(image: SheetImage, folder: string, box: Box, wanted: number): Promise<Bitmap> {
  const scale = wholeScaleOf(image, wanted);
  const { canvas, draw } = await loadGraphics(folder);
  const whole = await draw(image, scale).catch(rethrow);
  const [left, top, right, bottom] = box.map((edge) => Math.floor(edge * scale));
  const part = canvas(Math.max(1, right - left), Math.max(1, bottom - top));
  part.drawImage(whole.canvas as never, -left, -top);
  return bitmapOn(part, scale, [left / scale, top / scale]);
}

/** What a sheet's picture shows: its vectors, and its pixels where those are asked for. */
export class SheetDrawing {
  private bitmap?: Promise<Bitmap>;

  private constructor(
    readonly image: SheetImage,
    private readonly folder: string,
    readonly vectors?: Vectors,
  ) {}

  /** A project's picture is looked for in `folder`. */
  static async read(image: SheetImage, folder: string): Promise<SheetDrawing> {
    const drawing = await drawingOf(await bytesOf(image, folder), image.page).catch(rethrow);
    const fits = drawing && Math.abs(drawing.width - image.width) < 0.01;
    return new SheetDrawing(image, folder, fits ? { drawing, index: SegmentIndex.of(drawing) } : undefined);
  }

  /** The picture's pixels, for snapping or finding rooms at some points. Nothing where vectors suffice for all. */
  async pixelsFor(points: readonly Point[]): Promise<Bitmap | undefined> {
    if (!points.some((point) => isPictured(this.vectors?.drawing, point))) return undefined;
    return this.pixels();
  }

  pixels(): Promise<Bitmap> {
    return (this.bitmap ??= this.draw(wholeScaleOf(this.image)).catch(rethrow));
  }

  /** For the room finder. A PDF is rendered part by part, and any other picture is decoded once. */
  get page(): Page {
    const size = pageSizeOf(this.image, !!this.vectors);
    const renderer = onDemand(async (): Promise<Page['render']> => {
      const bytes = await bytesOf(this.image, this.folder);
      if (sniff(bytes).format === 'application/pdf') return this.pdfRenderer(bytes);
      const whole = await this.draw(wholeScaleOf(this.image, size.resolution));
      return async (box, scale) => resample(whole, box, scale);
    });
    const render: Page['render'] = (...part) =>
      renderer
        .load()
        .then((draw) => draw(...part))
        .catch(rethrow);
    return { ...size, vectors: this.vectors, render };
  }

  private async pdfRenderer(bytes: Uint8Array): Promise<Page['render']> {
    const [{ canvas }, { AnnotationMode }] = await Promise.all([loadGraphics(this.folder), loadPdfjs()]);
    const page = await (await openPdfDocument(bytes)).getPage(this.image.page ?? 1);
    const pixelsPerPoint = this.image.width / page.getViewport({ scale: 1 }).width;
    return async ([left, top, right, bottom], scale) => {
      const context = canvas(Math.ceil((right - left) * scale), Math.ceil((bottom - top) * scale));
      await page.render({
        canvas: context.canvas as never,
        viewport: page.getViewport({
          scale: scale * pixelsPerPoint,
          offsetX: -left * scale,
          offsetY: -top * scale,
        }),
        annotationMode: AnnotationMode.DISABLE,
      }).promise;
      return bitmapOn(context, scale, [left, top]);
    };
  }

  private async draw(scale: number): Promise<Bitmap> {
    return bitmapOn(await (await loadGraphics(this.folder)).draw(this.image, scale), scale, [0, 0]);
  }
}
