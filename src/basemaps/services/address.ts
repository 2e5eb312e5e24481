import { basemapMessage } from '../../messages/en/basemaps.js';
import { BasemapError } from '../errors.js';
import { httpUrl } from '../http-url.js';

/** A host's name without a scheme, which would pass for a relative URL. */
const BARE_HOST = /^[\w-]+(\.[\w-]+)+(:\d+)?\//;
const LOOPBACK = /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/;

/** Reads an address, and throws unless this page may load a basemap from it. */
export function addressOf(text: string, base?: URL): URL {
  const url = base || (text && !BARE_HOST.test(text)) ? httpUrl(text, base?.href) : undefined;
  if (!url)
    throw new BasemapError('basemap-bad-url', basemapMessage('basemap.notHttp', { text: text.slice(0, 60) }));
  if (url.protocol === 'http:' && globalThis.location?.protocol === 'https:' && !LOOPBACK.test(url.hostname))
    throw new BasemapError('basemap-bad-url', basemapMessage('basemap.insecure', { host: url.host }));
  return url;
}
