/** Runs `work` until `signal` aborts or the time is up. It ends then even if the work ignores its signal. */
export async function withTimeLimit<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  { signal, ms, error }: { signal?: AbortSignal; ms: number; error: Error },
): Promise<Result> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const aborted = new Promise<never>((_, reject) =>
    controller.signal.addEventListener('abort', () => reject(controller.signal.reason)),
  );
  const forward = (): void => controller.abort(signal?.reason);
  const timer = setTimeout(() => controller.abort(error), ms);
  signal?.addEventListener('abort', forward);
  try {
    return await Promise.race([aborted, work(controller.signal)]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', forward);
  }
}
