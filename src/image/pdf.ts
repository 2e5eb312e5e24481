import * as pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerScript from 'worker:pdfjs-dist/legacy/build/pdf.worker.min.mjs';
import { fromBase64, fromDataUrl } from '../project/data-url.js';
import { scalesIn } from '../units/parse-scale.js';
import { workerUrlOf } from '../workers/worker-url.js';
import { readTextItems } from './pdf-text.js';
import { paintTile, type Picture, type TileRequest } from './picture.js';
import { drawShrunk } from './shrink.js';

/** Texels to a point: a hairline is still sharp. */
const FINEST = 128;
/** Drawing a page takes about as long whatever part is asked for, so it is drawn in blocks of up to this many texels. */
const BLOCK = 3072;
const KEPT_BLOCKS = 3;

/** What pdf.js would fetch from beside itself: decoders for scans, and the fonts that systems lack. */
const DATA: Record<string, (() => Promise<{ default: string }>) | undefined> = {
  'jbig2.wasm': () => import('bytes:pdfjs-dist/wasm/jbig2.wasm'),
  'openjpeg.wasm': () => import('bytes:pdfjs-dist/wasm/openjpeg.wasm'),
  'FoxitSymbol.pfb': () => import('bytes:pdfjs-dist/standard_fonts/FoxitSymbol.pfb'),
  'FoxitDingbats.pfb': () => import('bytes:pdfjs-dist/standard_fonts/FoxitDingbats.pfb'),
};

/** For East Asian text. They build on each other, so they come as one module. */
async function cMapNamed(filename: string): Promise<Uint8Array> {
  const base64 = (await import('cmaps:pdfjs-dist/package.json')).default[filename];
  if (!base64) throw new Error(`${filename} is not bundled`);
  return fromBase64(base64);
}

class BinaryDataFactory {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    if (filename.endsWith('.bcmap')) return cMapNamed(filename);
    const load = DATA[filename];
    if (!load) throw new Error(`${filename} is not bundled`);
    return fromDataUrl((await load()).default);
  }
}

/** pdf.js runs a PDF's scripts only in its viewer, which is not used. */
async function openDocument(blob: Blob): Promise<{ pdf: pdfjs.PDFDocumentProxy; close(): void }> {
  const port = new Worker(await workerUrlOf(workerScript), { type: 'module' });
  const refused = new Promise<never>(
    (_, reject) => (port.onerror = (): void => reject(new Error('Its reader could not be started'))),
  );
  const worker = new pdfjs.PDFWorker({ port, verbosity: 0 } as never);
  const data = await blob.arrayBuffer();
  const task = pdfjs.getDocument({
    data,
    worker,
    BinaryDataFactory,
    useWorkerFetch: false,
    isEvalSupported: false,
    verbosity: 0,
  });
  const close = (): void => {
    const end = (): void => port.terminate();
    // Only a living worker can take its fonts out of the page again.
    void Promise.race([task.destroy(), refused, new Promise((resolve) => setTimeout(resolve, 2000))]).then(
      end,
      end,
    );
  };
  try {
    return { pdf: await Promise.race([task.promise, refused]), close };
  } catch (error) {
    close();
    throw error;
  }
}

async function draw(
  page: pdfjs.PDFPageProxy,
  { x, y, width, height, scale }: TileRequest,
): Promise<OffscreenCanvas> {
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const canvasContext = canvas.getContext('2d', { willReadFrequently: true });
  const viewport = page.getViewport({ scale, offsetX: -x * scale, offsetY: -y * scale });
  const task = page.render({ canvas: null, canvasContext: canvasContext as never, viewport });
  await task.promise;
  return canvas;
}

export async function openPdf(blob: Blob, number = 1): Promise<Picture> {
  const { pdf, close } = await openDocument(blob);
  const page = await pdf.getPage(number).catch((error: unknown) => {
    close();
    throw error;
  });
  const { width, height } = page.getViewport({ scale: 1 });
  const blocks: { area: TileRequest; drawn: Promise<OffscreenCanvas> }[] = [];

  // One drawing of the whole page serves every coarser tile, and shrinking it keeps hairlines thin.
  const coarsest = 2 ** Math.floor(Math.log2(BLOCK / Math.max(width, height)));
  const whole = { x: 0, y: 0, width, height, scale: coarsest };
  let overview: Promise<OffscreenCanvas> | undefined;
  const drawOverview = (): Promise<OffscreenCanvas> => (overview ??= draw(page, whole));

  const blockFor = (tile: TileRequest): (typeof blocks)[number] => {
    const { scale } = tile;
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
    blocks.unshift({ area, drawn: draw(page, area) });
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
      return paintTile(request, (context) =>
        drawShrunk(context, canvas, [area.x, area.y, canvas.width / area.scale, canvas.height / area.scale]),
      );
    },
    // The tile that needs it tells of a failure.
    warmUp: () => void drawOverview().catch(() => undefined),
    async scales() {
      const items = await readTextItems(page);
      return scalesIn(items.map(({ str, hasEOL }) => str + (hasEOL ? ' | ' : '')).join(''));
    },
    async vectors() {
      const { readPdfDrawing } = await import('../drawing/vectors/pdf.js');
      return readPdfDrawing(pdf, number, pdfjs.OPS);
    },
    close,
  };
}

/** Small pictures of the first pages, one after the other. */
export async function* thumbnails(blob: Blob, count: number, side: number): AsyncGenerator<OffscreenCanvas> {
  const { pdf, close } = await openDocument(blob);
  try {
    for (let number = 1; number <= count; number++) {
      const page = await pdf.getPage(number);
      const { width, height } = page.getViewport({ scale: 1 });
      yield await draw(page, { x: 0, y: 0, width, height, scale: side / Math.max(width, height) });
      page.cleanup();
    }
  } finally {
    close();
  }
}
