import libheifUrl from 'url:libheif-js/libheif-wasm/libheif-bundle.mjs';
import heicWorker from 'worker:./heic.worker.js';
import rasterWorker from 'worker:./raster.worker.js';
import { decodeHeic, type Libheif } from '../formats/heic-pixels.js';
import { loadModule } from '../load-module.js';
import type { Picture } from './picture.js';
import { openRaster } from './raster.js';

// libheif is under the LGPL, so it is never built into our code and a user can replace it.

/** For a page's bundler, which gives the installed package no URL that a worker could load. */
async function decodeOnThisThread(blob: Blob): Promise<Picture> {
  const { default: create } = await loadModule(() => import('libheif-js/libheif-wasm/libheif-bundle.mjs'));
  const { data, width } = await decodeHeic(
    (await create()) as Libheif,
    new Uint8Array(await blob.arrayBuffer()),
  );
  return openRaster(rasterWorker, { blob: new ImageData(data, width) });
}

/** Decodes in a worker where it can. That fails if a page has bundled the standalone folder, which moves libheif. */
export async function openHeic(blob: Blob): Promise<Picture> {
  if (!libheifUrl) return decodeOnThisThread(blob);
  return openRaster(heicWorker, { blob, libheifUrl: libheifUrl() }).catch(() => decodeOnThisThread(blob));
}
