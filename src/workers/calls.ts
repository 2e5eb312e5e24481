import { CodedError } from '../coded-error.js';
import { loadFailure } from '../load-module.js';
import { workerMessage } from '../messages/en/workers.js';
import { connect, type Caller, type Methods } from './connect.js';
import { workerUrlOf, type WorkerScript } from './worker-url.js';

/** A worker that runs `serve`. */
export interface Remote<Api extends Methods> {
  call: Caller<Api>;
  /** Ends the worker, and rejects the calls that are still waiting. */
  close(): void;
}

/** @param methods What the worker may call on the page. */
export async function startWorker<Api extends Methods>(
  script: WorkerScript,
  methods: Methods = {},
): Promise<Remote<Api>> {
  const worker = new Worker(await workerUrlOf(script));
  const { call, fail } = connect<Api>(worker, methods);
  const stop = (reason: Error): void => {
    worker.terminate();
    fail(reason);
  };
  // The event has no message if the worker's script did not arrive.
  worker.onerror = ({ message }): void => stop(message ? new Error(message) : loadFailure());
  return { call, close: () => stop(new CodedError('failed', workerMessage('loading.workerClosed'))) };
}
