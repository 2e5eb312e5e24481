import { CodedError } from '../coded-error.js';
import type { Message } from '../messages/message.js';

export type FormatErrorCode =
  | 'unsupported-file'
  | 'broken-file'
  | 'too-large'
  | 'crs-needed'
  | 'crs-mismatch'
  | 'swapped-coordinates'
  | 'not-pixels'
  | 'unit-needed'
  | 'depth-scale-needed'
  | 'pages-needed'
  | 'password-needed'
  | 'remote-picture'
  | 'which-picture'
  | 'cannot-export';

/** The option that would let reading go on. */
export type Question =
  | { option: 'crs' | 'swap' | 'remote' | 'depthScale' | 'password' }
  | { option: 'unit'; choices: { unit: string; scale: string }[] }
  | { option: 'pages'; count: number; file: string };

export class FormatError extends CodedError<FormatErrorCode> {
  override readonly name = 'FormatError';

  constructor(
    code: FormatErrorCode,
    message: Message | string,
    readonly question?: Question,
    options?: ErrorOptions,
  ) {
    super(code, message, options);
  }
}

export const broken = (message: string): FormatError => new FormatError('broken-file', message);

/** The error itself if the file is surely not to blame for it. */
export const faultOfOurs = (cause: unknown): CodedError | undefined =>
  cause instanceof CodedError && ['load-failed', 'no-worker'].includes(cause.code) ? cause : undefined;

/** Whatever was thrown, as part of a sentence. */
export const reasonOf = (cause: unknown): string =>
  String((cause as Error)?.message ?? cause)
    .slice(0, 200)
    .replace(/\.$/, '');

/** For an error that no check of ours has named. It may as well be a fault in a reader as in the file. */
export function unexplained(cause: unknown): CodedError {
  const message = `It could not be read (${reasonOf(cause)}). If other programs open it, the fault is ours.`;
  return faultOfOurs(cause) ?? new FormatError('broken-file', message, undefined, { cause });
}

export function checkLimit(amount: number, limit: number, what: string): void {
  if (amount <= limit) return;
  const [found, most] = [amount, limit].map((value) => Math.ceil(value).toLocaleString('en'));
  throw new FormatError('too-large', `It has ${found} ${what}; the limit is ${most}.`);
}
