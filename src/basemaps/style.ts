import type { StyleSpecification } from 'maplibre-gl';
import type { BasemapEntry } from './types.js';

export async function styleFor(
  entry: BasemapEntry,
  { signal }: { signal?: AbortSignal } = {},
): Promise<StyleSpecification> {
  signal?.throwIfAborted();
  return {
    version: 8,
    sources: { basemap: { type: 'raster', tiles: [entry.url], tileSize: 256 } },
    layers: [{ id: 'basemap', type: 'raster', source: 'basemap' }],
  };
}
