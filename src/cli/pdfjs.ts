import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { loadModule } from '../load-module.js';

/** pdf.js takes `DOMMatrix` from the canvas package and fails to load without, though only painting uses it. */
export async function loadPdfjs(): Promise<typeof import('pdfjs-dist/legacy/build/pdf.mjs')> {
  try {
    createRequire(import.meta.url).resolve('@napi-rs/canvas');
  } catch {
    globalThis.DOMMatrix ??= class {} as never;
  }
  const pdfjs = await loadModule(() => import('pdfjs-dist/legacy/build/pdf.mjs'));
  await loadModule(() => import('pdfjs-dist/legacy/build/pdf.worker.mjs'));
  return pdfjs;
}

/** Opens a PDF with pdf.js in Node, with the fonts, character maps and decoders that come with this package. */
export async function openPdfDocument(bytes: Uint8Array): Promise<PDFDocumentProxy> {
  const { getDocument } = await loadPdfjs();
  const root = resolve(createRequire(import.meta.url).resolve('geo-image-measure/package.json'), '..');
  const folder = (name: string): string => `${resolve(root, 'dist/vendor/pdfjs', name)}/`;
  return getDocument({
    // pdf.js detaches the buffer that it is given, so it gets a copy.
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    verbosity: 0,
    standardFontDataUrl: folder('standard_fonts'),
    cMapUrl: folder('cmaps'),
    wasmUrl: folder('wasm'),
  }).promise;
}
