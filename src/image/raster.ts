import workerSource from 'worker:./raster.worker.js';
import type { ImageKind } from '../calibration/types.js';
import type { Picture, TileRequest } from './picture.js';
import type { RasterReply, RasterResult } from './raster.worker.js';

/** Decodes a JPEG, PNG or the like in a worker of its own, which keeps the pixels until `close`. */
export async function openRaster(blob: Blob, kind: ImageKind): Promise<Picture> {
  const url = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  const worker = new Worker(url);
  const waiting = new Map<number, (reply: Omit<RasterReply, 'id'>) => void>();
  let lastId = 0;
  let failure: string | undefined;
  const stop = (reason: string): void => {
    failure = reason;
    worker.terminate();
    URL.revokeObjectURL(url);
    for (const settle of waiting.values()) settle({ error: reason });
  };
  worker.onmessage = ({ data }: MessageEvent<RasterReply>): void => waiting.get(data.id)?.(data);
  worker.onerror = (): void => stop('The page does not allow workers from blob: URLs');

  const ask = (question: { blob: Blob } | { tile: TileRequest }): Promise<RasterResult> =>
    new Promise((resolve, reject) => {
      if (failure) throw new Error(failure);
      const id = ++lastId;
      waiting.set(id, ({ result, error }) => {
        waiting.delete(id);
        if (result) resolve(result);
        else reject(new Error(error));
      });
      worker.postMessage({ id, ...question });
    });

  const close = (): void => stop('The image is closed');
  try {
    const { width, height } = await ask({ blob });
    return { width, height, kind, maxScale: 1, tile: (tile) => ask({ tile }) as Promise<ImageBitmap>, close };
  } catch (error) {
    close();
    throw error;
  }
}
