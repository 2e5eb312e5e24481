import type { Message } from '../messages/message.js';
import { CodedError } from '../coded-error.js';
import { unlessThrown } from '../unless-thrown.js';
import type { CalibrationWarning, ReferenceId, WarningCode } from './types.js';

export type CalibrationErrorCode =
  | 'invalid-input'
  | 'non-finite'
  | 'too-few-references'
  | 'coincident-references'
  | 'collinear-references'
  | 'no-fit'
  | 'beyond-horizon'
  | 'no-depth'
  | 'not-georeferenced';

export class CalibrationError extends CodedError<CalibrationErrorCode> {
  override readonly name = 'CalibrationError';
  readonly references: ReferenceId[];

  constructor(code: CalibrationErrorCode, message: Message | string, references: ReferenceId[] = []) {
    super(code, message);
    this.references = references;
  }
}

export const warningOf = (
  code: WarningCode,
  { message, key, values }: Message,
  references: ReferenceId[] = [],
): CalibrationWarning => ({ code, message, references, key, values });

/** The result of some work, or nothing if it throws a `CalibrationError`, as for a point beyond the horizon. */
export const tryCalibration = <Result>(work: () => Result): Result | undefined =>
  unlessThrown(work, CalibrationError);
