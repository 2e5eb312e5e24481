import type { Element } from '@xmldom/xmldom';

/** The elements at a path of local names. Servers differ in their prefixes and namespaces. */
export function elementsAt(parent: Element | undefined, path: string): Element[] {
  const childrenOf = (element: Element, name: string): Element[] =>
    [...element.childNodes].filter((child) => child.localName === name) as Element[];
  return path
    .split('/')
    .reduce((found, name) => found.flatMap((element) => childrenOf(element, name)), parent ? [parent] : []);
}

export const textsAt = (parent: Element | undefined, path: string): string[] =>
  elementsAt(parent, path).map((element) => element.textContent?.trim() ?? '');

export const textAt = (parent: Element | undefined, path: string): string | undefined =>
  textsAt(parent, path)[0] || undefined;

export const numbersAt = (parent: Element | undefined, path: string): number[] =>
  textAt(parent, path)?.split(/\s+/).map(Number) ?? [];
