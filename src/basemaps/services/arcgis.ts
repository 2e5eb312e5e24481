import { basemapMessage } from '../../messages/en/basemaps.js';
import { BasemapError } from '../errors.js';
import { templateOf, withParameters } from '../http-url.js';
import { withoutMarkup } from './attribution.js';
import { download } from './download.js';
import { IMAGE_SIZE, type Raster } from './raster.js';
import { isWebMercator, rastersOf } from './web-mercator.js';

/** The service's own path, its kind, and then one of its layers, a request for an image, or a tile. */
export const ARCGIS_PATH =
  /^(.*\/(Map|Image)Server)(?:\/(\d+)|\/(export(?:Image)?)|\/tile(?:\/\d+){0,3})?\/?$/i;
/** These describe the one image whose address was copied. */
const OF_ONE_IMAGE = ['bbox', 'bboxSR', 'imageSR', 'size', 'dpi', 'mapScale', 'rotation'];

interface Service {
  error?: { message?: string };
  copyrightText?: string;
  maxLOD?: number;
  tileInfo?: {
    cols: number;
    origin?: { x: number; y: number };
    spatialReference?: { wkid?: number };
    lods?: { level: number; resolution: number }[];
  };
}

/** The service's cached tiles where they fit the map, and else images that it draws on request. */
export async function arcgisRasters(url: URL, signal: AbortSignal): Promise<Raster[]> {
  const [, path, kind, layer, operation] = ARCGIS_PATH.exec(url.pathname)!;
  const { search } = withParameters(url, Object.fromEntries(OF_ONE_IMAGE.map((name) => [name, undefined])));
  const at = (rest: string, parameters: Record<string, string | undefined>): URL =>
    withParameters(new URL(url.origin + path + rest + search), parameters);
  const service: Service | undefined = (await download(at('', { f: 'json' }), signal)).json;
  if (!service || service.error) {
    const reason =
      String(service?.error?.message ?? '').slice(0, 120) || basemapMessage('basemap.noDescription');
    throw new BasemapError('basemap-failed', basemapMessage('basemap.arcgisError', { reason }));
  }
  // The cache holds the service as a whole, and an image may be asked for with other layers or colours.
  const tiled =
    layer || operation
      ? []
      : cachedTiles(service, (id) => templateOf(at(`/tile/${id}/{y}/{x}`, { f: undefined })));
  const image = at(kind.toLowerCase() === 'map' ? '/export' : '/exportImage', {
    bbox: '{bbox-epsg-3857}',
    bboxSR: '3857',
    imageSR: '3857',
    size: `${IMAGE_SIZE},${IMAGE_SIZE}`,
    ...(layer && { layers: `show:${layer}` }),
    f: 'image',
  });
  const rasters = tiled.length ? tiled : [{ tiles: [templateOf(image)], tileSize: IMAGE_SIZE }];
  return rasters.map((raster) => ({ ...raster, attribution: withoutMarkup(service.copyrightText) }));
}

function cachedTiles(
  { tileInfo, maxLOD = Infinity }: Service,
  templateFor: (id: string) => string,
): Raster[] {
  if (!tileInfo?.origin || !isWebMercator(String(tileInfo.spatialReference?.wkid))) return [];
  const { origin, cols, lods = [] } = tileInfo;
  const matrices = lods
    .filter(({ level }) => level <= maxLOD)
    .map(({ level, resolution }) => ({
      id: String(level),
      corner: [origin.x, origin.y],
      metresPerPixel: resolution,
      tileSize: cols,
    }));
  return rastersOf(matrices, templateFor);
}
