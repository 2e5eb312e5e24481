import * as pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import { cached } from '../cached.js';
import { readPdfDrawing } from '../drawing/vectors/pdf.js';
import { scalesIn } from '../units/scale-notes.js';
import { openDocument, type SharedDocument } from './pdf-document.js';
import { readTextItems } from './pdf-text.js';
import { paintTile, softwareCanvas, type Picture, type TileRequest } from './picture.js';
import { drawShrunk } from './shrink.js';

/** Texels to a point: a hairline is still sharp. */
const FINEST = 128;
/** Drawing a page takes about as long whatever part is asked for, so it is drawn in blocks of up to this many texels. */
const BLOCK = 3072;
const KEPT_BLOCKS = 3;

/**
 * pdf.js packs runs of small images, as CAD programs write gradients, into one bitmap on the GPU, and then draws each
 * from there. That reads the bitmap back thousands of times, so those parts are drawn from one copy in memory.
 */
function avoidReadingBack(context: OffscreenCanvasRenderingContext2D): void {
  const drawImage = context.drawImage.bind(context) as (image: CanvasImageSource, ...place: number[]) => void;
  const copyOf = cached((bitmap: ImageBitmap) => {
    const copy = softwareCanvas(bitmap.width, bitmap.height);
    copy.drawImage(bitmap, 0, 0);
    return copy.canvas;
  });
  context.drawImage = (image: CanvasImageSource, ...place: number[]): void => {
    const isPacked = image instanceof ImageBitmap && place.length === 8 && place[3] < image.height;
    drawImage(isPacked ? copyOf(image) : image, ...place);
  };
}

async function draw(
  page: pdfjs.PDFPageProxy,
  { x, y, width, height, scale, withoutAnnotations }: TileRequest,
  signal: AbortSignal,
): Promise<OffscreenCanvas> {
  // pdf.js parses a page anew for each mode, so the usual one is kept where it shows the same.
  const hides = withoutAnnotations && (await page.getAnnotations()).length;
  const annotationMode = hides ? pdfjs.AnnotationMode.DISABLE : undefined;
  signal.throwIfAborted();
  const context = softwareCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  avoidReadingBack(context);
  const viewport = page.getViewport({ scale, offsetX: -x * scale, offsetY: -y * scale });
  const task = page.render({ canvas: null, canvasContext: context as never, viewport, annotationMode });
  const cancel = (): void => task.cancel();
  signal.addEventListener('abort', cancel);
  await task.promise.finally(() => signal.removeEventListener('abort', cancel));
  return context.canvas;
}

export const openPdf = async (blob: Blob, number = 1): Promise<Picture> =>
  openPage(await openDocument(blob), number);

async function openPage(shared: SharedDocument, number: number): Promise<Picture> {
  const life = new AbortController();
  const { signal } = life;
  shared.useUntil(signal);
  const page = await shared.pdf.getPage(number).catch((error: unknown) => {
    life.abort();
    throw error;
  });
  const { width, height } = page.getViewport({ scale: 1 });
  const blocks: { area: TileRequest; drawn: Promise<OffscreenCanvas> }[] = [];

  // One drawing of the whole page serves every coarser tile, and shrinking it keeps hairlines thin.
  const coarsest = 2 ** Math.floor(Math.log2(BLOCK / Math.max(width, height)));
  const whole = { x: 0, y: 0, width, height, scale: coarsest };
  let overview: Promise<OffscreenCanvas> | undefined;
  const drawOverview = (): Promise<OffscreenCanvas> => (overview ??= draw(page, whole, signal));

  const blockFor = (tile: TileRequest): (typeof blocks)[number] => {
    const { scale } = tile;
    if (tile.withoutAnnotations) return { area: tile, drawn: draw(page, tile, signal) };
    if (scale <= whole.scale) return { area: whole, drawn: drawOverview() };
    const [left, top] = [Math.max(0, tile.x), Math.max(0, tile.y)];
    const [right, bottom] = [Math.min(width, tile.x + tile.width), Math.min(height, tile.y + tile.height)];
    const known = blocks.find(
      ({ area }) =>
        area.scale === scale &&
        area.x <= left &&
        area.y <= top &&
        area.x + area.width >= right - 1e-6 &&
        area.y + area.height >= bottom - 1e-6,
    );
    if (known) return known;
    const spare = Math.max(0, Math.floor((BLOCK - Math.max(tile.width, tile.height) * scale) / 2)) / scale;
    const [x, y] = [Math.max(0, tile.x - spare), Math.max(0, tile.y - spare)];
    const area = {
      x,
      y,
      width: Math.min(width, right + spare) - x,
      height: Math.min(height, bottom + spare) - y,
      scale,
    };
    blocks.unshift({ area, drawn: draw(page, area, signal) });
    blocks.splice(KEPT_BLOCKS);
    return blocks[0];
  };

  return {
    width,
    height,
    maxScale: FINEST,
    async tile(request) {
      const { area, drawn } = blockFor(request);
      const canvas = await drawn;
      shared.checkComplete();
      return paintTile(request, (context) =>
        drawShrunk(context, canvas, [area.x, area.y, canvas.width / area.scale, canvas.height / area.scale]),
      );
    },
    // A failure is reported by the first tile that needs the overview.
    warmUp: () => void drawOverview().catch(() => undefined),
    async scales() {
      const items = await readTextItems(page);
      return scalesIn(items.map(({ str, hasEOL }) => str + (hasEOL ? ' | ' : '')).join(''));
    },
    async vectors() {
      return readPdfDrawing(shared.pdf, number, pdfjs.OPS, signal);
    },
    openPage: (other) => openPage(shared, other),
    close() {
      life.abort();
      page.cleanup();
      // Frees them now. The garbage collector would let those of many pages pile up.
      for (const drawn of [overview, ...blocks.map((block) => block.drawn)])
        drawn?.then((canvas) => (canvas.width = 0)).catch(() => undefined);
    },
  };
}

/** Small pictures of the first pages, one after the other. */
export async function* thumbnails(blob: Blob, count: number, side: number): AsyncGenerator<OffscreenCanvas> {
  const shared = await openDocument(blob);
  const life = new AbortController();
  shared.useUntil(life.signal);
  try {
    for (let number = 1; number <= count; number++) {
      const page = await shared.pdf.getPage(number);
      const { width, height } = page.getViewport({ scale: 1 });
      yield await draw(
        page,
        { x: 0, y: 0, width, height, scale: side / Math.max(width, height) },
        life.signal,
      );
      page.cleanup();
    }
  } finally {
    life.abort();
  }
}
