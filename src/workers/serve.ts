export type Methods = Record<string, (...args: never[]) => unknown>;
export type Call = { id: number; name: string; args: unknown[] };
export type Reply = { id: number; result?: unknown; error?: string };

/** Runs in a worker, and answers the calls of `startWorker`. */
export function serve(methods: Methods): void {
  self.onmessage = async ({ data: { id, name, args } }: MessageEvent<Call>): Promise<void> => {
    try {
      const result = await methods[name](...(args as never[]));
      self.postMessage({ id, result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
    } catch (error) {
      self.postMessage({ id, error: String(error) });
    }
  };
}
