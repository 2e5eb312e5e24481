/** Keeps the screen on until the signal aborts, where the browser allows it. A locked screen gets no fixes. */
export function keepScreenOn(signal: AbortSignal): void {
  const request = async (): Promise<void> => {
    // It is refused on a low battery, and in a frame that may not use it.
    const lock = document.hidden
      ? undefined
      : await navigator.wakeLock?.request('screen').catch(() => undefined);
    if (signal.aborted) await lock?.release();
    else signal.addEventListener('abort', () => void lock?.release());
  };
  // The browser takes the lock back whenever the page is hidden.
  document.addEventListener('visibilitychange', request, { signal });
  void request();
}
