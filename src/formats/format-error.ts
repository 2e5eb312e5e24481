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
  | 'columns-needed'
  | 'unit-needed'
  | 'depth-scale-needed'
  | 'pages-needed'
  | 'password-needed'
  | 'remote-picture'
  | 'which-picture'
  | 'cannot-export';

/** The option that would let reading go on. */
export type Question =
  | { option: 'crs'; mayBeLocal?: boolean }
  | { option: 'swap' | 'remote' | 'depthScale' | 'password' }
  | { option: 'unit'; choices: { unit: string; scale: string }[] }
  | { option: 'columns'; rows: string[][]; guess: string[] }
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
