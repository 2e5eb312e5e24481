import { startWorker } from '../workers/calls.js';
import type { WorkerScript } from '../workers/worker-url.js';
import type { Picture } from './picture.js';
import type { RasterApi, RasterFile } from './serve-raster.js';

/** Decodes a picture in a worker of its own, which keeps the pixels until `close`. */
export async function openRaster(script: WorkerScript, file: RasterFile): Promise<Picture> {
  const { call, close } = await startWorker<RasterApi>(script);
  try {
    return { ...(await call('open', file)), maxScale: 1, tile: (tile) => call('tile', tile), close };
  } catch (error) {
    close();
    throw error;
  }
}
