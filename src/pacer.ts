export interface Progress {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Long work calls this between its steps, with the share that is done. It rejects once the work is cancelled. */
export type Pace = (share?: number) => Promise<void>;

/** In milliseconds: about two frames of work, after which the page gets a turn. */
const TIME_SLICE = 30;
/** Progress by this share is reported even within a time slice. */
const REPORT_STEP = 0.1;

/** Lets the page paint and handle input. A timer would be held back for a second in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Keeps long work from freezing the page. Most calls cost next to nothing, so it suits every step of a loop. */
export function pacer({ signal, onProgress }: Progress = {}): Pace {
  let sliceStart = performance.now();
  let reported = -Infinity;
  return async (share) => {
    const isSliceOver = performance.now() - sliceStart >= TIME_SLICE;
    if (share !== undefined && (isSliceOver || share - reported >= REPORT_STEP))
      onProgress?.((reported = share));
    if (isSliceOver) {
      await nextTask();
      sliceStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** `items.map`, with a call of `pace` before each item. */
export async function mapPaced<Item, Result>(
  items: readonly Item[],
  pace: Pace,
  make: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    await pace(index / items.length);
    results.push(make(item, index));
  }
  return results;
}

/** The pace of one stage of some work, whose own shares from 0 to 1 count as `from` to `to` of the whole. */
export const paceWithin =
  (pace: Pace, from: number, to: number): Pace =>
  (share) =>
    pace(share === undefined ? share : from + share * (to - from));
