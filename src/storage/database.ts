import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { ProjectRecord, StoredFile } from './records.js';

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  /** Kept apart from their project, so that an edit does not write them again. */
  images: { key: [projectKey: string, link: string]; value: StoredFile };
}

type Stores = ['projects', 'images'];
export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<
  Schema,
  Stores,
  Mode
>;

const NAME = 'geo-image-measure';
/** A higher version would lock out the tabs of earlier releases. */
const VERSION = 1;
/** Opening waits forever while another tab holds the database in an upgrade. */
const OPEN_TIMEOUT_MS = 5000;

/** The keys of one project's files. */
export const filesUnder = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, []]);

/** A connection to IndexedDB that opens whenever it is needed. */
export class Database {
  private connection?: Promise<IDBPDatabase<Schema>>;

  /** Runs `work` as one transaction, which writes all or nothing. Transactions run in the order of the calls. */
  async transact<Mode extends 'readonly' | 'readwrite', Result>(
    mode: Mode,
    work: (transaction: Transaction<Mode>) => Promise<Result>,
  ): Promise<Result> {
    const connection = (this.connection ??= this.open());
    let transaction: Transaction<Mode>;
    try {
      transaction = (await connection).transaction<Stores, Mode>(['projects', 'images'], mode);
    } catch (error) {
      // Safari drops connections without telling, so the next call opens a new one.
      if (this.connection === connection) this.close();
      throw error;
    }
    try {
      return (await Promise.all([work(transaction), transaction.done]))[0];
    } catch (error) {
      try {
        transaction.abort();
      } catch {
        // The failed request has ended it already.
      }
      // The transaction's own error tells a full store from the abort that follows it.
      await transaction.done.catch(() => undefined);
      throw transaction.error ?? error;
    }
  }

  /** Transactions that have been asked for still complete. */
  close(): void {
    this.connection?.then((connection) => connection.close()).catch(() => undefined);
    this.connection = undefined;
  }

  private open(): Promise<IDBPDatabase<Schema>> {
    return new Promise((resolve, reject) => {
      const opening = openDB<Schema>(NAME, VERSION, {
        upgrade(database) {
          database.createObjectStore('projects');
          database.createObjectStore('images');
        },
        blocking: () => this.close(),
        terminated: () => this.close(),
      });
      const timer = setTimeout(() => reject(new DOMException('', 'TimeoutError')), OPEN_TIMEOUT_MS);
      opening.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
