import { CodedError } from '../coded-error.js';

export type UnitErrorCode =
  'unreadable' | 'missing-unit' | 'unknown-unit' | 'ambiguous-number' | 'out-of-range';

export class UnitError extends CodedError<UnitErrorCode> {
  override readonly name = 'UnitError';
}
