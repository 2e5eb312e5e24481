import * as pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerScript from 'worker:pdfjs-dist/legacy/build/pdf.worker.min.mjs';
import { fromBase64, fromDataUrl } from '../project/data-url.js';
import { workerUrlOf } from '../workers/worker-url.js';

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

/** An open PDF, which the pictures of its pages share. Opening it again for each would copy the whole file. */
export class SharedDocument {
  private users = 0;

  constructor(
    readonly pdf: pdfjs.PDFDocumentProxy,
    private readonly close: () => void,
  ) {}

  /** Keeps it open until the signal aborts. It closes with its last user. */
  useUntil(signal: AbortSignal): void {
    this.users++;
    signal.addEventListener('abort', () => --this.users || this.close());
  }
}

/** pdf.js runs a PDF's scripts only in its viewer, which is not used. */
export async function openDocument(blob: Blob): Promise<SharedDocument> {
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
    return new SharedDocument(await Promise.race([task.promise, refused]), close);
  } catch (error) {
    close();
    throw error;
  }
}
