import { unwrap } from '../../geodesy/ellipsoid.js';
import { mercator } from '../../geodesy/mercator.js';
import type { LngLat } from '../../geodesy/types.js';
import { crsFrame } from '../models/crs-frame.js';
import { tryCalibration } from '../errors.js';
import { projectedFrame, type Frame } from '../models/frame.js';
import { median } from '../../geometry/numbers.js';
import type { CalibrationInput, Pin } from '../types.js';

const MERCATOR_LIMIT = 85.06;

/** The origin for a web map. On a map of much of the world, the seam has to lie outside the outermost pins. */
function webMapOrigin(pins: readonly Pin[], middle: LngLat): LngLat {
  if (median(pins.map(({ lngLat }) => Math.abs(unwrap(lngLat[0] - middle[0])))) < 10) return middle;
  const across = pins.toSorted((a, b) => a.pixel[0] - b.pixel[0]);
  const [west] = across[0].lngLat;
  const east = unwrap(across.at(-1)!.lngLat[0], west + 180);
  return [(west + east) / 2, median(pins.map(({ lngLat }) => lngLat[1]))];
}

/** The projections that a pinned picture may be drawn in. The local one comes first, unless its own is prescribed. */
export function mapFrames(
  input: CalibrationInput,
  origin: LngLat,
  pins: readonly Pin[],
  local: Frame,
): Frame[] {
  const isOnWebMap = pins.every(({ lngLat }) => Math.abs(lngLat[1]) < MERCATOR_LIMIT);
  const others = isOnWebMap
    ? [local, projectedFrame('mercator', mercator(webMapOrigin(pins, origin)))]
    : [local];
  if (!input.crs) return others;
  const { crs, model } = input;
  const frame = tryCalibration(() => crsFrame(crs, origin));
  const reaches = ({ lngLat }: Pin): boolean =>
    !!tryCalibration(() => frame!.scaleAt(...frame!.projection!.toPlane(lngLat)));
  // Pins that the system does not reach show that the picture is not drawn in it.
  if (!frame || !pins.every(reaches)) return others;
  return (model ?? 'auto') === 'auto' ? [...others, frame] : [frame];
}
