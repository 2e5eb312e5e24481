import { workerUrlOf, type WorkerScript } from './worker-url.js';
import type { Call, Methods, Reply } from './serve.js';

/** A worker that runs `serve`. */
export interface Remote<Api extends Methods> {
  call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>>;
  /** Calls that still wait are rejected. */
  close(): void;
}

export async function startWorker<Api extends Methods>(script: WorkerScript): Promise<Remote<Api>> {
  const worker = new Worker(await workerUrlOf(script));
  const waiting = new Map<number, (reply: Omit<Reply, 'id'>) => void>();
  let lastId = 0;
  let failure: string | undefined;
  const stop = (reason: string): void => {
    failure = reason;
    worker.terminate();
    for (const settle of waiting.values()) settle({ error: reason });
  };
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => waiting.get(data.id)?.(data);
  worker.onerror = ({ message }): void => stop(message || 'Its worker could not be started');
  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        if (failure) throw new Error(failure);
        const id = ++lastId;
        waiting.set(id, ({ result, error }) => {
          waiting.delete(id);
          if (error === undefined) resolve(result as never);
          else reject(new Error(error));
        });
        worker.postMessage({ id, name: name as string, args } satisfies Call);
      }),
    close: () => stop('The image is closed'),
  };
}
