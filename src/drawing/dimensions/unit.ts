import { POINT_METERS } from '../../project/paper.js';
import { METERS, type LengthUnit } from '../../units/units.js';
import { isWithin } from '../../geometry/numbers.js';
import { PROOF, UNIT } from './tuning.js';
import type { ScaleNote } from './types.js';

export interface UnitEvidence {
  /** The length of a pixel, in the unknown unit of the bare numbers. */
  perPixel: number;
  notes: readonly ScaleNote[];
  /** In pixels. */
  doorWidths: readonly number[];
  textSize: number;
}

export const isNoted = (metersPerPixel: number, notes: readonly ScaleNote[]): boolean =>
  notes.some(({ ratio }) => Math.abs(metersPerPixel / POINT_METERS / ratio - 1) <= PROOF.sameScale);

/** Which of the given units the bare numbers are in. Nothing where the evidence is missing or divided. */
export function settleUnit(
  units: readonly LengthUnit[],
  { perPixel, notes, doorWidths, textSize }: UnitEvidence,
): LengthUnit | undefined {
  const scaleOf = (unit: LengthUnit): number => perPixel * METERS[unit];
  const hasPlanText = (unit: LengthUnit): boolean => isWithin(textSize * scaleOf(unit), UNIT.textSize);
  const doorsIn = (unit: LengthUnit): number =>
    doorWidths.filter((width) => isWithin(width * scaleOf(unit), UNIT.door)).length;
  const withDoors = units.filter((unit) => doorsIn(unit) >= UNIT.doors && hasPlanText(unit));
  const byDoors = withDoors.filter((unit) =>
    withDoors.every((other) => other === unit || doorsIn(unit) >= UNIT.doorLead * doorsIn(other)),
  );
  const byNote = units.filter((unit) => isNoted(scaleOf(unit), notes));
  // A ratio says that the sheet is metric, even where it has been fitted to other paper.
  const byResizedNote = units.filter(
    (unit) =>
      unit.endsWith('m') &&
      hasPlanText(unit) &&
      notes.some(
        ({ text, ratio }) =>
          text.includes(':') && isWithin(scaleOf(unit) / POINT_METERS / ratio, UNIT.resized),
      ),
  );
  const left = byNote.length
    ? byNote.filter((unit) => !byDoors.length || byDoors.includes(unit))
    : withDoors.length
      ? byDoors
      : byResizedNote;
  return left.length === 1 ? left[0] : undefined;
}
