import type { BasemapEntry } from '../basemaps/types.js';

/** `'page'` is the page's `map-style`, or the outlines where it has none. */
export type Choice = 'page' | 'outlines' | 'streets' | 'aerial' | BasemapEntry;

const CHOICE_KEY = 'geo-image-measure:basemap';
const ADDRESSES_KEY = 'geo-image-measure:basemap-addresses';

function read(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return undefined;
  }
}

/** Returns false if the browser refuses to store it. */
function write(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

function isEntry(value: unknown): value is BasemapEntry {
  const { name, url } = Object(value) as Partial<BasemapEntry>;
  return typeof name === 'string' && typeof url === 'string';
}

/** Each page map has a choice of its own. `pageMap` is the URL or the name of its style. */
export function storedChoice(pageMap: string): Choice {
  const stored = read(`${CHOICE_KEY} ${pageMap}`);
  return isEntry(stored) || stored === 'outlines' || stored === 'streets' || stored === 'aerial'
    ? stored
    : 'page';
}

export const storeChoice = (pageMap: string, choice: Choice): void =>
  void write(`${CHOICE_KEY} ${pageMap}`, choice);

function storedAddresses(): BasemapEntry[] {
  const stored = read(ADDRESSES_KEY);
  return Array.isArray(stored) ? stored.filter(isEntry) : [];
}

/** The addresses that the user has pasted on this site. They may hold a key, so they are no part of a project. */
export class AddressList {
  entries: readonly BasemapEntry[] = storedAddresses();
  private isStored = true;

  add(entry: BasemapEntry): void {
    this.change((entries) => (entries.some(({ url }) => url === entry.url) ? entries : [...entries, entry]));
  }

  remove(entry: BasemapEntry): void {
    this.change((entries) => entries.filter(({ url }) => url !== entry.url));
  }

  /** Starts from what is stored, since another tab may have changed that. */
  private change(edit: (entries: readonly BasemapEntry[]) => readonly BasemapEntry[]): void {
    this.entries = edit(this.isStored ? storedAddresses() : this.entries);
    this.isStored = write(ADDRESSES_KEY, this.entries);
  }
}
