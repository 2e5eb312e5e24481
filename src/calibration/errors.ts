import { CodedError } from '../coded-error.js';
import type { ReferenceId } from './types.js';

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

  constructor(code: CalibrationErrorCode, message: string, references: ReferenceId[] = []) {
    super(code, message);
    this.references = references;
  }
}

const MAX_NAMED = 8;
const SINGLES: Partial<Record<ReferenceId['kind'], string>> = {
  scale: 'the stated scale',
  camera: 'the camera',
  pose: 'the drone’s pose',
};

/** "Pin 2", "Pins 1, 2 and 5", "Pin 1 and distances 1 and 2": for the start of a sentence. */
export function nameReferences(references: readonly ReferenceId[]): string {
  const text = [...new Set(references.map(({ kind }) => kind))]
    .map((kind) => {
      if (kind in SINGLES) return SINGLES[kind]!;
      const numbers = references.filter((id) => id.kind === kind).map(({ index }) => String(index + 1));
      const unnamed = numbers.splice(MAX_NAMED).length;
      if (unnamed) numbers.push(`${unnamed} more`);
      const last = numbers.pop();
      return numbers.length ? `${kind}s ${numbers.join(', ')} and ${last}` : `${kind} ${last}`;
    })
    .join(' and ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The result of some work, or nothing if it throws a `CalibrationError`, as for a point beyond the horizon. */
export function tryCalibration<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CalibrationError) return undefined;
    throw error;
  }
}
