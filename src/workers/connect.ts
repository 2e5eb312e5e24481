import { CodedError } from '../coded-error.js';
import type { Message } from '../messages/message.js';

export type Methods = Record<string, (...args: never[]) => unknown>;

export type Caller<Api extends Methods> = <Name extends keyof Api>(
  name: Name,
  ...args: Parameters<Api[Name]>
) => Promise<Awaited<ReturnType<Api[Name]>>>;

type Call = { id: number; name: string; args: unknown[] };
type Reply = { id: number; result?: unknown; error?: Message & { code?: unknown } };
type Port = Pick<Worker, 'onmessage' | 'postMessage'>;

const errorOf = ({ code, ...message }: NonNullable<Reply['error']>): Error =>
  typeof code === 'string' ? new CodedError(code, message) : new Error(message.message);

async function answer(port: Port, methods: Methods, { id, name, args }: Call): Promise<void> {
  try {
    const result = await methods[name](...(args as never[]));
    port.postMessage({ id, result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
  } catch (error) {
    // An Error would lose its code, key and values on the way.
    const { message = String(error), code, key, values } = Object(error) as Partial<CodedError>;
    port.postMessage({ id, error: { message, code, key, values } } satisfies Reply);
  }
}

/**
 * One end of the line between a page and its worker. It answers the other end with its own methods, and calls those of
 * the other end. `fail` rejects all calls that wait, and all later ones.
 */
export function connect<Api extends Methods>(
  port: Port,
  methods: Methods,
): { call: Caller<Api>; fail(reason: Error): void } {
  const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  let lastId = 0;
  let failure: Error | undefined;
  port.onmessage = ({ data }: MessageEvent<Call | Reply>): void => {
    if ('name' in data) return void answer(port, methods, data);
    if (data.error) waiting.get(data.id)?.reject(errorOf(data.error));
    else waiting.get(data.id)?.resolve(data.result as never);
    waiting.delete(data.id);
  };
  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        if (failure) throw failure;
        const id = ++lastId;
        waiting.set(id, { resolve, reject });
        port.postMessage({ id, name: name as string, args } satisfies Call);
      }),
    fail(reason) {
      failure = reason;
      for (const { reject } of waiting.values()) reject(reason);
      waiting.clear();
    },
  };
}
