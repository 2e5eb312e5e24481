import { calibrationMessage } from '../../messages/en/calibration.js';
import { warningOf } from '../errors.js';
import { named } from '../names.js';
import type { PlaneMapping } from '../models/mapping.js';
import type { PinReference } from '../references/pin.js';
import { median } from '../../geometry/numbers.js';
import { WARP } from '../tuning.js';
import type { CalibrationInput, CalibrationWarning, ReferenceId } from '../types.js';
import type { ErrorField } from './field.js';

/** Samples along each side of the picture. */
const FOLD_GRID = 16;

/** The share of the picture that a mapping mirrors. */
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
  const bound = Math.max(WARP.suspectMedians * typical, WARP.minSuspect);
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
  const flipped = flippedShare(mapping, image);
  const suspects = suspectsOf(field, pins);
  return [
    flipped > 0.5 && warningOf('mirrored', calibrationMessage('warp.mirrored')),
    flipped > 0 && flipped < 1 && warningOf('folded', calibrationMessage('warp.folded')),
    suspects.length > 0 &&
      warningOf('references-disagree', calibrationMessage('warp.suspects', named(suspects)), suspects),
    disagreeing.length > 0 &&
      warningOf('scale-conflict', calibrationMessage('warp.scaleConflict', named(disagreeing)), disagreeing),
    !checked && warningOf('unchecked', calibrationMessage('warp.unchecked')),
  ].filter((warning) => !!warning);
}
