import { workerUrlOf, type WorkerScript } from '../workers/worker-url.js';
import type { Picture } from './picture.js';
import type { RasterFile, RasterQuestion, RasterReply, RasterResult } from './serve-raster.js';

/** Decodes a picture in a worker of its own, which keeps the pixels until `close`. */
export async function openRaster(script: WorkerScript, file: RasterFile): Promise<Picture> {
  const worker = new Worker(await workerUrlOf(script));
  const waiting = new Map<number, (reply: Omit<RasterReply, 'id'>) => void>();
  let lastId = 0;
  let failure: string | undefined;
  const stop = (reason: string): void => {
    failure = reason;
    worker.terminate();
    for (const settle of waiting.values()) settle({ error: reason });
  };
  worker.onmessage = ({ data }: MessageEvent<RasterReply>): void => waiting.get(data.id)?.(data);
  worker.onerror = ({ message }): void => stop(message || 'Its decoder could not be started');

  const ask = (question: RasterQuestion): Promise<RasterResult> =>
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
    const { width, height } = await ask(file);
    return { width, height, maxScale: 1, tile: (tile) => ask({ tile }) as Promise<ImageBitmap>, close };
  } catch (error) {
    close();
    throw error;
  }
}
