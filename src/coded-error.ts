import type { Message, Values } from './messages/message.js';

/** An error that a program can tell apart by `code` and a person can act on by `message`. */
export class CodedError<Code extends string = string> extends Error implements Message {
  readonly code: Code;
  /** The key of its text in the catalogue, and the values in that text, for translating it. */
  readonly key?: string;
  readonly values?: Values;

  constructor(code: Code, message: Message | string, options?: ErrorOptions) {
    const { message: english, key, values }: Message = typeof message === 'string' ? { message } : message;
    super(english, options);
    this.code = code;
    this.key = key;
    this.values = values;
  }
}
