import { DOMParser, type Document, type Element } from '@xmldom/xmldom';
import { LIMITS } from '../../project/limits.js';
import { broken, checkLimit } from '../errors.js';
import { decodeText } from '../text.js';
import { checkNesting } from './nesting.js';

export const elementsIn = (parent: Pick<Element, 'getElementsByTagNameNS'>, name: string): Element[] => [
  ...parent.getElementsByTagNameNS('*', name),
];

export const textIn = (parent: Element | undefined, name: string): string =>
  (parent && elementsIn(parent, name)[0]?.textContent?.trim()) || '';

/** Programs forget to declare these, and so does Google Earth itself. */
const FORGOTTEN = {
  atom: 'http://www.w3.org/2005/Atom',
  gx: 'http://www.google.com/kml/ext/2.2',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
};
/** Far more than any real file has. */
const MAX_PREFIXES = 100;
/** The namespaces of KML and GPX, but not of their extensions. */
const OWN_NAMESPACE = /xmlns:([\w.-]+)\s*=\s*["'][^"']*\/(?:kml|GPX)\/[\d./]+["']/g;

/** A namespace for each prefix in use. INSPIRE's services declare theirs only in a DTD, which is not read. */
function standInNamespaces(text: string): Record<string, string> {
  const used = new Set(
    text.match(/(?<=<)[a-z_][\w.-]{0,40}(?=:)|(?<=\s)[a-z_][\w.-]{0,40}(?=:[\w.-]{1,60}=["'])/gi),
  );
  const prefixes = [...used].filter((prefix) => !/^xml(ns)?$/.test(prefix)).slice(0, MAX_PREFIXES);
  return {
    ...Object.fromEntries(prefixes.map((prefix) => [prefix, `urn:undeclared:${prefix}`])),
    ...FORGOTTEN,
  };
}

/** The library that reads KML and GPX knows their tags only without a prefix. */
function withoutOwnPrefixes(text: string): string {
  const root = /<([\w.-]+):(kml|gpx)\b/.exec(text);
  const own = new Set([...text.matchAll(OWN_NAMESPACE), ...(root ? [root] : [])].map(([, prefix]) => prefix));
  if (!own.size) return text;
  return text.replace(/(?<=<\/?)([\w.-]+):/g, (found, prefix: string) => (own.has(prefix) ? '' : found));
}

/** Parses XML alike in browsers and in Node. It expands no entities of a file's own and fetches nothing. */
export function parseXml(bytes: Uint8Array): Document {
  checkLimit(bytes.length / 1e6, LIMITS.textBytes / 1e6, 'limit.text');
  const text = withoutOwnPrefixes(decodeText(bytes).trim());
  const step = (tag: string): number => (/^<[!?]|\/>$/.test(tag) ? 0 : tag[1] === '/' ? -1 : 1);
  // HTML in a description need not close its tags.
  checkNesting(text.replace(/<!\[CDATA\[.*?(\]\]>|$)|<!--.*?(-->|$)/gs, ''), /<[^<>]*>/g, step);
  try {
    return new DOMParser({ onError: () => undefined, xmlns: standInNamespaces(text) }).parseFromString(
      text,
      'text/xml',
    );
  } catch (error) {
    throw broken('read.badXml', { reason: (error as Error).message.split('\n')[0].slice(0, 120) });
  }
}
