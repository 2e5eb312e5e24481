import * as pdfjs from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerScript from 'worker:pdfjs-dist/legacy/build/pdf.worker.min.mjs';
import { isLoadFailure, loadFailure, loadModule } from '../load-module.js';
import { fromBase64, fromDataUrl } from '../project/data-url.js';
import { workerUrlOf } from '../workers/worker-url.js';

/** What pdf.js would fetch from beside itself: decoders for scans, and the fonts that systems lack. */
const DATA: Record<string, (() => Promise<{ default: string }>) | undefined> = {
  'jbig2.wasm': () => loadModule(() => import('bytes:pdfjs-dist/wasm/jbig2.wasm')),
  'openjpeg.wasm': () => loadModule(() => import('bytes:pdfjs-dist/wasm/openjpeg.wasm')),
  'FoxitSymbol.pfb': () => loadModule(() => import('bytes:pdfjs-dist/standard_fonts/FoxitSymbol.pfb')),
  'FoxitDingbats.pfb': () => loadModule(() => import('bytes:pdfjs-dist/standard_fonts/FoxitDingbats.pfb')),
};

/** For East Asian text. They build on each other, so they come as one module. */
async function cMapNamed(filename: string): Promise<Uint8Array> {
  const base64 = (await loadModule(() => import('cmaps:pdfjs-dist/package.json'))).default[filename];
  if (!base64) throw new Error(`${filename} is not bundled`);
  return fromBase64(base64);
}

async function dataNamed(filename: string): Promise<Uint8Array> {
  if (filename.endsWith('.bcmap')) return cMapNamed(filename);
  const load = DATA[filename];
  if (!load) throw new Error(`${filename} is not bundled`);
  return fromDataUrl((await load()).default);
}

/** An open PDF, which the pictures of its pages share. Opening it again for each would copy the whole file. */
export class SharedDocument {
  private users = 0;

  constructor(
    readonly pdf: pdfjs.PDFDocumentProxy,
    private readonly close: () => void,
    private readonly dataErrors: readonly unknown[],
  ) {}

  /** Throws if a decoder or a font did not load. pdf.js would draw the page without it, and a scan would be blank. */
  checkComplete(): void {
    const failure = this.dataErrors.find(isLoadFailure);
    if (failure) throw failure;
  }

  /** Keeps it open until the signal aborts. It closes with its last user. */
  useUntil(signal: AbortSignal): void {
    this.users++;
    signal.addEventListener('abort', () => --this.users || this.close());
  }
}

/** pdf.js runs a PDF's scripts only in its viewer, which is not used. */
export async function openDocument(blob: Blob): Promise<SharedDocument> {
  const port = new Worker(await workerUrlOf(workerScript), { type: 'module' });
  const refused = new Promise<never>((_, reject) => (port.onerror = (): void => reject(loadFailure())));
  const worker = new pdfjs.PDFWorker({ port, verbosity: 0 } as never);
  const data = await blob.arrayBuffer();
  const dataErrors: unknown[] = [];
  class BinaryDataFactory {
    fetch({ filename }: { filename: string }): Promise<Uint8Array> {
      return dataNamed(filename).catch((error: unknown) => {
        dataErrors.push(error);
        throw error;
      });
    }
  }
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
    return new SharedDocument(await Promise.race([task.promise, refused]), close, dataErrors);
  } catch (error) {
    close();
    throw error;
  }
}
