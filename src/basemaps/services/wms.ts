import type { Element } from '@xmldom/xmldom';
import { asBounds } from '../bounds.js';
import { parameterOf, templateOf, withParameters } from '../http-url.js';
import type { Bounds } from '../types.js';
import { withoutMarkup } from './attribution.js';
import { chooseLayers, namedLayers, type OfferedLayer } from './choose-layer.js';
import { elementsAt, textAt, textsAt } from './elements.js';
import { bestFormat, IMAGE_SIZE, type Raster } from './raster.js';
import { isWebMercator } from './web-mercator.js';

const WEB_MERCATOR = 'EPSG:3857';

interface WmsLayer extends OfferedLayer {
  crs?: string;
  attribution?: string;
}

/** The raster of a GetMap URL that needs no capabilities, as it names its layers and Web Mercator. */
export function getMapRaster(url: URL): Raster | undefined {
  const given = parameterOf(url, 'CRS') ?? parameterOf(url, 'SRS');
  const crs = given?.includes('{') ? WEB_MERCATOR : given;
  const layers = namedLayers(url);
  if (!crs || !isWebMercator(crs) || !layers.length) return undefined;
  const version = parameterOf(url, 'VERSION') ?? (parameterOf(url, 'CRS') ? '1.3.0' : '1.1.1');
  return getMap(url, { version, crs, layers });
}

export function wmsRaster(capabilities: Element, url: URL): Raster {
  const offered = elementsAt(capabilities, 'Capability/Layer').flatMap((layer) => layersIn(layer));
  const chosen = chooseLayers(offered, url);
  // The GetMap address in the capabilities is often an internal one, so the address that answered is used.
  const raster = getMap(url, {
    version: capabilities.getAttribute('version') ?? '1.3.0',
    crs: chosen[0].crs!,
    layers: chosen.map(({ id }) => id),
    format: bestFormat(textsAt(capabilities, 'Capability/Request/GetMap/Format')),
  });
  return {
    ...raster,
    bounds: chosen.length === 1 ? chosen[0].bounds : undefined,
    attribution: withoutMarkup(chosen[0].attribution ?? textAt(capabilities, 'Service/Title')),
  };
}

function getMap(
  url: URL,
  request: { version: string; crs: string; layers: string[]; format?: string },
): Raster {
  const { version, crs, layers, format = 'image/png' } = request;
  const givenFormat = parameterOf(url, 'FORMAT');
  const givenLayers = parameterOf(url, 'LAYERS');
  const template = withParameters(url, {
    SERVICE: 'WMS',
    REQUEST: 'GetMap',
    VERSION: version,
    LAYER: undefined,
    LAYERS: layers.join(),
    STYLES: (givenLayers === layers.join() && parameterOf(url, 'STYLES')) || '',
    FORMAT: givenFormat?.startsWith('image/') ? givenFormat : format,
    ...(version < '1.3' ? { SRS: crs, CRS: undefined } : { CRS: crs, SRS: undefined }),
    WIDTH: String(IMAGE_SIZE),
    HEIGHT: String(IMAGE_SIZE),
    BBOX: '{bbox-epsg-3857}',
  });
  return { tiles: [templateOf(template)], tileSize: IMAGE_SIZE };
}

/** A layer and those inside it, which inherit its systems, bounds and attribution. One without a name only groups. */
function layersIn(element: Element, parent?: WmsLayer): WmsLayer[] {
  const systems = [...textsAt(element, 'CRS'), ...textsAt(element, 'SRS')].flatMap((text) =>
    text.split(/\s+/),
  );
  const crs = systems.includes(WEB_MERCATOR) ? WEB_MERCATOR : (parent?.crs ?? systems.find(isWebMercator));
  const layer = {
    id: textAt(element, 'Name') ?? '',
    title: textAt(element, 'Title'),
    crs,
    hasMercator: crs !== undefined,
    bounds: layerBounds(element) ?? parent?.bounds,
    attribution: textAt(element, 'Attribution/Title') ?? parent?.attribution,
  };
  const inner = elementsAt(element, 'Layer').flatMap((child) => layersIn(child, layer));
  return layer.id ? [layer, ...inner] : inner;
}

function layerBounds(layer: Element): Bounds | undefined {
  const [old] = elementsAt(layer, 'LatLonBoundingBox');
  const sides = old
    ? ['minx', 'miny', 'maxx', 'maxy'].map((name) => old.getAttribute(name))
    : ['westBoundLongitude', 'southBoundLatitude', 'eastBoundLongitude', 'northBoundLatitude'].map((name) =>
        textAt(layer, `EX_GeographicBoundingBox/${name}`),
      );
  return asBounds(sides.map((side) => parseFloat(side ?? '')));
}
