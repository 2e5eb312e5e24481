import { EQUATORIAL_RADIUS } from '../../geodesy/ellipsoid.js';
import type { Raster } from './raster.js';

/** Metres across the world in Web Mercator. */
const WORLD_WIDTH = 2 * Math.PI * EQUATORIAL_RADIUS;
/** Metres. Servers round the world's corner, some to whole metres. */
const CORNER_TOLERANCE = 1;
/** Zoom levels. Servers round their scales too. */
const ZOOM_TOLERANCE = 1e-3;

/** Web Mercator under its present code or an older one, in any notation. */
export const isWebMercator = (crs = ''): boolean => /(^|\D)(3857|900913|3785|102100|102113)$/.test(crs);

/** One level of a tiled service. */
export interface TileMatrix {
  id: string;
  /** The top left corner, in metres. */
  corner: number[];
  metresPerPixel: number;
  tileSize: number;
}

/**
 * The levels that lie on the usual grid of tiles. MapLibre can put only the plain zoom into a URL, so ids such as
 * `08`, `09`, `10` need one raster for each run of levels that share a template.
 */
export function rastersOf(matrices: TileMatrix[], templateFor: (id: string) => string): Raster[] {
  const levels = matrices.flatMap((matrix) => {
    const zoom = zoomOf(matrix);
    return zoom === undefined ? [] : { ...matrix, zoom };
  });
  const rasters: Raster[] = [];
  for (const { id, zoom, tileSize } of levels.sort((one, other) => one.zoom - other.zoom)) {
    const template = templateFor(id.replace(new RegExp(`${zoom}$`), '{z}'));
    const last = rasters.at(-1);
    if (last?.tiles?.[0] === template && last.maxzoom === zoom - 1) last.maxzoom = zoom;
    else rasters.push({ tiles: [template], tileSize, minzoom: zoom, maxzoom: zoom });
  }
  return rasters;
}

function zoomOf({ corner: [left, top], metresPerPixel, tileSize }: TileMatrix): number | undefined {
  const zoom = Math.log2(WORLD_WIDTH / (metresPerPixel * tileSize));
  const whole = Math.max(0, Math.round(zoom));
  const offset = Math.hypot(left + WORLD_WIDTH / 2, top - WORLD_WIDTH / 2);
  return offset < CORNER_TOLERANCE && Math.abs(zoom - whole) < ZOOM_TOLERANCE ? whole : undefined;
}
