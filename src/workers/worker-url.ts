import probe from 'worker:./probe.worker.js';
import { cached } from '../cached.js';
import { CodedError } from '../coded-error.js';
import { loadFailure } from '../load-module.js';
import { workerMessage } from '../messages/en/workers.js';
import { onDemand } from '../on-demand.js';

const METHOD_NOT_ALLOWED = 405;

export interface WorkerScript {
  source: string;
  /** The URL of its file. Only the standalone folder has one. */
  fileUrl?: () => string;
}

/** The URL is never revoked, since the script stays in memory anyway. */
const blobUrlOf = cached(({ source }: WorkerScript) =>
  URL.createObjectURL(new Blob([source], { type: 'text/javascript' })),
);

/** Whether a worker starts from a URL. A script cannot read the page's content security policy, so it has to try. */
function starts(url: string): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const worker = new Worker(url);
    worker.onmessage = worker.onerror = ({ type }: Event): void => {
      worker.terminate();
      resolve(type === 'message');
    };
  }).catch(() => false);
}

/** Asks the server first, because a worker that fails to start does not say whether it is forbidden or missing. */
async function servedUrl(url: string): Promise<string> {
  // A policy may forbid the request and still allow the worker, and a server may not know the method.
  const response = await fetch(url, { method: 'HEAD' }).catch(() => undefined);
  if (response && !response.ok && response.status !== METHOD_NOT_ALLOWED) throw loadFailure();
  return url;
}

const allowedSource = onDemand(async (): Promise<'blob' | 'file'> => {
  if (await starts(blobUrlOf(probe))) return 'blob';
  if (probe.fileUrl && (await starts(await servedUrl(probe.fileUrl())))) return 'file';
  throw new CodedError('no-worker', workerMessage('loading.workersForbidden'));
});

export const allowsBlobWorkers = (): Promise<boolean> =>
  allowedSource.load().then(
    (source) => source === 'blob',
    () => false,
  );

/**
 * A URL from which the page lets this worker start.
 * @throws CodedError `no-worker` if the page allows none, and `load-failed` if the worker's file is not served.
 */
export async function workerUrlOf(script: WorkerScript): Promise<string> {
  return (await allowedSource.load()) === 'blob' ? blobUrlOf(script) : servedUrl(script.fileUrl!());
}
