import probe from 'worker:./probe.worker.js';
import { cached } from '../cached.js';
import { CodedError } from '../coded-error.js';

export interface WorkerScript {
  source: string;
  /** Where the standalone folder has it as a file. */
  fileUrl?: () => string;
}

/** Kept for the life of the page, as its source is. */
const blobUrlOf = cached(({ source }: WorkerScript) =>
  URL.createObjectURL(new Blob([source], { type: 'text/javascript' })),
);

/** A content security policy cannot be read, only tried. */
function starts(url: string): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    const worker = new Worker(url);
    worker.onmessage = worker.onerror = ({ type }: Event): void => {
      worker.terminate();
      resolve(type === 'message');
    };
  }).catch(() => false);
}

const allowedWay = cached(async (script: WorkerScript): Promise<'blob' | 'file' | undefined> => {
  if (await starts(blobUrlOf(script))) return 'blob';
  return script.fileUrl && (await starts(script.fileUrl())) ? 'file' : undefined;
});

export const allowsBlobWorkers = async (): Promise<boolean> => (await allowedWay(probe)) === 'blob';

/**
 * A URL from which the page lets this worker start.
 * @throws CodedError `no-worker` where there is none.
 */
export async function workerUrlOf(script: WorkerScript): Promise<string> {
  const way = await allowedWay(probe);
  if (way) return way === 'blob' ? blobUrlOf(script) : script.fileUrl!();
  throw new CodedError(
    'no-worker',
    'The page’s content security policy forbids the workers that draw the picture and the map. ' +
      "Add blob: to its worker-src, or allow 'self' and serve the standalone folder from the page’s own origin.",
  );
}
