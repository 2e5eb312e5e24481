import { CodedError } from '../coded-error.js';
import { isPosition } from '../geodesy/checks.js';
import { basemapMessage } from '../messages/en/basemaps.js';
import { asBounds } from './bounds.js';
import { SearchError } from './errors.js';
import { withTimeLimit } from './time-limit.js';
import type { FoundPlace, Geocoder, SearchOptions } from './types.js';

/** Long enough for a busy public server over a mobile connection. */
export const SEARCH_TIME_LIMIT_MS = 12_000;
/** More than anyone reads through. A page's own geocoder may give thousands. */
const MAX_PLACES = 20;

/** Asks any geocoder, and returns only well-formed places. It throws a CodedError, or the signal's reason. */
export async function searchPlaces(
  geocoder: Geocoder,
  query: string,
  { signal, near }: Partial<SearchOptions> = {},
): Promise<FoundPlace[]> {
  if (!query.trim()) return [];
  const error = new SearchError('search-timeout', basemapMessage('search.timeout'));
  const found: unknown = await withTimeLimit(
    async (limited) => geocoder(query.trim(), { signal: limited, near }),
    { signal, ms: SEARCH_TIME_LIMIT_MS, error },
  ).catch((cause: unknown) => {
    signal?.throwIfAborted();
    throw cause instanceof CodedError
      ? cause
      : new SearchError('search-failed', basemapMessage('search.failed'), { cause });
  });
  const places = Array.isArray(found) ? found.flatMap((place) => wellFormed(place) ?? []) : [];
  if (!Array.isArray(found) || (found.length && !places.length))
    throw new SearchError('search-bad-reply', basemapMessage('search.notPlaces'));
  return places.slice(0, MAX_PLACES);
}

function wellFormed(place?: Partial<FoundPlace> | null): FoundPlace | undefined {
  const { name, detail, lngLat, bounds } = place ?? {};
  if (typeof name !== 'string' || !name.trim() || !isPosition(lngLat)) return undefined;
  return {
    name,
    detail: typeof detail === 'string' ? detail : undefined,
    lngLat: [lngLat[0], lngLat[1]],
    bounds: asBounds(bounds),
  };
}
