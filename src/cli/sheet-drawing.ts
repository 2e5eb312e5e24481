import { CodedError } from '../coded-error.js';
import { isPictured, wholeScaleOf } from '../drawing/pictured.js';
import { SegmentIndex, type Vectors } from '../drawing/segments.js';
import type { Drawing } from '../drawing/types.js';
import type { Bitmap } from '../raster/pixels.js';
import { unexplained } from '../formats/errors.js';
import { sniff } from '../formats/sniff.js';
import type { Point } from '../geometry/point.js';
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
    return (this.bitmap ??= this.draw().catch(rethrow));
  }

  private async draw(): Promise<Bitmap> {
    const scale = wholeScaleOf(this.image);
    const context = await (await loadGraphics(this.folder)).draw(this.image, scale);
    const { width, height } = context.canvas;
    Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' });
    context.fillRect(0, 0, width, height);
    return { data: context.getImageData(0, 0, width, height).data, width, height, scale, origin: [0, 0] };
  }
}
