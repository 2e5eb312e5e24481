import { basemapMessage } from '../../messages/en/basemaps.js';
import { BasemapError } from '../errors.js';
import { parameterOf, withParameters } from '../http-url.js';
import { download, type Description } from './download.js';
import { isStyle } from './maplibre-style.js';

export type Kind = 'wms' | 'wmts' | 'style' | 'tilejson';

/** The parameters of a request for one image, which have no place in one for capabilities. */
const IMAGE_PARAMETERS =
  'LAYER LAYERS STYLE STYLES FORMAT CRS SRS BBOX WIDTH HEIGHT TILEMATRIXSET TILEMATRIX TILEROW TILECOL'.split(
    ' ',
  );

/** Finds out what is at a URL, by sending the request of each kind of service, the likeliest first. */
export async function discover(url: URL, signal: AbortSignal): Promise<Description & { kind: Kind }> {
  const failures: BasemapError[] = [];
  for (const request of requestsFor(url)) {
    try {
      const description = await download(request, signal);
      return { ...description, kind: kindOf(description) };
    } catch (error) {
      if (!(error instanceof BasemapError) || error.code === 'basemap-busy') throw error;
      failures.push(error);
    }
  }
  throw failures[0];
}

function requestsFor(url: URL): URL[] {
  const plain = withParameters(url, Object.fromEntries(IMAGE_PARAMETERS.map((name) => [name, undefined])));
  const service = parameterOf(url, 'SERVICE')?.toUpperCase();
  const wms = withParameters(plain, { SERVICE: 'WMS', REQUEST: 'GetCapabilities' });
  const wmts = withParameters(plain, { SERVICE: 'WMTS', REQUEST: 'GetCapabilities', VERSION: '1.0.0' });
  const rest = new URL(
    `${url.origin}${url.pathname.replace(/(\/1\.0\.0)?\/?$/, '')}/1.0.0/WMTSCapabilities.xml${plain.search}`,
  );
  if (service === 'WMS') return [wms];
  if (service === 'WMTS') return [wmts];
  if (/\.(json|xml|png|jpe?g|webp)$/i.test(url.pathname)) return [url];
  if (/wmts/i.test(url.pathname)) return [wmts, rest, url, wms];
  return /wms/i.test(url.host + url.pathname) ? [wms, url, wmts] : [url, wms, wmts];
}

function kindOf({ json, xml, url }: Description): Kind {
  const root = xml?.localName ?? '';
  if (json && isStyle(json)) return 'style';
  if (json?.tiles) return 'tilejson';
  if (root === 'WMS_Capabilities' || root === 'WMT_MS_Capabilities') return 'wms';
  if (root === 'Capabilities') return 'wmts';
  if (root.endsWith('ExceptionReport')) {
    const reason = xml?.textContent?.trim().replace(/\s+/g, ' ').slice(0, 120) ?? '';
    throw new BasemapError(
      'basemap-failed',
      basemapMessage('basemap.serverError', { host: url.host, reason }),
    );
  }
  throw new BasemapError(
    'basemap-bad-reply',
    basemapMessage('basemap.unknownKind', { z: '{z}', x: '{x}', y: '{y}' }),
  );
}
