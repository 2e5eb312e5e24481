import { EmbeddedFile } from './embedded-file.js';

const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Whether two JSON values are equal, whatever the order of their keys. */
export function isSameData(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (one instanceof EmbeddedFile) return other instanceof EmbeddedFile && one.equals(other);
  if (!isContainer(one) || !isContainer(other)) return false;
  if (Array.isArray(one) !== Array.isArray(other)) return false;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, i) => isSameData(item, other[i]));
  for (const key in one) if (!isSameData(one[key], other[key])) return false;
  for (const key in other) if (!Object.hasOwn(one, key) && other[key] !== undefined) return false;
  return true;
}

/** A deep copy of a JSON value. Unlike `structuredClone` it shares strings, which can be whole images. */
export function copyData<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyData) as Value;
  if (!isContainer(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyData(part)])) as Value;
}

/** Whether two lists hold the very same items, in the same order. */
export const isSameList = (one: readonly unknown[], other: readonly unknown[]): boolean =>
  one.length === other.length && one.every((item, i) => item === other[i]);
