import { isPosition } from '../geodesy/checks.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import { basemapMessage } from '../messages/en/basemaps.js';
import { asBounds } from './bounds.js';
import { SearchError } from './errors.js';
import { httpUrl, withParameters } from './http-url.js';
import { PHOTON_URL } from './photon-url.js';
import type { FoundPlace, Geocoder, SearchOptions } from './types.js';

/** As many results as fit under a search box on a phone. */
const MAX_RESULTS = 6;
/** A tenth of a degree is 11 km: enough to prefer a region, too coarse to give a site away. */
const BIAS_DECIMALS = 1;

/** Searches a server that has Photon's API. */
export function photonGeocoder(url: string = PHOTON_URL): Geocoder {
  return async (query, { signal, near }) => {
    const text = await replyTo(requestFor(url, query, near), signal);
    return featuresIn(text).flatMap((feature) => placeOf(feature) ?? []);
  };
}

function requestFor(address: string, query: string, near: SearchOptions['near']): URL {
  const url = httpUrl(address);
  if (!url) throw new SearchError('search-bad-url', basemapMessage('search.badUrl'));
  const { searchParams: given } = url;
  const bias = near && !given.has('lat') && { lon: unwrap(near[0]), lat: near[1] };
  return withParameters(url, {
    q: query,
    limit: given.get('limit') ?? String(MAX_RESULTS),
    ...(bias && { lat: bias.lat.toFixed(BIAS_DECIMALS), lon: bias.lon.toFixed(BIAS_DECIMALS) }),
  });
}

async function replyTo(url: URL, signal: AbortSignal): Promise<string> {
  const unreachable = (cause: unknown): never => {
    signal.throwIfAborted();
    throw new SearchError('search-offline', basemapMessage('search.offline', { host: url.host }), {
      cause,
    });
  };
  const response = await fetch(url, { signal }).catch(unreachable);
  if (response.status === 429)
    throw new SearchError('search-busy', basemapMessage('search.busy', { host: url.host }));
  if (!response.ok)
    throw new SearchError(
      'search-failed',
      basemapMessage('search.refused', { host: url.host, status: response.status }),
    );
  return response.text().catch(unreachable);
}

function featuresIn(text: string): (GeoJSON.Feature | null)[] {
  try {
    const { features } = JSON.parse(text) as GeoJSON.FeatureCollection;
    if (Array.isArray(features)) return features;
  } catch {
    // Text that is not JSON gets the same message as JSON of another shape.
  }
  throw new SearchError('search-bad-reply', basemapMessage('search.notGeoJson'));
}

function placeOf(feature: GeoJSON.Feature | null): FoundPlace | undefined {
  const point = feature?.geometry?.type === 'Point' ? feature.geometry.coordinates : undefined;
  if (!isPosition(point)) return undefined;
  const properties = feature?.properties ?? {};
  const words = (...keys: string[]): string =>
    keys.flatMap((key) => (typeof properties[key] === 'string' && properties[key]) || []).join(' ');
  // A house often has no name, so the most specific part that there is serves as one.
  const parts = [
    words('name'),
    words('street', 'housenumber'),
    words('district'),
    words('postcode', 'city'),
    words('state') || words('county'),
    words('country'),
  ];
  const [name = `${point[1]}, ${point[0]}`, ...rest] = new Set(parts.filter(Boolean));
  const [west, north, east, south] = Array.isArray(properties.extent) ? properties.extent : [];
  return {
    name,
    detail: rest.join(', ') || undefined,
    lngLat: [point[0], point[1]],
    bounds: asBounds([west, Math.min(south, north), east, Math.max(south, north)]),
  };
}
