import { imageUrlsOf, withSheetsAdded } from '../project/edits.js';
import type { Project } from '../project/types.js';
import { ConflictError, ProjectStore, UnreadableError, type Saved } from '../storage/store.js';
import type { Editor } from './editor.js';
import type { NoticeAction } from './notices.js';
import { download, downloadProject } from './saving.js';

/** Keeps an editor's project in the browser, and tells the user whenever it cannot. */
export class Autosave {
  /** The `src` or `project-url` that the project has taken in. */
  source?: string;
  state: 'waiting' | 'saving' | 'saved' | 'failed' = 'waiting';
  private readonly store: ProjectStore;
  private attempted?: { project: Project; sheetId: string; allowed: number };
  private writing?: Promise<void>;
  /** What is stored must not be replaced until the user says so. */
  private held = false;

  constructor(
    private readonly editor: Editor,
    key: string,
  ) {
    this.store = new ProjectStore(key);
  }

  /** Brings back what was saved. Sheets that the editor has besides are kept. */
  async restore({ merge = true } = {}): Promise<void> {
    const { editor } = this;
    try {
      const saved = await this.store.load();
      if (saved) this.take(saved, merge);
      this.held = false;
      this.state = 'saved';
      editor.notices.clear('storage');
    } catch (error) {
      this.explain(error);
    }
    editor.changed();
  }

  /** Saves if anything has changed. One write runs at a time, and the next takes all since. */
  follow(): void {
    const { project, sheet, dragging, pictures } = this.editor;
    const now = { project, sheetId: sheet.id, allowed: pictures.allowed.size };
    const last = this.attempted;
    if (this.state === 'waiting' || this.writing || dragging) return;
    if (project === last?.project && now.sheetId === last.sheetId && now.allowed === last.allowed) return;
    this.attempted = now;
    if (!this.held) void this.save();
  }

  /** Until the user edits, a project that the page gave need not be saved: the page will give it again. */
  skipPresent(): void {
    const { project, sheet, pictures } = this.editor;
    this.attempted = { project, sheetId: sheet.id, allowed: pictures.allowed.size };
  }

  async close(): Promise<void> {
    this.follow();
    while (this.writing) await this.writing;
    this.store.close();
  }

  private take(saved: Saved, merge: boolean): void {
    const { editor } = this;
    const known = new Set(saved.project.sheets.map(({ id }) => id));
    const besides = editor.project.sheets.filter(
      ({ id, image, measurements }) => merge && !known.has(id) && (image || measurements.length),
    );
    for (const url of saved.allowed ?? []) editor.pictures.allowed.add(url);
    this.source = saved.source;
    editor.load(
      besides.length ? withSheetsAdded(saved.project, besides).project : saved.project,
      saved.sheetId,
    );
    if (!besides.length) this.skipPresent();
  }

  private save(options?: { setAside: boolean }): Promise<void> {
    const { project, sheet, pictures, notices } = this.editor;
    const allowed = imageUrlsOf(project).filter((url) => pictures.allowed.has(url));
    if (this.state === 'saved') this.state = 'saving';
    this.editor.changed();
    return (this.writing = this.store
      .save({ project, sheetId: sheet.id, source: this.source, allowed }, options)
      .then(() => {
        this.held = false;
        this.state = 'saved';
        notices.clear('storage');
      })
      .catch((error: unknown) => this.explain(error))
      .finally(() => {
        this.writing = undefined;
        this.follow();
        this.editor.changed();
      }));
  }

  /** Shows again why saving has stopped. */
  remind = (): void => undefined;

  private explain(error: unknown): void {
    const { notices } = this.editor;
    const mine: NoticeAction = { label: 'storage.download', run: () => downloadProject(this.editor) };
    const replace = (label: NoticeAction['label']): NoticeAction => ({
      label,
      run: () => this.save({ setAside: true }),
    });
    const known = this.state === 'failed';
    this.state = 'failed';
    this.held = error instanceof ConflictError || error instanceof UnreadableError;
    this.remind = (): void => {
      if (error instanceof ConflictError) {
        const theirs: NoticeAction = {
          label: 'storage.loadTheirs',
          run: () => this.restore({ merge: false }),
        };
        notices.fault('storage', 'storage-conflict', {}, [theirs, replace('storage.keepMine'), mine]);
      } else if (error instanceof UnreadableError) {
        const run = (): void =>
          download(new Blob([error.content], { type: 'application/json' }), 'stored.measure.json');
        const actions: NoticeAction[] = [
          { label: 'storage.downloadStored', run },
          replace('storage.setAside'),
        ];
        notices.fault('storage', 'storage-unreadable', { reason: error.message }, actions);
      } else {
        const isFull = (error as Error | null)?.name === 'QuotaExceededError';
        notices.fault('storage', isFull ? 'storage-full' : 'storage-blocked', {}, [mine]);
      }
    };
    // A full or blocked store is tried at every edit, but said once; the status bar keeps showing it.
    if (!known || this.held) this.remind();
  }
}
