import { CodedError } from '../coded-error.js';
import { readingMessage, type READING, type TextTaker } from '../messages/en/reading.js';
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

/** Makes errors of one code from a key of the catalogue and its values. */
export const errorsOf =
  (code: FormatErrorCode, question?: Question): TextTaker<FormatError> =>
  (key, ...values) =>
    new FormatError(code, readingMessage(key, ...values), question);

export const broken = errorsOf('broken-file');
export const unsupported = errorsOf('unsupported-file');
export const whichPicture = errorsOf('which-picture');
export const notPixels = errorsOf('not-pixels');
export const crsNeeded = errorsOf('crs-needed', { option: 'crs' });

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
  return (
    faultOfOurs(cause) ??
    new FormatError(
      'broken-file',
      readingMessage('read.unexplained', { reason: reasonOf(cause) }),
      undefined,
      { cause },
    )
  );
}

type LimitKey = Extract<keyof typeof READING, `limit.${string}`>;

export function checkLimit(amount: number, limit: number, key: LimitKey): void {
  if (amount <= limit) return;
  throw errorsOf('too-large')(key, { count: Math.ceil(amount), limit: Math.ceil(limit) });
}
