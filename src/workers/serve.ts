import type { CodedError } from '../coded-error.js';
import type { Message } from '../messages/message.js';

export type Methods = Record<string, (...args: never[]) => unknown>;
export type Call = { id: number; name: string; args: unknown[] };
export type Reply = { id: number; result?: unknown; error?: Message & { code?: unknown } };

/** Runs in a worker, and answers the calls of `startWorker`. */
export function serve(methods: Methods): void {
  self.onmessage = async ({ data: { id, name, args } }: MessageEvent<Call>): Promise<void> => {
    try {
      const result = await methods[name](...(args as never[]));
      self.postMessage({ id, result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
    } catch (error) {
      // An Error would lose its code, key and values on the way.
      const { message = String(error), code, key, values } = Object(error) as Partial<CodedError>;
      self.postMessage({ id, error: { message, code, key, values } } satisfies Reply);
    }
  };
}
