import type { StyleSpecification } from 'maplibre-gl';
import { CodedError } from '../coded-error.js';
import { basemapMessage } from '../messages/en/basemaps.js';
import { BasemapError } from './errors.js';
import { addressOf } from './services/address.js';
import { ARCGIS_PATH, arcgisRasters } from './services/arcgis.js';
import { discover } from './services/discover.js';
import { standaloneStyle } from './services/maplibre-style.js';
import { rasterStyle, type Raster } from './services/raster.js';
import { tileJsonRaster } from './services/tilejson.js';
import { getMapRaster, wmsRaster } from './services/wms.js';
import { wmtsRasters } from './services/wmts.js';
import { xyzRaster } from './services/xyz.js';
import { withTimeLimit } from './time-limit.js';
import type { BasemapEntry } from './types.js';

/** The capabilities of a national service run to megabytes. */
const STYLE_TIME_LIMIT_MS = 30_000;

/** The style that shows an entry. It throws a CodedError, or the signal's reason. A template needs no request. */
export async function styleFor(
  entry: BasemapEntry,
  { signal }: { signal?: AbortSignal } = {},
): Promise<StyleSpecification> {
  const error = new BasemapError('basemap-timeout', basemapMessage('basemap.timeout'));
  try {
    return await withTimeLimit((limited) => resolve(entry, limited), {
      signal,
      ms: STYLE_TIME_LIMIT_MS,
      error,
    });
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof CodedError) throw cause;
    throw new BasemapError('basemap-bad-reply', basemapMessage('basemap.unreadable'), { cause });
  }
}

async function resolve(entry: BasemapEntry, signal: AbortSignal): Promise<StyleSpecification> {
  const text = entry.url.trim();
  const ready = rasterOfTemplate(text);
  if (ready) return rasterStyle([ready], entry);
  const url = addressOf(text);
  if (ARCGIS_PATH.test(url.pathname)) return rasterStyle(await arcgisRasters(url, signal), entry);
  const found = await discover(url, signal);
  switch (found.kind) {
    case 'style':
      return standaloneStyle(found, entry, signal);
    case 'tilejson':
      return rasterStyle([tileJsonRaster(found)], entry);
    case 'wms':
      return rasterStyle([wmsRaster(found.xml!, url)], entry);
    case 'wmts':
      return rasterStyle(wmtsRasters(found.xml!, url, found.url), entry);
  }
}

function rasterOfTemplate(text: string): Raster | undefined {
  if (/[?&][CS]RS=/i.test(text) && /[?&]LAYERS=/i.test(text)) return getMapRaster(addressOf(text));
  // Only the capabilities say what a WMTS calls its levels.
  if (/[?&]SERVICE=WMTS/i.test(text) && /\{TileMatrix\}/i.test(text)) return undefined;
  return xyzRaster(text);
}
