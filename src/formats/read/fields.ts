import type { Element } from '@xmldom/xmldom';
import { LIMITS } from '../../project/limits.js';
import { checkLimit } from '../errors.js';

/** A value in YAML, XML or JSON, in the one form that all three have. Items of a list have no name. */
export interface Field {
  name: string;
  /** Empty for a list or a mapping. */
  text: string;
  children: Field[];
}

/** A parser's node as its text, or as its children with their names. */
type Contents<Node> = string | [name: string, child: Node][];

/** Several times the corners of a hundred checkerboards, which a calibration may list. */
const MAX_VALUES = 200_000;

/** Copies a parser's tree. It counts as it goes, since aliases can make a small tree endless. */
export function toField<Node>(root: Node, contentsOf: (node: Node) => Contents<Node>): Field {
  let count = 0;
  const copy = (name: string, node: Node, depth: number): Field => {
    checkLimit(depth, LIMITS.nesting, 'limit.nesting');
    checkLimit(++count, MAX_VALUES, 'limit.values');
    const contents = contentsOf(node);
    return typeof contents === 'string'
      ? { name, text: contents.trim(), children: [] }
      : { name, text: '', children: contents.map(([key, child]) => copy(key, child, depth + 1)) };
  };
  return copy('', root, 0);
}

export const jsonField = (data: unknown): Field =>
  toField(data, (value): Contents<unknown> => {
    if (Array.isArray(value)) return value.map((item) => ['', item]);
    return value && typeof value === 'object' ? Object.entries(value) : String(value);
  });

export const xmlField = (root: Element): Field =>
  toField(root, (element): Contents<Element> => {
    const children = [...element.childNodes].filter(
      (node) => node.nodeType === node.ELEMENT_NODE,
    ) as Element[];
    if (!children.length) return element.textContent ?? '';
    // OpenCV writes the items of a list as <_>.
    return children.map((child) => [child.tagName === '_' ? '' : child.tagName, child]);
  });

/** The fields of some name at any depth, in the file's order. */
export const fieldsNamed = (root: Field, name: RegExp): Field[] =>
  name.test(root.name) ? [root] : root.children.flatMap((child) => fieldsNamed(child, name));
