import { isPosition } from '../geodesy/checks.js';
import type { Bounds } from './types.js';

/** The value as bounds, or undefined if it is not valid. West is greater than east across the antimeridian. */
export function asBounds(value: unknown): Bounds | undefined {
  if (!Array.isArray(value) || value.length !== 4) return undefined;
  const [west, south, east, north] = value as Bounds;
  const isValid = isPosition([west, south]) && isPosition([east, north]) && south <= north;
  return isValid ? [west, south, east, north] : undefined;
}
