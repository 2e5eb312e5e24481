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

/** Parses XML alike in browsers and in Node. It expands no entities of a file's own and fetches nothing. */
export function parseXml(bytes: Uint8Array): Document {
  checkLimit(bytes.length / 1e6, LIMITS.textBytes / 1e6, 'limit.text');
  const text = decodeText(bytes).trim();
  const step = (tag: string): number => (/^<[!?]|\/>$/.test(tag) ? 0 : tag[1] === '/' ? -1 : 1);
  // HTML in a description need not close its tags.
  checkNesting(text.replace(/<!\[CDATA\[.*?(\]\]>|$)|<!--.*?(-->|$)/gs, ''), /<[^<>]*>/g, step);
  // Google Earth itself forgets to declare these.
  const xmlns = { gx: 'http://www.google.com/kml/ext/2.2', xsi: 'http://www.w3.org/2001/XMLSchema-instance' };
  try {
    return new DOMParser({ onError: () => undefined, xmlns }).parseFromString(text, 'text/xml');
  } catch (error) {
    throw broken('read.badXml', { reason: (error as Error).message.split('\n')[0].slice(0, 120) });
  }
}
