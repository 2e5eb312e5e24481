import type { Element } from '@xmldom/xmldom';
import { isLoadFailure, loadModule } from '../../load-module.js';
import { refusal } from '../failure.js';

export type Json = Record<string, unknown>;

/** A server's description of its service. It has neither `json` nor `xml` if it is something else, such as a picture. */
export interface Description {
  /** Where it came from, after redirects. */
  url: URL;
  json?: Json;
  xml?: Element;
}

export async function download(url: URL, signal: AbortSignal): Promise<Description> {
  const unreachable = (cause: unknown): never => {
    signal.throwIfAborted();
    throw refusal(url.host, 0, cause);
  };
  const response = await fetch(url, { signal }).catch(unreachable);
  if (!response.ok) throw refusal(url.host, response.status);
  const bytes = new Uint8Array(await response.arrayBuffer().catch(unreachable));
  return { url: new URL(response.url || url), ...(await parse(bytes)) };
}

/** Tells JSON from XML by the content, since servers label them with many media types. */
async function parse(bytes: Uint8Array): Promise<Pick<Description, 'json' | 'xml'>> {
  const text = new TextDecoder().decode(bytes).trimStart();
  try {
    if (text.startsWith('{')) return { json: JSON.parse(text) as Json };
    if (!text.startsWith('<')) return {};
    const { parseXml } = await loadModule(() => import('../../formats/read/xml.js'));
    return { xml: parseXml(bytes).documentElement ?? undefined };
  } catch (cause) {
    if (isLoadFailure(cause)) throw cause;
    return {};
  }
}
