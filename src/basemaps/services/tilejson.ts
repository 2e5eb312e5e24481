import { basemapMessage } from '../../messages/en/basemaps.js';
import { asBounds } from '../bounds.js';
import { BasemapError } from '../errors.js';
import { templateOf } from '../http-url.js';
import { addressOf } from './address.js';
import { withoutMarkup } from './attribution.js';
import type { Description } from './download.js';
import { defined, type Raster } from './raster.js';
import { isVectorTile, needsStyle } from './xyz.js';

/** The fields of a TileJSON that a source takes, with its URLs made absolute. */
export function readTileJson({ json = {}, url }: Description): Raster {
  if (!Array.isArray(json.tiles) || !json.tiles.length)
    throw new BasemapError('basemap-bad-reply', basemapMessage('basemap.noTiles', { host: url.host }));
  const numberAt = (key: string): number | undefined =>
    typeof json[key] === 'number' ? json[key] : undefined;
  return defined({
    tiles: json.tiles.map((template) => templateOf(addressOf(String(template), url))),
    scheme: json.scheme === 'tms' ? 'tms' : undefined,
    bounds: asBounds(json.bounds),
    minzoom: numberAt('minzoom'),
    maxzoom: numberAt('maxzoom'),
    tileSize: numberAt('tileSize'),
    attribution: withoutMarkup(json.attribution),
    // Of heights or of vector tiles.
    ...(typeof json.encoding === 'string' && { encoding: json.encoding }),
  });
}

export function tileJsonRaster(description: Description): Raster {
  const raster = readTileJson(description);
  if (description.json?.vector_layers || isVectorTile(raster.tiles![0])) throw needsStyle();
  return raster;
}
