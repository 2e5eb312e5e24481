import type { LngLat } from '../geodesy/types.js';
import type { BasemapEntry } from './types.js';

export const ORTHOPHOTOS: readonly BasemapEntry[] = [];

export function orthophotoAt([lng, lat]: LngLat): BasemapEntry | undefined {
  return ORTHOPHOTOS.find(({ bounds: b }) => b && lng >= b[0] && lat >= b[1] && lng <= b[2] && lat <= b[3]);
}
