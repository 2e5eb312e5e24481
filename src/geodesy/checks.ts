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
  throw new GeodesyError(
    'invalid-position',
    `Got ${String(value)}; expected [longitude, latitude] with a latitude from -90 to 90.`,
  );
}

export function needNumber(value: number, what: string, least = -Infinity, most = Infinity): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const range =
    most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of at least ${least}` : '';
  throw new GeodesyError(
    'invalid-input',
    `The ${what} is ${String(value)}; expected a finite number${range}.`,
  );
}

export function needPath(path: readonly LngLat[], least: number): readonly LngLat[] {
  if (!Array.isArray(path) || path.length < least)
    throw new GeodesyError('invalid-input', `Expected a list of at least ${least} positions.`);
  path.forEach(needPosition);
  return path;
}
