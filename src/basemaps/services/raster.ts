import type { RasterSourceSpecification, StyleSpecification } from 'maplibre-gl';
import { changed } from '../../project/edits.js';
import { asBounds } from '../bounds.js';
import type { BasemapEntry } from '../types.js';
import { escapeHtml } from './attribution.js';

/** One source of pictures. Its attribution is safe as HTML. */
export type Raster = Omit<RasterSourceSpecification, 'type' | 'url'>;

/** Pixels along a tile, where a service does not say. */
const TILE_SIZE = 256;
/** Pixels along an image that a server draws on request. Larger ones mean fewer requests and fewer cut labels. */
export const IMAGE_SIZE = 512;
/** At zoom z, MapLibre shows the tiles of level z if they have this many pixels. */
const MAPLIBRE_TILE_SIZE = 512;

/** JPEG is far smaller for aerial pictures, and nothing lies under a basemap that should show through. */
export const bestFormat = (formats: string[]): string | undefined =>
  [/^image\/jpe?g$/, /^image\/png$/, /png|jpe?g|webp|gif/]
    .map((pattern) => formats.find((format) => pattern.test(format)))
    .find(Boolean);

/** MapLibre's validation refuses a key whose value is undefined. */
export const defined = <Value extends object>(value: Value): Value => changed(value, {});

/** A style of rasters for successive ranges of zooms. What the entry states overrides what the server does. */
export function rasterStyle(rasters: Raster[], entry: BasemapEntry): StyleSpecification {
  const { minzoom = 0, maxzoom = Infinity } = entry;
  const wanted = rasters.filter(
    (one) => (one.minzoom ?? 0) <= maxzoom && (one.maxzoom ?? Infinity) >= minzoom,
  );
  const sources = (wanted.length ? wanted : rasters).map((raster) => sourceOf(raster, entry));
  const idOf = (index: number): string => (index ? `basemap-${index}` : 'basemap');
  return {
    version: 8,
    sources: Object.fromEntries(sources.map((source, index) => [idOf(index), source])),
    layers: sources.map((_, index) => {
      const next = sources.at(index + 1);
      const handover = next && Math.max(0, next.minzoom! + Math.log2(next.tileSize! / MAPLIBRE_TILE_SIZE));
      return defined({ id: idOf(index), type: 'raster', source: idOf(index), maxzoom: handover });
    }),
  };
}

function sourceOf(raster: Raster, entry: BasemapEntry): RasterSourceSpecification {
  const narrowest = (pick: typeof Math.min, ...zooms: unknown[]): number | undefined =>
    zooms.some(Number.isFinite) ? pick(...(zooms.filter(Number.isFinite) as number[])) : undefined;
  const bounds = asBounds(entry.bounds) ?? asBounds(raster.bounds);
  return defined({
    ...raster,
    type: 'raster',
    tileSize: raster.tileSize ?? TILE_SIZE,
    attribution: entry.attribution ? escapeHtml(entry.attribution) : raster.attribution,
    // MapLibre would load no tile at all for bounds across the antimeridian.
    bounds: bounds && bounds[0] > bounds[2] ? [-180, bounds[1], 180, bounds[3]] : bounds,
    minzoom: narrowest(Math.max, raster.minzoom, entry.minzoom),
    maxzoom: narrowest(Math.min, raster.maxzoom, entry.maxzoom),
  });
}
