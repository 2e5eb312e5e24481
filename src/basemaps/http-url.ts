import { unlessThrown } from '../unless-thrown.js';

/** `text` as an http(s) URL. A relative one is resolved against `base`, or else against the page. */
export function httpUrl(text: string, base = globalThis.location?.href): URL | undefined {
  const url = unlessThrown(() => new URL(text, base));
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}

/** A URL with its `{placeholders}` as they were before `URL` encoded them. */
export const templateOf = (url: URL): string =>
  url.href.replace(/(?:%7B|\{)([\w-]+)(?:%7D|\})/gi, (_, name: string) => `{${name}}`);

/** OGC services ignore the case of a parameter's name. */
export function parameterOf(url: URL, name: string): string | undefined {
  return [...url.searchParams].find(([key]) => key.toUpperCase() === name)?.[1];
}

/** Sets parameters, or removes those given as undefined. All others, such as a key, stay as they were written. */
export function withParameters(url: URL, parameters: Record<string, string | undefined>): URL {
  const names = Object.keys(parameters).map((name) => name.toUpperCase());
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !names.includes(pair.split('=')[0].toUpperCase()));
  const added = Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${name}=${encodeURIComponent(value).replace(/%(2C|2F|3A)/g, decodeURIComponent)}`,
  );
  return new URL(`?${[...kept, ...added].join('&')}`, url);
}
