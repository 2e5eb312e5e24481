import { distance } from '../../geometry/point.js';
import type { PinReference } from '../references/pin.js';

/** At most `max` of some pins, in their order, spread over the picture by farthest-point sampling. */
export function spreadPins(pins: readonly PinReference[], max: number): readonly PinReference[] {
  if (pins.length <= max) return pins;
  const pixels = pins.map((pin) => pin.pixels[0]);
  // Each pin's distance to the nearest chosen one, or -1 once it is chosen itself.
  const clearances = new Float64Array(pins.length).fill(Infinity);
  for (let count = 0, next = 0; count < max; count++) {
    const chosen = pixels[next];
    clearances[next] = -1;
    for (let i = 0; i < pins.length; i++) {
      clearances[i] = Math.min(clearances[i], distance(chosen, pixels[i]));
      if (clearances[i] > clearances[next]) next = i;
    }
  }
  return pins.filter((_, i) => clearances[i] < 0);
}
