// Small JSON values in `localStorage`. Unlike IndexedDB it writes at once, even while the page is closing.

import { isSameData } from '../project/plain-data.js';
import { unlessThrown } from '../unless-thrown.js';

export type SessionValues = Readonly<Record<string, unknown>>;

/** Of one value. The page shares the storage, which takes about five million characters in all. */
const MAX_CHARACTERS = 2e6;

/** Named JSON values of one kind that belong to one storage key. */
export class LocalValues {
  private readonly prefix: string;

  constructor(kind: 'session' | 'backup' | 'announced', key: string) {
    this.prefix = `geo-image-measure:${kind} ${JSON.stringify(key)} `;
  }

  /** Leaves out what cannot be read. A browser that blocks `localStorage` has nothing in it. */
  readAll(): SessionValues {
    const names = unlessThrown(() =>
      Array.from({ length: localStorage.length }, (_, i) => localStorage.key(i)!),
    )
      ?.filter((name) => name.startsWith(this.prefix))
      .map((name) => name.slice(this.prefix.length));
    const entries = (names ?? []).map((name) => [name, this.read(name)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  read(name: string): unknown {
    return unlessThrown(() => JSON.parse(localStorage.getItem(this.prefix + name)!) as unknown) ?? undefined;
  }

  /** @throws DOMException if the storage is full or blocked. */
  write(name: string, value: unknown): void {
    const text = JSON.stringify(value);
    if (text.length > MAX_CHARACTERS) throw new DOMException('', 'QuotaExceededError');
    localStorage.setItem(this.prefix + name, text);
  }

  /** Returns whether it was written. */
  tryWrite(name: string, value: unknown): boolean {
    try {
      this.write(name, value);
      return true;
    } catch {
      return false;
    }
  }

  remove(name: string): void {
    unlessThrown(() => localStorage.removeItem(this.prefix + name));
  }

  /** Writes only what differs, and removes a value only if no other tab has replaced it since. */
  update(before: SessionValues, after: SessionValues): void {
    for (const name of Object.keys({ ...before, ...after })) {
      if (before[name] === after[name]) continue;
      if (after[name] !== undefined) this.write(name, after[name]);
      else if (isSameData(this.read(name), before[name])) this.remove(name);
    }
  }
}
