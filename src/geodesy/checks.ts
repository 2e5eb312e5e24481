import { geodesyMessage } from '../messages/en/geodesy.js';
import { routeMessage, type ROUTES } from '../messages/en/routes.js';
import { CodedError } from '../coded-error.js';
import type { LngLat } from './types.js';

export type GeodesyErrorCode = 'invalid-position' | 'invalid-input' | 'no-solution';

export class GeodesyError extends CodedError<GeodesyErrorCode> {
  override readonly name = 'GeodesyError';
}

export function isPosition(value: unknown): value is LngLat {
  return (
    Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]) && Math.abs(value[1]) <= 90
  );
}

export function needPosition(value: LngLat): LngLat {
  if (isPosition(value)) return value;
  throw new GeodesyError('invalid-position', geodesyMessage('geodesy.notPosition', { value: String(value) }));
}

/** What a number stands for, by its name in the catalogue. */
type Quantity<Key = keyof typeof ROUTES> = Key extends `geodesy.quantity.${infer Name}` ? Name : never;

export function needNumber(value: number, what: Quantity, min = -Infinity, max = Infinity): number {
  if (Number.isFinite(value) && value >= min && value <= max) return value;
  const key =
    max < Infinity ? 'geodesy.outOfRange' : min > -Infinity ? 'geodesy.tooSmall' : 'geodesy.notFinite';
  const quantity = routeMessage(`geodesy.quantity.${what}`);
  const values = { quantity, value: String(value), min: String(min), max: String(max) };
  throw new GeodesyError('invalid-input', routeMessage(key, values));
}

export function needPath(path: readonly LngLat[], min: number): readonly LngLat[] {
  if (!Array.isArray(path) || path.length < min)
    throw new GeodesyError('invalid-input', geodesyMessage('geodesy.tooFewPositions', { count: min }));
  path.forEach(needPosition);
  return path;
}
