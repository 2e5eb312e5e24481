import { hasWork, withSheetsAdded } from '../project/edits.js';
import { linksOf } from '../project/files.js';
import type { Project } from '../project/types.js';
import { LocalValues, type SessionValues } from '../storage/local.js';
import { ConflictError, ProjectStore, UnreadableError, type Saved } from '../storage/store.js';
import { observed, type Changes } from './changes.js';
import { download } from './download.js';
import { downloadExport } from './exporting.js';
import type { ReadHost, WriteHost } from './file-host.js';
import type { NoticeAction } from './notices.js';
import type { SessionState } from './session-state.js';
import { SetAsideProjects } from './set-aside.js';

export type AutosaveHost = ReadHost &
  WriteHost & { readonly dragging: boolean; readonly session: SessionState };

/** Keeps the project in the browser, and tells the user whenever it cannot. */
export class Autosave {
  /** The `src` or `project-url` that the project has taken in. */
  source?: string;
  @observed state: 'waiting' | 'saving' | 'saved' | 'failed' = 'waiting';
  readonly setAside: SetAsideProjects;
  private readonly store: ProjectStore;
  private readonly sessionStore: LocalValues;
  private storedSession: SessionValues = {};
  private attempted?: { project: Project; sheetId: string; allowed: number };
  private writing?: Promise<void>;
  /** Why saving has stopped. */
  private fault?: unknown;
  private hasAskedToPersist = false;

  constructor(
    readonly changes: Changes,
    private readonly host: AutosaveHost,
    key: string,
  ) {
    this.store = new ProjectStore(key);
    this.sessionStore = new LocalValues('session', key);
    this.setAside = new SetAsideProjects(changes, host, this.store);
  }

  /** Brings back what was saved. Sheets that the editor has besides are kept. */
  async restore({ merge = true } = {}): Promise<void> {
    try {
      const saved = await this.store.load();
      if (saved) this.take(saved, merge);
      this.succeed();
    } catch (error) {
      this.fail(error);
    }
    this.storedSession = this.sessionStore.readAll();
    this.host.session.values = { ...this.storedSession, ...this.host.session.values };
    if (!this.fault || this.isHeld) await this.setAside.refresh();
  }

  /** Saves if anything has changed. One write runs at a time, and the next takes all since. */
  sync(): void {
    if (this.state !== 'waiting') this.saveSession();
    const [now, last] = [this.present, this.attempted];
    if (this.state === 'waiting' || this.writing || this.host.dragging) return;
    if (now.project === last?.project && now.sheetId === last.sheetId && now.allowed === last.allowed) return;
    this.attempted = now;
    if (!this.isHeld) void this.save();
  }

  /** Until the user edits, a project that the page gave need not be saved: the page will give it again. */
  skipPresent(): void {
    this.attempted = this.present;
  }

  async close(): Promise<void> {
    this.sync();
    while (this.writing) await this.writing;
    this.store.close();
  }

  /** Says why saving has stopped, and offers the ways on. */
  remind(): void {
    const { fault, host } = this;
    const mine: NoticeAction = { label: 'storage.download', run: () => downloadExport(host, 'zip') };
    const replace = (label: NoticeAction['label']): NoticeAction => ({
      label,
      run: () => this.replaceStored(),
    });
    if (fault instanceof ConflictError) {
      const theirs: NoticeAction = { label: 'storage.loadTheirs', run: () => this.loadStored() };
      host.notices.fault('storage', 'storage-conflict', {}, [theirs, replace('storage.keepMine'), mine]);
    } else if (fault instanceof UnreadableError) {
      const run = (): void =>
        download(new Blob([fault.content()], { type: 'application/json' }), 'stored.measure.json');
      const actions: NoticeAction[] = [{ label: 'storage.downloadStored', run }, replace('storage.setAside')];
      host.notices.fault('storage', 'storage-unreadable', { reason: fault.message }, actions);
    } else {
      const isFull = (fault as Error | null)?.name === 'QuotaExceededError';
      host.notices.fault('storage', isFull ? 'storage-full' : 'storage-blocked', {}, [mine]);
    }
  }

  private get present(): NonNullable<Autosave['attempted']> {
    const { project, sheet, pictures } = this.host;
    return { project, sheetId: sheet.id, allowed: pictures.allowed.size };
  }

  private get record(): Saved {
    const { project, sheet, pictures } = this.host;
    const allowed = linksOf(project).filter((url) => pictures.allowed.has(url));
    return { project, sheetId: sheet.id, source: this.source, allowed };
  }

  /** What is stored must not be replaced until the user says so. */
  private get isHeld(): boolean {
    return this.fault instanceof ConflictError || this.fault instanceof UnreadableError;
  }

  private saveSession(): void {
    const [before, { values }] = [this.storedSession, this.host.session];
    this.storedSession = values;
    try {
      this.sessionStore.update(before, values);
    } catch (error) {
      this.fail(error);
    }
  }

  private take(saved: Saved, merge: boolean): void {
    const { host } = this;
    const known = new Set(saved.project.sheets.map(({ id }) => id));
    const sheets = host.project.sheets.filter(
      ({ id, image, measurements }) => merge && !known.has(id) && (image || measurements.length),
    );
    host.pictures.allow(saved.allowed ?? []);
    this.source = saved.source;
    host.load(
      sheets.length ? withSheetsAdded(saved.project, { sheets }).project : saved.project,
      saved.sheetId,
    );
    if (!sheets.length) this.skipPresent();
  }

  /** Of two rival projects, the one that gives way is set aside. */
  private async replaceStored(): Promise<void> {
    await this.save({ setAside: true });
    await this.setAside.refresh();
  }

  private async loadStored(): Promise<void> {
    await this.store.setAside(this.record);
    await this.restore({ merge: false });
  }

  private save(options?: { setAside: boolean }): Promise<void> {
    const { host, record } = this;
    if (this.state === 'saved') this.state = 'saving';
    const onSaved = (): void => {
      host.markSaved(record.project);
      this.succeed();
      if (record.project.sheets.some(hasWork)) this.askToPersist();
    };
    const onFailed = (error: unknown): void => {
      host.markSaved(undefined);
      this.fail(error);
    };
    return (this.writing = this.store
      .save(record, options)
      .then(onSaved, onFailed)
      .finally(() => {
        this.writing = undefined;
        this.sync();
      }));
  }

  /** Otherwise a browser that is short of room may clear the store. Firefox asks the user, so it waits for work. */
  private askToPersist(): void {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    // A refusal leaves the store as it was, and nothing that the user could do about it.
    navigator.storage?.persist?.().catch(() => undefined);
  }

  private succeed(): void {
    this.fault = undefined;
    this.state = 'saved';
    this.host.notices.clear('storage');
  }

  private fail(error: unknown): void {
    const isKnown = this.state === 'failed';
    this.state = 'failed';
    this.fault = error;
    // A full or blocked store is tried at every edit, but said once; the status bar keeps showing it.
    if (!isKnown || this.isHeld) this.remind();
  }
}
