import { CodedError } from '../coded-error.js';
import { loadFailure } from '../load-module.js';
import { loadingMessage } from '../messages/en/loading.js';
import { workerUrlOf, type WorkerScript } from './worker-url.js';
import type { Call, Methods, Reply } from './serve.js';

/** A worker that runs `serve`. */
export interface Remote<Api extends Methods> {
  call<Name extends keyof Api>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>>;
  /** Ends the worker, and rejects the calls that are still waiting. */
  close(): void;
}

const errorOf = ({ code, ...message }: NonNullable<Reply['error']>): Error =>
  typeof code === 'string' ? new CodedError(code, message) : new Error(message.message);

export async function startWorker<Api extends Methods>(script: WorkerScript): Promise<Remote<Api>> {
  const worker = new Worker(await workerUrlOf(script));
  const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  let lastId = 0;
  let failure: Error | undefined;
  const stop = (reason: Error): void => {
    failure = reason;
    worker.terminate();
    for (const { reject } of waiting.values()) reject(reason);
    waiting.clear();
  };
  worker.onmessage = ({ data: { id, result, error } }: MessageEvent<Reply>): void => {
    if (error) waiting.get(id)?.reject(errorOf(error));
    else waiting.get(id)?.resolve(result as never);
    waiting.delete(id);
  };
  // The event has no message if the worker's script did not arrive.
  worker.onerror = ({ message }): void => stop(message ? new Error(message) : loadFailure());
  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        if (failure) throw failure;
        const id = ++lastId;
        waiting.set(id, { resolve, reject });
        worker.postMessage({ id, name: name as string, args } satisfies Call);
      }),
    close: () => stop(new CodedError('failed', loadingMessage('loading.workerClosed'))),
  };
}
