import { converterOf } from './convert.js';
import { toProjString, type Description } from './proj-string.js';
import type { NamedCrs } from './resolve.js';

export type Projection = Pick<Description, 'method' | 'parameters' | 'metersPerUnit'>;

export const UNPROJECTED: Projection = { method: 'longlat', parameters: {} };

export const utm = (zone: number, isSouth: boolean): Projection => ({
  method: 'tmerc',
  parameters: { lon_0: 6 * zone - 183, k: 0.9996, x_0: 5e5, y_0: isSouth ? 1e7 : 0 },
});

/** A projection on the datum of a geographic system, for formats that name the two apart. Longitudes are from Greenwich. */
export function projectedOn(base: NamedCrs, projection: Projection, name: string): NamedCrs {
  const [a, b] = converterOf(base).radii;
  const { datum, shift } = base;
  return { name, definition: toProjString({ ...projection, a, b }), datum, ...(shift && { shift }) };
}
