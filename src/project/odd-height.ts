import { METERS, type LengthUnit } from '../units/units.js';
import type { MeasurementRecord } from './record.js';

/** Metres. Rooms, walls and fences are lower than `usual`, and hardly anything that is measured is above `tower`. */
const HEIGHTS = { usual: 8, tower: 100 };

/**
 * What a height probably means where it is far too large for its shape: 270 m on a bedroom is 270 cm, typed without its
 * unit. Nothing where the height is plausible.
 * @param typedIn The unit that a bare number is read in.
 * @returns Metres.
 */
export function likelyHeight(
  { shape: { height }, figure, dimension }: MeasurementRecord,
  typedIn: LengthUnit,
  isImperial: boolean,
): number | undefined {
  if (!height || !figure || height.value <= HEIGHTS.usual) return undefined;
  const size = dimension === 'area' ? Math.sqrt(figure.value) : figure.value;
  if (height.value < Math.min(2 * size, HEIGHTS.tower)) return undefined;
  const typed = height.value / METERS[typedIn];
  const smaller = isImperial ? [METERS.in, METERS.cm, METERS.mm] : [METERS.cm, METERS.mm];
  return smaller.map((unit) => typed * unit).find((meters) => meters <= HEIGHTS.usual);
}
