import { basemapMessage } from '../../messages/en/basemaps.js';
import { BasemapError } from '../errors.js';
import { templateOf } from '../http-url.js';
import { addressOf } from './address.js';
import type { Raster } from './raster.js';
import { isWebMercator } from './web-mercator.js';

/** MapLibre's placeholder for each that Leaflet, OpenLayers, JOSM, iD, QGIS and WMTS use. */
const PLACEHOLDERS: [RegExp, string][] = [
  [/\$?\{(z|zoom|level|TileMatrix)\}/gi, '{z}'],
  [/\$?\{(x|col|TileCol)\}/gi, '{x}'],
  [/\$?\{(-?y|ty|row|TileRow)\}/gi, '{y}'],
  [/\{(quadkey|q|u)\}/gi, '{quadkey}'],
  [/\{(r|@2x)\}/gi, '{ratio}'],
];
const UNFILLED = /\{(?!(z|x|y|quadkey|ratio|prefix|bbox-epsg-3857)\})[^{}]*\}/;
const ROWS_FROM_SOUTH = /\{(-y|ty)\}/i;

export const needsStyle = (): BasemapError =>
  new BasemapError('basemap-unsupported', basemapMessage('basemap.vectorTiles'));

export const isVectorTile = (template: string): boolean => /\.(pbf|mvt|mlt)(\?|$)/i.test(template);

/** The raster of a tile template, or nothing if the text is not one. */
export function xyzRaster(text: string): Raster | undefined {
  // A browser's address bar encodes the braces.
  const given = text.replace(/%7B([\w:,@-]+)%7D/gi, '{$1}');
  const template = PLACEHOLDERS.reduce((result, [from, to]) => result.replace(from, to), given);
  if (!/\{(z|x|y|quadkey|bbox-epsg-3857)\}/.test(template)) return undefined;
  const tiles = mirrorsOf(template).map((mirror) => templateOf(addressOf(mirror)));
  check(tiles[0]);
  return { tiles, scheme: ROWS_FROM_SOUTH.test(given) ? 'tms' : 'xyz' };
}

function mirrorsOf(template: string): string[] {
  const [found, list, from = 'a', to = 'c'] = /\{(?:s|switch:([^{}]+)|(\w)-(\w))\}/.exec(template) ?? [];
  if (!found) return [template];
  const [first, last] = [from.charCodeAt(0), to.charCodeAt(0)];
  const range = Array.from({ length: Math.max(1, last - first + 1) }, (_, i) =>
    String.fromCharCode(first + i),
  );
  return (list?.split(',') ?? range).map((name) => template.replace(found, name.trim()));
}

function check(template: string): void {
  const unfilled = UNFILLED.exec(template)?.[0];
  if (unfilled)
    throw new BasemapError('basemap-bad-url', basemapMessage('basemap.unfilled', { placeholder: unfilled }));
  const missing = ['{z}', '{x}', '{y}'].find((placeholder) => !template.includes(placeholder));
  if (missing && !/\{(quadkey|bbox-epsg-3857)\}/.test(template))
    throw new BasemapError(
      'basemap-bad-url',
      basemapMessage('basemap.missingPlaceholder', { placeholder: missing }),
    );
  if (isVectorTile(template)) throw needsStyle();
  // Tiles of another grid would load, and lie in the wrong place.
  const crs = /EPSG(?::|%3A|_)?(\d{4,6})/i.exec(template)?.[1];
  if (crs && !isWebMercator(crs))
    throw new BasemapError(
      'basemap-no-mercator',
      basemapMessage('basemap.addressNotMercator', { code: crs }),
    );
}
