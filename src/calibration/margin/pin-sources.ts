import { MARGIN_PER_ACCURACY, Z95 } from '../../geometry/statistics.js';
import type { Pin, PinSource } from '../types.js';

// A map's own error moves all pins on it alike, so the adjustment cannot see it and more pins do not lessen it.

const isEnabled = ({ enabled }: Pin): boolean => enabled !== false;

/** The pins of each source, the largest group first. Those without one form a group too. */
function groupsOf(pins: readonly Pin[]): Pin[][] {
  const groups = new Map<string | undefined, Pin[]>();
  for (const pin of pins)
    (groups.get(pin.source?.id) ?? groups.set(pin.source?.id, []).get(pin.source?.id)!).push(pin);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** The fit follows the source of most pins. Any other pin may differ from those by the errors of both sources. */
export function withSourceOffsets(pins: readonly Pin[]): readonly Pin[] {
  const groups = groupsOf(pins.filter(isEnabled));
  if (groups.length < 2) return pins;
  const main = groups[0][0].source;
  return pins.map((pin) => {
    if (pin.source?.id === main?.id || (pin.time != null && pin.accuracy == null)) return pin;
    return {
      ...pin,
      accuracy: Math.hypot(pin.accuracy ?? 0, pin.source?.accuracy ?? 0, main?.accuracy ?? 0),
    };
  });
}

/** What the sources of the pins in use add to margins: to a position's in metres, and to a length's as a share of it. */
export function sourceMargins(used: readonly Pin[]): { position: number; scale: number } {
  const combined = (errorOf: (source: PinSource) => number): number =>
    Math.hypot(
      ...groupsOf(used).map((group, rank) => {
        const worst = group.reduce((max, { source }) => Math.max(max, source ? errorOf(source) : 0), 0);
        return rank ? (worst * group.length) / used.length : worst;
      }),
    );
  return {
    position: MARGIN_PER_ACCURACY * combined(({ accuracy }) => accuracy),
    scale: Z95 * combined(({ scaleAccuracy = 0 }) => scaleAccuracy),
  };
}
