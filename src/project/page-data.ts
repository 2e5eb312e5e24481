import { LIMITS } from './limits.js';

/** Any JSON value. It belongs to the page: it is stored and exported, and never shown or interpreted. */
export type PageData =
  string | number | boolean | null | PageData[] | { [key: string]: PageData | undefined };

/** Whether JSON would give the value back unchanged. `levels` also ends the search in a cycle. */
function isJson(value: unknown, levels: number): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object') return Number.isFinite(value);
  if (!levels) return false;
  if (Array.isArray(value)) return [...value].every((item) => isJson(item, levels - 1));
  const isPlain = Object.prototype.toString.call(value) === '[object Object]' && !('toJSON' in value);
  return isPlain && Object.values(value).every((item) => item === undefined || isJson(item, levels - 1));
}

export const isPageData = (value: unknown): value is PageData =>
  isJson(value, LIMITS.dataNesting) && JSON.stringify(value).length <= LIMITS.dataCharacters;
