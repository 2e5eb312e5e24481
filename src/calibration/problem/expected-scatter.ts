import { PinReference } from '../references/pin.js';
import type { NoiseGroup, Reference } from '../references/reference.js';
import { SCATTER } from '../tuning.js';

/** A camera's scatter follows from the tilt, so this is only its starting value. */
const CAMERA_START = 1e-6;

function expectedOf(reference: Reference, pixelSize: number, span: number): number {
  if (reference.group === 'camera') return CAMERA_START;
  if (!(reference instanceof PinReference)) return SCATTER.statedShare ** 2;
  const click = (reference.click * pixelSize) ** 2;
  if (reference.group === 'stated-pins') return SCATTER.statedShare ** 2 * (reference.sigma ** 2 + click);
  const reading = Math.min(SCATTER.unstatedMeters, SCATTER.unstatedMaxShare * span);
  return SCATTER.unstatedClicks ** 2 * click + reading ** 2 + (SCATTER.unstatedShare * span) ** 2;
}

/** The median of each group's prior on its scatter: what its best reference suggests. */
export function expectedScatterOf(
  references: readonly Reference[],
  pixelSize: number,
  span: number,
): ReadonlyMap<NoiseGroup, number> {
  const expected = new Map<NoiseGroup, number>();
  for (const reference of references) {
    const min = expected.get(reference.group) ?? Infinity;
    expected.set(reference.group, Math.min(min, expectedOf(reference, pixelSize, span)));
  }
  return expected;
}
