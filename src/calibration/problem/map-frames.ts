import { unwrap } from '../../geodesy/ellipsoid.js';
import { mercator } from '../../geodesy/mercator.js';
import type { LngLat } from '../../geodesy/types.js';
import { crsFrame } from '../models/crs-frame.js';
import { CalibrationError } from '../errors.js';
import { projectedFrame, type Frame } from '../models/frame.js';
import type { PinReference } from '../references/pin.js';
import { median } from '../statistics.js';
import type { CalibrationInput } from '../types.js';

const MERCATOR_LIMIT = 85.06;

/** A map of much of the world has its seam outside its outermost pins, wherever their median may be. */
function webMapOrigin(pins: readonly PinReference[], middle: LngLat): LngLat {
  if (median(pins.map(({ lngLat }) => Math.abs(unwrap(lngLat[0] - middle[0])))) < 10) return middle;
  const across = pins.toSorted((a, b) => a.pixels[0][0] - b.pixels[0][0]);
  const [west] = across[0].lngLat;
  const east = unwrap(across.at(-1)!.lngLat[0], west + 180);
  return [(west + east) / 2, median(pins.map(({ lngLat }) => lngLat[1]))];
}

/** The projections that a pinned picture may be drawn in. The local one comes first, unless its own is prescribed. */
export function mapFrames(
  input: CalibrationInput,
  origin: LngLat,
  pins: PinReference[],
  local: Frame,
): Frame[] {
  const isOnWebMap = pins.every(({ lngLat }) => Math.abs(lngLat[1]) < MERCATOR_LIMIT);
  const others = isOnWebMap
    ? [local, projectedFrame('mercator', mercator(webMapOrigin(pins, origin)))]
    : [local];
  if (!input.crs) return others;
  try {
    const frame = crsFrame(input.crs, origin);
    for (const pin of pins) pin.pointIn(frame);
    return (input.model ?? 'auto') === 'auto' ? [...others, frame] : [frame];
  } catch (error) {
    // Pins that the system does not reach show that the picture is not drawn in it.
    if (error instanceof CalibrationError) return others;
    throw error;
  }
}
