import { changed, newId } from '../project/edits.js';
import type { EmbeddedFile } from '../project/embedded-file.js';
import { filesOf, withFilesReplaced } from '../project/files.js';
import type { Project } from '../project/types.js';
import { Database, filesUnder, type Transaction } from './database.js';
import { LocalValues } from './local.js';
import {
  describeSetAside,
  fromRecord,
  fromStoredFile,
  isEmpty,
  isSameWork,
  newSetAsideKey,
  projectIn,
  setAsidePrefix,
  STORED_LINK,
  toStoredFile,
  type LinkedFiles,
  type ProjectRecord,
  type Saved,
  type SetAside,
} from './records.js';

export type Loaded = Saved & { record: ProjectRecord };

/**
 * - `stored`: it is under the storage key.
 * - `set-aside`: other work is under the key, so this was set aside.
 * - `outdated`: other work is under the key, and this tab has no edits to keep.
 */
export type SaveOutcome = 'stored' | 'set-aside' | 'outdated';

export interface SaveOptions {
  /** Whether the work differs from what was loaded, last stored, or given by the page. */
  isEdited: boolean;
  /** Whether the user chose other units since then. If not, another tab's choice stays. */
  hasNewUnits?: boolean;
  /** Other work under the key is set aside to make way. */
  replace?: boolean;
}

/**
 * The project under one storage key, and the work that was set aside beside it. It never overwrites work that
 * another tab or element has stored.
 */
export class ProjectStore {
  private readonly database = new Database();
  /** Copies without pictures, for when IndexedDB fails or may not get to finish. They count as set aside. */
  private readonly backups: LocalValues;
  private readonly links = new WeakMap<EmbeddedFile, string>();
  /** The record that this tab's work builds on. */
  private base?: ProjectRecord;
  /** Starts each revision written here, so that a save can follow one that has not reported back yet. */
  private writerId = newId();
  private ownKey?: string;

  constructor(readonly key: string) {
    this.backups = new LocalValues('backup', key);
  }

  /** Where this tab's work is set aside. Later saves update that one entry. */
  get setAsideKey(): string {
    return (this.ownKey ??= newSetAsideKey(this.key));
  }

  /**
   * Reads the stored project, or one that was set aside.
   * @throws UnreadableError
   */
  async load(key = this.key): Promise<Loaded | undefined> {
    const backup = this.backups.read(key) as ProjectRecord | undefined;
    const reading = this.database.transact('readonly', (transaction) =>
      Promise.all([
        transaction.objectStore('projects').get(key),
        // A backup has no files of its own, but the stored project may have the same ones.
        readFiles(transaction, backup ? [this.key, key] : [key]),
      ]),
    );
    const [stored, files = new Map()] = await (backup ? reading.catch(() => []) : reading);
    const record = newerOf(stored, backup);
    if (record === undefined) return undefined;
    // A data URL keeps no link, so the next save replaces it with bytes.
    for (const [link, file] of files) if (typeof file !== 'string') this.links.set(file, link);
    return { ...fromRecord(record, files), record };
  }

  /** The editor now shows what was loaded. Whatever this tab had set aside stays so. */
  buildOn({ record }: Loaded): void {
    this.base = record;
    this.writerId = newId();
    this.ownKey = undefined;
  }

  /** Whether another tab has stored other work since this one last loaded or saved. */
  isOutdated(): Promise<boolean> {
    return this.database.transact('readonly', async (transaction) =>
      this.isOtherWork(await transaction.objectStore('projects').get(this.key)),
    );
  }

  async save(saved: Saved, { isEdited, hasNewUnits, replace }: SaveOptions): Promise<SaveOutcome> {
    const record = this.toRecord(saved);
    const files = new Map(filesOf(saved.project).map((file) => [this.linkTo(file), file]));
    const { key, setAsideKey } = this;
    const outcome = await this.database.transact('readwrite', async (transaction): Promise<SaveOutcome> => {
      const projects = transaction.objectStore('projects');
      const present = await projects.get(key);
      const isTaken = this.isOtherWork(present) && !isSameWork(projectIn(present), record.project);
      if (isTaken && isEdited && !replace) {
        await write(transaction, setAsideKey, record, files);
        return 'set-aside';
      }
      await erase(transaction, setAsideKey);
      if (isTaken && !replace) {
        const project = hasNewUnits && projectIn(present);
        if (project) await projects.put({ ...present!, project: withUnits(project, saved.project) }, key);
        return 'outdated';
      }
      if (isTaken) await copy(transaction, key, newSetAsideKey(key));
      else if (present && !hasNewUnits) record.project = withUnits(record.project, present.project);
      if (!isTaken && !isEdited) {
        record.revision = present?.revision ?? record.revision;
        record.isUnedited = !this.hasStoredWork && (!present || present.isUnedited);
      }
      await write(transaction, key, record, files);
      return 'stored';
    });
    if (outcome === 'stored') this.base = record;
    return outcome;
  }

  /** Sets the work aside at once, without its pictures. Returns whether there was room. */
  backUp(saved: Saved): boolean {
    return this.backups.tryWrite(this.setAsideKey, this.toRecord(saved));
  }

  removeBackup(): void {
    this.backups.remove(this.setAsideKey);
  }

  /** The newest first. Where IndexedDB fails, only the backups are listed. */
  async listSetAside(): Promise<SetAside[]> {
    const prefix = setAsidePrefix(this.key);
    const [present, keys = [], stored = []] = await this.database
      .transact('readonly', (transaction) => {
        const projects = transaction.objectStore('projects');
        const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
        return Promise.all([projects.get(this.key), projects.getAllKeys(range), projects.getAll(range)]);
      })
      .catch(() => []);
    const records = new Map<string, ProjectRecord | undefined>(keys.map((key, i) => [key, stored[i]]));
    for (const [key, backup] of Object.entries(this.backups.readAll()) as [string, ProjectRecord][]) {
      // The save that it stood in for did finish.
      if (isSameWork(projectIn(backup), projectIn(present))) this.backups.remove(key);
      else records.set(key, newerOf(records.get(key), backup));
    }
    return [...records]
      .flatMap(([key, record]) => describeSetAside(this.key, key, record) ?? [])
      .sort((one, other) => other.time.getTime() - one.time.getTime());
  }

  async removeSetAside(key: string): Promise<void> {
    const hadBackup = this.backups.read(key) !== undefined;
    this.backups.remove(key);
    const erasing = this.database.transact('readwrite', (transaction) => erase(transaction, key));
    await (hadBackup ? erasing.catch(() => undefined) : erasing);
  }

  /** A later call opens it again. */
  close(): void {
    this.database.close();
  }

  private get hasStoredWork(): boolean {
    return !!this.base && !this.base.isUnedited;
  }

  private isOtherWork(present?: ProjectRecord): boolean {
    if (present === undefined) return false;
    const revision = String(present?.revision);
    if (revision === this.base?.revision || revision.startsWith(this.writerId)) return false;
    // Earlier releases write a new revision for a mere change of view, so the content decides.
    const project = projectIn(present);
    if (!project) return true;
    if (present.isUnedited || (isEmpty(project) && !this.hasStoredWork)) return false;
    return !isSameWork(project, projectIn(this.base));
  }

  private toRecord(saved: Saved): ProjectRecord {
    const project = withFilesReplaced(saved.project, (file) => this.linkTo(file));
    return { ...saved, project, revision: `${this.writerId}-${newId()}`, time: Date.now() };
  }

  private linkTo(file: EmbeddedFile): string {
    if (!this.links.has(file)) this.links.set(file, STORED_LINK + newId());
    return this.links.get(file)!;
  }
}

const withUnits = (project: Project, { units }: Project): Project => changed(project, { units });

const newerOf = (stored?: ProjectRecord, backup?: ProjectRecord): ProjectRecord | undefined =>
  backup && (backup.time ?? 0) >= (stored?.time ?? 0) ? backup : stored;

async function readFiles(
  transaction: Transaction<'readonly'>,
  keys: readonly string[],
): Promise<LinkedFiles> {
  const images = transaction.objectStore('images');
  const entries = keys.map(filesUnder).map(async (range) => {
    const [links, files] = await Promise.all([images.getAllKeys(range), images.getAll(range)]);
    return links.map(([, link], i) => [link, fromStoredFile(files[i])] as const);
  });
  return new Map((await Promise.all(entries)).flat());
}

/** Writes only the files that are new, and deletes those that the record no longer links to. */
async function write(
  transaction: Transaction,
  key: string,
  record: ProjectRecord,
  files: ReadonlyMap<string, EmbeddedFile>,
): Promise<void> {
  const images = transaction.objectStore('images');
  const stored = new Set((await images.getAllKeys(filesUnder(key))).map(([, link]) => link));
  for (const link of stored) if (!files.has(link)) await images.delete([key, link]);
  for (const [link, file] of files) if (!stored.has(link)) await images.put(toStoredFile(file), [key, link]);
  await transaction.objectStore('projects').put(record, key);
}

/** Copies a record and its files as they are, since they may be unreadable. */
async function copy(transaction: Transaction, from: string, to: string): Promise<void> {
  const [projects, images] = [transaction.objectStore('projects'), transaction.objectStore('images')];
  await projects.put((await projects.get(from))!, to);
  for (const key of await images.getAllKeys(filesUnder(from)))
    await images.put((await images.get(key))!, [to, key[1]]);
}

async function erase(transaction: Transaction, key: string): Promise<void> {
  await Promise.all([
    transaction.objectStore('projects').delete(key),
    transaction.objectStore('images').delete(filesUnder(key)),
  ]);
}
