import type { Map as MapLibreMap, RasterTileSource, RequestParameters } from 'maplibre-gl';
import { tileUrl } from '../basemaps/tile-url.js';
import type { TileSet } from '../basemaps/types.js';
import type { MapView } from '../editor/interfaces.js';
import { rectangle } from '../geometry/box.js';
import type { Pane } from './pane.js';

/** A fainter layer is a tint, such as shading of hills, and not what the user sees the ground by. */
const LEAST_OPACITY = 0.5;

interface Requests {
  _requestManager?: {
    transformRequest(url: string, type: string): RequestParameters | Promise<RequestParameters>;
  };
}

function tileSetOf(map: MapLibreMap, source: RasterTileSource): TileSet {
  const { tiles, scheme, tileSize, minzoom, maxzoom, bounds } = source;
  return {
    tileSize,
    minzoom,
    maxzoom,
    bounds,
    async fetch(tile, signal) {
      const plain = tileUrl(tiles, tile, scheme);
      // A page may add its key to each request. MapLibre has no public way to ask for that.
      const request = await (map as unknown as Requests)._requestManager?.transformRequest(plain, 'Tile');
      return fetch(request?.url ?? plain, {
        headers: request?.headers,
        credentials: request?.credentials,
        signal,
      });
    },
  };
}

/** The visible layers of picture tiles, top first. */
function tileSetsOf(map: MapLibreMap): TileSet[] {
  const ids = (map.getStyle()?.layers ?? []).flatMap((layer) => {
    if (layer.type !== 'raster' || layer.layout?.visibility === 'none') return [];
    return Number(layer.paint?.['raster-opacity']) < LEAST_OPACITY ? [] : layer.source;
  });
  return [...new Set(ids.reverse())].flatMap((id) => {
    const source = map.getSource<RasterTileSource>(id);
    return source?.type === 'raster' && source.tiles?.length ? tileSetOf(map, source) : [];
  });
}

export const viewOf = ({ map, screen, ground, camera }: Pane): MapView => ({
  corners: rectangle(0, 0, ...screen.size).map((corner) => screen.unproject(corner)),
  tileSets: tileSetsOf(map),
  source: ground.source,
  show: (extent) => camera.fit(extent),
});
