import type { StyleSpecification } from 'maplibre-gl';
import { templateOf } from '../http-url.js';
import type { BasemapEntry } from '../types.js';
import { addressOf } from './address.js';
import { escapeHtml, withoutMarkup } from './attribution.js';
import { download, type Description, type Json } from './download.js';
import { defined } from './raster.js';
import { readTileJson } from './tilejson.js';

export const isStyle = (json: Json): boolean =>
  json.version === 8 && Array.isArray(json.layers) && !!json.sources;

/** A style that works away from its own address, and whose attributions are only text. */
export async function standaloneStyle(
  { json = {}, url }: Description,
  entry: BasemapEntry,
  signal: AbortSignal,
): Promise<StyleSpecification> {
  const sources = Object.entries(json.sources as Record<string, Json>).map(async ([id, given]) => {
    const source = await standaloneSource(given, url, signal);
    const canCredit = source.type !== 'image' && source.type !== 'video';
    return [
      id,
      entry.attribution && canCredit ? { ...source, attribution: escapeHtml(entry.attribution) } : source,
    ];
  });
  const fonts = Object.entries(json['font-faces'] ?? {}).map(([name, files]) => [name, absolute(files, url)]);
  return defined({
    ...json,
    sprite: absolute(json.sprite, url),
    glyphs: absolute(json.glyphs, url),
    'font-faces': fonts.length ? Object.fromEntries(fonts) : undefined,
    sources: Object.fromEntries(await Promise.all(sources)),
  }) as StyleSpecification;
}

/** Resolves a URL, an object with a `url`, or a list of either. */
function absolute(value: unknown, base: URL): unknown {
  if (typeof value === 'string') return value ? templateOf(addressOf(value, base)) : undefined;
  if (Array.isArray(value)) return value.map((item) => absolute(item, base));
  return value ? { ...value, url: absolute((value as Json).url, base) } : undefined;
}

async function standaloneSource({ url, ...source }: Json, base: URL, signal: AbortSignal): Promise<Json> {
  // Left to MapLibre, a TileJSON would bring its attribution as HTML, and its relative URLs would fail.
  const isTileJson = typeof url === 'string' && source.type !== 'image';
  const { tileSize, ...described } = isTileJson
    ? readTileJson(await download(addressOf(url, base), signal))
    : {};
  return {
    ...described,
    ...defined({
      tileSize: source.type === 'vector' ? undefined : tileSize,
      ...source,
      url: isTileJson ? undefined : absolute(url, base),
      urls: absolute(source.urls, base),
      tiles: absolute(source.tiles, base),
      data: typeof source.data === 'string' ? absolute(source.data, base) : source.data,
      attribution: withoutMarkup(source.attribution),
    }),
  };
}
