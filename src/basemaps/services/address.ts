import { BasemapError } from '../errors.js';
import { httpUrl } from '../http-url.js';

/** A host's name without a scheme, which would pass for a relative URL. */
const BARE_HOST = /^[\w-]+(\.[\w-]+)+(:\d+)?\//;
const LOOPBACK = /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/;

/** An address that a basemap may load from. */
export function addressOf(text: string, base?: URL): URL {
  const url = base || (text && !BARE_HOST.test(text)) ? httpUrl(text, base?.href) : undefined;
  if (!url)
    throw new BasemapError(
      'basemap-bad-url',
      `"${text.slice(0, 60)}" does not start with https:// or http://.`,
    );
  if (url.protocol === 'http:' && globalThis.location?.protocol === 'https:' && !LOOPBACK.test(url.hostname))
    throw new BasemapError(
      'basemap-bad-url',
      `This page is secure, so it can load ${url.host} only by https://.`,
    );
  return url;
}
