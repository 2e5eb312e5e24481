import { emptyProject, hasWork, withSheetsAdded } from '../project/edits.js';
import { linksOf } from '../project/files.js';
import type { Project } from '../project/types.js';
import { LocalValues, type SessionValues } from '../storage/local.js';
import { isEmpty, isSameWork, UnreadableError, type Saved } from '../storage/records.js';
import { ProjectStore, type Loaded, type SaveOutcome } from '../storage/store.js';
import { observed, type Changes } from './changes.js';
import { downloadExport } from './exporting.js';
import type { StorageHost } from './file-host.js';
import type { NoticeAction } from './notices.js';
import { downloadUnreadable, SetAsideProjects } from './set-aside.js';

/** Why the work is not under its storage key, and what is kept of it instead. */
interface Fault {
  code: 'storage-conflict' | 'storage-unreadable' | 'storage-full' | 'storage-blocked';
  kept?: 'set-aside' | 'backup';
}

const faultOf = (error: unknown, kept?: Fault['kept']): Fault => ({
  code: (error as Error | null)?.name === 'QuotaExceededError' ? 'storage-full' : 'storage-blocked',
  kept,
});

const isSameSnapshot = (one: Saved, other?: Saved): boolean =>
  one.project === other?.project &&
  one.sheetId === other.sheetId &&
  one.allowed?.length === other.allowed?.length;

/** Keeps the project in the browser. What it cannot store it sets aside, and it tells the user so. */
export class Autosave {
  /** The `src` or `project-url` that the project has taken in. */
  source?: string;
  readonly setAside: SetAsideProjects;
  private readonly store: ProjectStore;
  private readonly sessionStore: LocalValues;
  @observed private isRestored = false;
  @observed private writes: readonly Promise<void>[] = [];
  @observed private projectFault?: Fault;
  @observed private sessionFault?: Fault;
  /** Why the stored project did not open, for as long as it is under the key. */
  private unreadable?: UnreadableError;
  /** The project as it was last loaded, stored, or given by the page. Only edits since then can be lost. */
  private baseline?: Project;
  /** The editor's state when it was last looked at, and the last such state that a save was started for. */
  private latest?: Saved;
  private attempted?: Saved;
  private storedSession: SessionValues = {};
  private seenLoads = 0;
  private isKeyChanging = false;
  private isPageOpening = false;
  /** Set while the element is on the page and uses this storage key. */
  private pageListeners?: AbortController;
  private hasAskedToPersist = false;

  constructor(
    readonly changes: Changes,
    private readonly host: StorageHost,
    key: string,
  ) {
    this.store = new ProjectStore(key);
    this.sessionStore = new LocalValues('session', key);
    this.setAside = new SetAsideProjects(changes, host, this.store);
  }

  get state(): 'waiting' | 'saving' | 'saved' | 'aside' | 'failed' {
    const { fault } = this;
    if (!this.isRestored) return 'waiting';
    if (fault) return fault.kept === 'set-aside' ? 'aside' : 'failed';
    return this.writes.length ? 'saving' : 'saved';
  }

  /** Brings back what was saved. Sheets that the editor has besides are kept. */
  async restore(): Promise<void> {
    const { host } = this;
    const loaded = await this.load();
    if (loaded) {
      const known = new Set(loaded.project.sheets.map(({ id }) => id));
      const sheets = host.project.sheets.filter(
        (sheet) => !known.has(sheet.id) && (sheet.image || hasWork(sheet)),
      );
      this.show(loaded, sheets.length ? withSheetsAdded(loaded.project, { sheets }).project : loaded.project);
    }
    this.storedSession = this.sessionStore.readAll();
    host.session.values = { ...this.storedSession, ...host.session.values };
    if (!loaded && isEmpty(host.project) && !host.project.units) this.attempted = this.takeSnapshot();
    this.isRestored = true;
    void this.setAside.refresh();
  }

  /** Saves if anything has changed. It waits for a drag or a running write, and the next write takes all since. */
  sync(): void {
    this.listenToPage();
    this.takeSnapshot();
    if (this.isPageOpening) setTimeout(() => this.pageListeners && this.saveChanges());
    else if (!this.writes.length && !this.host.dragging) this.saveChanges();
  }

  /**
   * Runs `open`, which brings in what the page declares for a blank project. Until the user edits that, it need
   * not be saved: the page will give it again. Meanwhile each save waits for a timer, so that none stores it as an edit.
   */
  async openUnedited(open: () => Promise<void>): Promise<void> {
    this.isPageOpening = true;
    await open().finally(() => (this.isPageOpening = false));
    if (this.writes.length || !this.attempted || this.isEdited(this.attempted.project)) return;
    this.attempted = this.takeSnapshot();
    this.baseline = this.attempted.project;
  }

  /** Saves what is left, and lets go of the database and the page. `sync` takes both up again. */
  async close(): Promise<void> {
    this.pageListeners?.abort();
    this.pageListeners = undefined;
    await this.finishSaving();
    this.store.close();
  }

  /** From now on, a project that the page puts in place belongs under the next key. */
  expectKeyChange(): void {
    this.isKeyChanging = true;
  }

  /** Closes, and empties the editor if its work is safe under this key. Otherwise the work moves to the next one. */
  async makeWay(): Promise<void> {
    const { host } = this;
    await this.close();
    if (this.isSafe && this.projectFault?.kept)
      host.notices.show({ topic: 'set-aside', text: host.i18n.t('setAside.underLastKey') });
    if (this.isReplaced || this.isSafe) host.session.values = {};
    if (!this.isReplaced && this.isSafe) host.load(emptyProject());
  }

  /** Says why the work is not saved, and offers the ways on. */
  remind(): void {
    const { fault, host, unreadable } = this;
    if (!fault) return;
    const actions: NoticeAction[] = [];
    const replace = (): Promise<void> => this.replaceStored();
    if (fault.code === 'storage-conflict')
      actions.push(
        { label: 'storage.loadTheirs', run: () => this.loadStored() },
        { label: 'storage.keepMine', run: replace },
      );
    if (fault.code === 'storage-unreadable')
      actions.push(
        { label: 'storage.downloadStored', run: () => downloadUnreadable(unreadable!) },
        { label: 'storage.setAside', run: replace },
      );
    actions.push({ label: 'storage.download', run: () => downloadExport(host, 'zip') });
    const lines = [host.i18n.t(`fault.${fault.code}`, { reason: unreadable ?? '' })];
    if (fault.kept === 'backup') lines.push(host.i18n.t('storage.backedUp'));
    host.notices.fail('storage', { code: fault.code, message: lines.join('\n') }, actions);
  }

  private get fault(): Fault | undefined {
    return this.projectFault ?? this.sessionFault;
  }

  /** Whether all edits up to the last save are kept whole, under the key or set aside. */
  private get isSafe(): boolean {
    const { projectFault, attempted } = this;
    return projectFault?.kept === 'set-aside' || !attempted || !this.isEdited(attempted.project);
  }

  /** The editor's project is that of the next storage key. */
  private get isReplaced(): boolean {
    return this.isKeyChanging && this.host.loads !== this.seenLoads;
  }

  private isEdited(project: Project): boolean {
    return this.baseline ? !isSameWork(project, this.baseline) : !isEmpty(project);
  }

  private takeSnapshot(): Saved {
    if (this.latest && this.isReplaced) return this.latest;
    const { project, sheet, pictures, loads } = this.host;
    const allowed = linksOf(project).filter((url) => pictures.allowed.has(url));
    this.seenLoads = loads;
    return (this.latest = { project, sheetId: sheet.id, source: this.source, allowed });
  }

  private async load(): Promise<Loaded | undefined> {
    try {
      return await this.store.load();
    } catch (error) {
      if (error instanceof UnreadableError) this.unreadable = error;
      this.setFault('projectFault', error instanceof UnreadableError ? { code: error.code } : faultOf(error));
      return undefined;
    }
  }

  private show(loaded: Loaded, project = loaded.project): void {
    const { host } = this;
    this.store.buildOn(loaded);
    this.baseline = loaded.project;
    this.source = loaded.source;
    this.unreadable = undefined;
    host.pictures.allow(loaded.allowed ?? []);
    host.load(project, loaded.sheetId);
    this.seenLoads = host.loads;
    this.attempted = { ...this.takeSnapshot(), project: loaded.project };
    this.setFault('projectFault', undefined);
  }

  private saveChanges(): void {
    if (!this.isRestored) return;
    this.saveSession();
    const snapshot = this.takeSnapshot();
    if (!isSameSnapshot(snapshot, this.attempted)) void this.save(snapshot);
  }

  /** Saves without waiting for anything. The page may be gone before that write ends, so edits are backed up too. */
  private flush(): void {
    this.saveChanges();
    const snapshot = this.takeSnapshot();
    if (this.writes.length && this.isEdited(snapshot.project)) this.store.backUp(snapshot);
  }

  private async finishSaving(): Promise<void> {
    // As in `sync`: otherwise the page's own picture would be saved, or set aside, as the user's edit.
    if (this.isPageOpening) await new Promise((resolve) => setTimeout(resolve));
    for (this.flush(); this.writes.length; this.flush()) await Promise.all(this.writes);
  }

  private saveSession(): void {
    const { values } = this.host.session;
    if (values === this.storedSession) return;
    try {
      this.sessionStore.update(this.storedSession, values);
      this.storedSession = values;
      this.setFault('sessionFault', undefined);
    } catch (error) {
      this.setFault('sessionFault', this.sessionFault ?? faultOf(error));
    }
  }

  private save(snapshot: Saved, replace = false): Promise<void> {
    const { project } = (this.attempted = snapshot);
    const hasNewUnits = project.units !== this.baseline?.units;
    // The write leaves the list in the same step as its result is noted, so that the state is never wrongly "saved".
    const end = (): void => void (this.writes = this.writes.filter((other) => other !== write));
    const write = this.store.save(snapshot, { isEdited: this.isEdited(project), hasNewUnits, replace }).then(
      (outcome) => {
        end();
        this.onSaved(project, outcome);
      },
      (error: unknown) => {
        end();
        this.onFailed(error);
      },
    );
    this.writes = [...this.writes, write];
    return write;
  }

  private onSaved(project: Project, outcome: SaveOutcome): void {
    if (project === this.attempted?.project) this.store.removeBackup();
    if (outcome === 'stored') this.unreadable = undefined;
    const code = this.unreadable ? 'storage-unreadable' : 'storage-conflict';
    if (outcome === 'set-aside') {
      this.host.markSaved(undefined);
      this.setFault('projectFault', { code, kept: outcome });
    } else {
      this.baseline = project;
      this.host.markSaved(project);
      this.setFault('projectFault', this.unreadable && { code });
    }
    if (project.sheets.some(hasWork)) this.askToPersist();
    if (outcome === 'outdated') void this.catchUp();
  }

  private onFailed(error: unknown): void {
    const snapshot = this.takeSnapshot();
    const isBackedUp = this.isEdited(snapshot.project) && this.store.backUp(snapshot);
    this.host.markSaved(undefined);
    this.setFault('projectFault', faultOf(error, isBackedUp ? 'backup' : undefined));
  }

  /** Every edit tries again, but a fault is told only once. The status bar keeps showing it. */
  private setFault(part: 'projectFault' | 'sessionFault', next?: Fault): void {
    const before = this.fault;
    this[part] = next;
    const { fault } = this;
    if (fault?.code === before?.code && fault?.kept === before?.kept) return;
    if (fault) this.remind();
    else this.host.notices.clear('storage');
    if (fault?.kept || before?.kept) void this.setAside.refresh();
  }

  /** The user keeps this tab's work, and the stored project is set aside. */
  private async replaceStored(): Promise<void> {
    await this.save(this.takeSnapshot(), true);
    await this.setAside.refresh();
  }

  /** The user takes the stored project. It is loaded only once all of this tab's work is set aside. */
  private async loadStored(): Promise<void> {
    // Another tab may have deleted the entry, so it is written once more.
    this.attempted = undefined;
    await this.finishSaving();
    const { project } = this.host;
    const loaded = this.isSafe ? await this.load() : undefined;
    if (project !== this.host.project) return this.loadStored();
    if (loaded) this.show(loaded);
    await this.setAside.refresh();
  }

  /** A tab without edits of its own takes over what other tabs have stored, so that its next edit is no conflict. */
  private async catchUp(): Promise<void> {
    if (!this.pageListeners) return;
    const { host, baseline } = this;
    const isIdle = (): boolean =>
      this.state === 'saved' &&
      this.baseline === baseline &&
      !(host.dragging || host.tool.busy || this.isKeyChanging || this.isEdited(host.project));
    // A store that fails now is reported by the next save.
    const isOutdated = isIdle() && (await this.store.isOutdated().catch(() => false));
    const loaded = isOutdated ? await this.load() : undefined;
    if (loaded && isIdle()) this.show({ ...loaded, sheetId: host.sheet.id });
    await this.setAside.refresh();
  }

  private listenToPage(): void {
    if (this.pageListeners) return;
    const { signal } = (this.pageListeners = new AbortController());
    // Entering and leaving the back/forward cache are changes of visibility too.
    const onVisibility = (): void => {
      // The user may have made room meanwhile.
      if (this.state === 'failed') this.attempted = undefined;
      this.flush();
      if (!document.hidden) void this.catchUp();
    };
    document.addEventListener('visibilitychange', onVisibility, { signal });
    // Older Safari reports only this when a page is left.
    addEventListener('pagehide', () => this.flush(), { signal });
  }

  /** Otherwise a browser that is short of room may clear the store. Firefox asks the user, so it waits for work. */
  private askToPersist(): void {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    // After a refusal the store works as before, and the user can do nothing about it.
    globalThis.navigator?.storage?.persist?.().catch(() => undefined);
  }
}
