import { CodedError } from '../coded-error.js';
import { readingMessage, type READING, type TextTaker } from '../messages/en/reading.js';
import { FormatError, type FormatErrorCode, type Question } from './format-error.js';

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
