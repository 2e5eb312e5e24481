import { EQUATORIAL_RADIUS } from '../geodesy/ellipsoid.js';

export interface TileId {
  x: number;
  y: number;
  z: number;
}

/** A tile's west, south, east and north in Web Mercator's metres. */
function mercatorBounds({ x, y, z }: TileId): number[] {
  const count = 2 ** z;
  return [x / count, 1 - (y + 1) / count, (x + 1) / count, 1 - y / count].map(
    (share) => (2 * share - 1) * Math.PI * EQUATORIAL_RADIUS,
  );
}

const quadkeyOf = ({ x, y, z }: TileId): string =>
  Array.from({ length: z }, (_, i) => ((x >> (z - 1 - i)) & 1) + 2 * ((y >> (z - 1 - i)) & 1)).join('');

/** The address of a tile, with the placeholders that MapLibre knows filled in. */
export function tileUrl(templates: readonly string[], tile: TileId, scheme = 'xyz'): string {
  const { x, y, z } = tile;
  const values: Partial<Record<string, string | number>> = {
    x,
    y: scheme === 'tms' ? 2 ** z - 1 - y : y,
    z,
    ratio: '',
    prefix: (x % 16).toString(16) + (y % 16).toString(16),
    quadkey: quadkeyOf(tile),
    'bbox-epsg-3857': mercatorBounds(tile).join(),
  };
  return templates[(x + y) % templates.length].replace(/\{([\w-]+)\}/g, (whole, name: string) =>
    String(values[name] ?? whole),
  );
}
