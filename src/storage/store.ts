import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { CodedError } from '../coded-error.js';
import { imageUrlsOf, newId, withImageUrls } from '../project/edits.js';
import { parseProject } from '../project/parse.js';
import type { Project } from '../project/types.js';

/** What is kept under a storage key. */
export interface Saved {
  project: Project;
  sheetId?: string;
  /** The `src` or `project-url` that the page had, so that a reload does not open it again. */
  source?: string;
  /** Image URLs that the user or the page agreed to fetch. */
  allowed?: string[];
}

interface Schema extends DBSchema {
  projects: { key: string; value: Saved & { revision: string } };
  /** Data URLs, apart from their project so that an edit does not write them again. */
  images: { key: [storageKey: string, reference: string]; value: string };
}

const DATABASE = 'geo-image-measure';
const REFERENCE = 'stored:';
/** Opening waits forever while another tab holds the database in an upgrade. */
const OPEN_TIMEOUT_MS = 5000;

/** Another tab saved since this one last read or wrote. */
export class ConflictError extends CodedError<'storage-conflict'> {}

/** What is stored does not open. `content` is all of it, as JSON text. */
export class UnreadableError extends CodedError<'storage-unreadable'> {
  constructor(
    cause: Error,
    readonly content: string,
  ) {
    super('storage-unreadable', cause.message, { cause });
  }
}

const imagesUnder = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, []]);

/** One project in IndexedDB. */
export class ProjectStore {
  private database?: Promise<IDBPDatabase<Schema>>;
  /** The revision that this tab's work builds on. */
  private revision?: string;
  private readonly references = new Map<string, string>();

  constructor(private readonly key: string) {}

  async load(): Promise<Saved | undefined> {
    const transaction = (await this.open()).transaction(['projects', 'images']);
    const [record, keys, urls] = await Promise.all([
      transaction.objectStore('projects').get(this.key),
      transaction.objectStore('images').getAllKeys(imagesUnder(this.key)),
      transaction.objectStore('images').getAll(imagesUnder(this.key)),
    ]);
    if (record === undefined) return undefined;
    const images = new Map(keys.map(([, reference], i) => [reference, urls[i]]));
    try {
      const project = withImageUrls(parseProject(record.project), (src) => images.get(src) ?? src);
      images.forEach((url, reference) => this.references.set(url, reference));
      this.revision = record.revision;
      return { ...record, project, allowed: Array.isArray(record.allowed) ? record.allowed : [] };
    } catch (error) {
      const content = JSON.stringify(record?.project ?? record, (_, value) => images.get(value) ?? value);
      throw new UnreadableError(error as Error, content);
    }
  }

  /** With `setAside`, whatever else is stored is not in the way: it moves to a key of its own. */
  async save(saved: Saved, { setAside = false } = {}): Promise<void> {
    const transaction = (await this.open()).transaction(['projects', 'images'], 'readwrite');
    const [projects, images] = [transaction.objectStore('projects'), transaction.objectStore('images')];
    const revision = newId();
    const write = async (): Promise<void> => {
      const [present, keys] = await Promise.all([
        projects.get(this.key),
        images.getAllKeys(imagesUnder(this.key)),
      ]);
      if (present !== undefined && (!this.revision || present?.revision !== this.revision)) {
        if (!setAside) throw new ConflictError('storage-conflict', 'Another tab has saved this project.');
        const aside = `${this.key} (set aside ${new Date().toISOString()})`;
        await projects.put(present, aside);
        for (const key of keys) await images.put((await images.get(key))!, [aside, key[1]]);
      }
      const project = withImageUrls(saved.project, (src) => this.referenceTo(src));
      const [wanted, held] = [imageUrlsOf(project), keys.map(([, reference]) => reference)];
      for (const key of keys) if (!wanted.includes(key[1])) await images.delete(key);
      for (const [url, reference] of this.references) {
        if (!wanted.includes(reference)) this.references.delete(url);
        else if (!held.includes(reference)) await images.put(url, [this.key, reference]);
      }
      await projects.put({ ...saved, project, revision }, this.key);
    };
    const writeOrAbort = write().catch((error: unknown) => {
      try {
        transaction.abort();
      } catch {
        // The failed request has ended it already.
      }
      throw error;
    });
    // The transaction's own error tells a full store from the abort that follows it.
    const [written, committed] = await Promise.allSettled([writeOrAbort, transaction.done]);
    if (written.status === 'rejected' || committed.status === 'rejected') {
      throw (
        transaction.error ??
        (written.status === 'rejected' ? written : (committed as PromiseRejectedResult)).reason
      );
    }
    this.revision = revision;
  }

  /** A later call opens it again. */
  close(): void {
    this.database?.then((database) => database.close()).catch(() => undefined);
    this.database = undefined;
  }

  private referenceTo(src: string): string {
    if (!src.startsWith('data:')) return src;
    if (!this.references.has(src)) this.references.set(src, REFERENCE + newId());
    return this.references.get(src)!;
  }

  private async open(): Promise<IDBPDatabase<Schema>> {
    this.database ??= new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('The database does not answer.')), OPEN_TIMEOUT_MS);
      openDB<Schema>(DATABASE, 1, {
        upgrade(database) {
          database.createObjectStore('projects');
          database.createObjectStore('images');
        },
        blocking: () => this.close(),
        terminated: () => this.close(),
      })
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
    try {
      return await this.database;
    } catch (error) {
      this.database = undefined;
      throw error;
    }
  }
}
