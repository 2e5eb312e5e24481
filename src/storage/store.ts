import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { CodedError } from '../coded-error.js';
import { newId } from '../project/edits.js';
import { EmbeddedFile } from '../project/embedded-file.js';
import { filesOf, withFilesDecoded, withFilesReplaced, withLinksReplaced } from '../project/files.js';
import { parseProject, ProjectError } from '../project/parse.js';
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

/** What was in the way of a save, and was moved to a key of its own. */
export interface SetAside {
  key: string;
  time: Date;
  /** Absent where it does not open. */
  summary?: { name: string; measurements: number };
}

/** Store 1 held data URLs. */
type StoredFile = { bytes: ArrayBuffer; type: string; name?: string } | string;

interface Schema extends DBSchema {
  projects: { key: string; value: Saved & { revision: string } };
  /** Apart from their project, so that an edit does not write them again. */
  images: { key: [storageKey: string, reference: string]; value: StoredFile };
}

const DATABASE = 'geo-image-measure';
const REFERENCE = 'stored:';
/** Opening waits forever while another tab holds the database in an upgrade. */
const OPEN_TIMEOUT_MS = 5000;

/** Another tab saved since this one last read or wrote. */
export class ConflictError extends CodedError<'storage-conflict'> {}

/** What is stored does not open. `content` gives all of it, as JSON text. */
export class UnreadableError extends CodedError<'storage-unreadable'> {
  constructor(
    cause: Error,
    readonly content: () => string,
  ) {
    super('storage-unreadable', cause.message, { cause });
  }
}

const imagesUnder = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, []]);

const setAsideKey = (key: string, time: Date): string => `${key} (set aside ${time.toISOString()})`;

function toStored({ bytes, type, name }: EmbeddedFile): StoredFile {
  // A view would be stored with all of its buffer.
  const whole = bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice();
  return { bytes: whole.buffer as ArrayBuffer, type, name };
}

const fromStored = (stored: StoredFile): EmbeddedFile | string =>
  typeof stored === 'string'
    ? stored
    : new EmbeddedFile(new Uint8Array(stored.bytes), stored.type, stored.name);

function summaryOf(record?: Saved): SetAside['summary'] {
  try {
    const { sheets } = parseProject(record?.project);
    const measurements = sheets.reduce((sum, sheet) => sum + sheet.measurements.length, 0);
    return { name: sheets.find(({ name }) => name)?.name ?? '', measurements };
  } catch (error) {
    if (error instanceof ProjectError) return undefined;
    throw error;
  }
}

/** One project in IndexedDB. */
export class ProjectStore {
  private database?: Promise<IDBPDatabase<Schema>>;
  /** The revision that this tab's work builds on. */
  private revision?: string;
  private readonly references = new WeakMap<EmbeddedFile, string>();

  constructor(private readonly key: string) {}

  async load(): Promise<Saved | undefined> {
    const transaction = (await this.open()).transaction(['projects', 'images']);
    const [record, keys, stored] = await Promise.all([
      transaction.objectStore('projects').get(this.key),
      transaction.objectStore('images').getAllKeys(imagesUnder(this.key)),
      transaction.objectStore('images').getAll(imagesUnder(this.key)),
    ]);
    if (record === undefined) return undefined;
    const files = new Map(keys.map(([, reference], i) => [reference, fromStored(stored[i])]));
    try {
      const project = withFilesDecoded(
        withLinksReplaced(parseProject(record.project), (link) => files.get(link)),
      );
      // A data URL gets no reference, so the next save replaces it with bytes.
      for (const [reference, file] of files)
        if (typeof file !== 'string') this.references.set(file, reference);
      this.revision = record.revision;
      return { ...record, project, allowed: Array.isArray(record.allowed) ? record.allowed : [] };
    } catch (error) {
      const inlined = (_: string, value: string): string => {
        const file = files.get(value) ?? value;
        return file instanceof EmbeddedFile ? file.dataUrl : file;
      };
      throw new UnreadableError(error as Error, () => JSON.stringify(record?.project ?? record, inlined));
    }
  }

  /** The newest first. Each can be loaded or removed by a store with its key. */
  async listSetAside(): Promise<SetAside[]> {
    const prefix = `${this.key} (set aside `;
    const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
    const { store } = (await this.open()).transaction('projects');
    const [keys, records] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
    return keys
      .map((key, i) => ({
        key,
        time: new Date(key.slice(prefix.length, -1)),
        summary: summaryOf(records[i]),
      }))
      .filter(({ time }) => !Number.isNaN(time.getTime()))
      .reverse();
  }

  /** Keeps a project beside the stored one. */
  async setAside(saved: Saved): Promise<void> {
    const other = new ProjectStore(setAsideKey(this.key, new Date()));
    await other.save(saved).finally(() => other.close());
  }

  async remove(): Promise<void> {
    const transaction = (await this.open()).transaction(['projects', 'images'], 'readwrite');
    await Promise.all([
      transaction.objectStore('projects').delete(this.key),
      transaction.objectStore('images').delete(imagesUnder(this.key)),
      transaction.done,
    ]);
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
        const aside = setAsideKey(this.key, new Date());
        await projects.put(present, aside);
        for (const key of keys) await images.put((await images.get(key))!, [aside, key[1]]);
      }
      const project = withFilesReplaced(saved.project, (file) => this.referenceTo(file));
      const wanted = new Map(filesOf(saved.project).map((file) => [this.referenceTo(file), file]));
      const held = new Set(keys.map(([, reference]) => reference));
      for (const reference of held) if (!wanted.has(reference)) await images.delete([this.key, reference]);
      for (const [reference, file] of wanted)
        if (!held.has(reference)) await images.put(toStored(file), [this.key, reference]);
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

  private referenceTo(file: EmbeddedFile): string {
    if (!this.references.has(file)) this.references.set(file, REFERENCE + newId());
    return this.references.get(file)!;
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
