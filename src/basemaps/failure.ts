import { basemapMessage } from '../messages/en/basemaps.js';
import { BasemapError } from './errors.js';

/** Why a server gave no map. A status of 0 means no answer. Only the host is named, since an address may hold a key. */
export function refusal(host: string, status: number, cause?: unknown): BasemapError {
  // A browser does not tell a refusal by CORS from a broken connection.
  if (!status)
    return new BasemapError('basemap-offline', basemapMessage('basemap.offline', { host }), { cause });
  if (status === 429) return new BasemapError('basemap-busy', basemapMessage('basemap.busy', { host }));
  const key =
    status === 401 || status === 403
      ? 'basemap.needsKey'
      : status >= 500
        ? 'basemap.down'
        : 'basemap.notFound';
  return new BasemapError('basemap-failed', basemapMessage(key, { host, status }));
}

/** One of MapLibre's errors in plain words. Its own text is never passed on with an address in it. */
export function plainFailure(error: unknown, base?: string): Error {
  const { status, url, name, message = '' } = error as Partial<Error> & { status?: number; url?: string };
  if (url !== undefined && URL.canParse(url, base)) return refusal(new URL(url, base).host, status ?? 0);
  if (name === 'TimeoutError') return new BasemapError('basemap-timeout', basemapMessage('basemap.timeout'));
  if (name === 'SyntaxError' || /decode|parse the tile|load image/i.test(message))
    return new BasemapError('basemap-bad-reply', basemapMessage('basemap.notAMap'));
  return new Error(message.replace(/(?:\w+:)?\/\/(?:[^/@\s]*@)?([^/?#\s]*)\S*|\?\S+/g, '$1'));
}
