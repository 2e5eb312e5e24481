import { nameReferences } from '../errors.js';
import type { PlaneMapping } from '../models/mapping.js';
import type { PinReference } from '../references/pin.js';
import { median } from '../../geometry/numbers.js';
import { WARP } from '../tuning.js';
import type { CalibrationInput, CalibrationWarning, ReferenceId, WarningCode } from '../types.js';
import type { ErrorField } from './field.js';

/** Samples along each side of the picture. */
const FOLD_GRID = 16;

/** The share of the picture that a mapping turns over. */
function flippedShare(mapping: PlaneMapping, { width, height }: CalibrationInput['image']): number {
  let flipped = 0;
  for (let i = 0; i < FOLD_GRID ** 2; i++) {
    const [column, row] = [(i % FOLD_GRID) + 0.5, Math.floor(i / FOLD_GRID) + 0.5];
    const mapped = mapping.toPlane([(column * width) / FOLD_GRID, (row * height) / FOLD_GRID]);
    if (mapped && mapped.xx * mapped.yy > mapped.xy * mapped.yx) flipped++;
  }
  return flipped / FOLD_GRID ** 2;
}

function suspectsOf(field: ErrorField, pins: readonly PinReference[]): ReferenceId[] {
  const typical = median(field.trials.map((trial) => field.standardizedMiss(trial)));
  const bound = Math.max(WARP.suspectMedians * typical, WARP.leastSuspect);
  return field.trials.filter((trial) => field.standardizedMiss(trial) > bound).map(({ pin }) => pins[pin].id);
}

export interface WarpFindings {
  image: CalibrationInput['image'];
  mapping: PlaneMapping;
  field: ErrorField;
  pins: readonly PinReference[];
  /** The known distances that it misses. */
  disagreeing: ReferenceId[];
  checked: boolean;
}

export function warpWarnings({
  image,
  mapping,
  field,
  pins,
  disagreeing,
  checked,
}: WarpFindings): CalibrationWarning[] {
  const warnings: CalibrationWarning[] = [];
  const warn = (code: WarningCode, message: string, references: ReferenceId[] = []): unknown =>
    warnings.push({ code, message, references });
  const flipped = flippedShare(mapping, image);
  const suspects = suspectsOf(field, pins);
  if (flipped > 0.5)
    warn(
      'mirrored',
      'The pins only fit a mirrored image. If it is not, check for swapped latitude and longitude.',
    );
  if (flipped > 0 && flipped < 1) {
    const advice = 'Check for swapped pins, add pins near the edges, or choose a simpler model.';
    warn(
      'folded',
      `The model folds part of the picture over itself, and figures there mean nothing. ${advice}`,
    );
  }
  if (suspects.length) {
    const advice = 'Correct or turn off what is wrong.';
    warn(
      'references-disagree',
      `${nameReferences(suspects)} may be wrong, but this model leaves no pin out. ${advice}`,
      suspects,
    );
  }
  if (disagreeing.length) {
    const reason = 'This model takes its scale from the pins alone.';
    warn('scale-conflict', `${nameReferences(disagreeing)} and the pins disagree. ${reason}`, disagreeing);
  }
  if (!checked)
    warn(
      'unchecked',
      'Nothing would show a mistake: the picture is bent to fit these pins. Add one more pin.',
    );
  return warnings;
}
