import { converters } from '../crs/on-demand.js';
import type { Progress, Question } from '../formats/errors.js';
import { emptyProject } from '../project/edits.js';
import type { Autosave } from './autosave.js';
import type { Editor } from './editor.js';
import type { OpenOptions } from './opening.js';
import type { StringKey } from './strings.js';

export interface Declared {
  src?: string;
  projectUrl?: string;
  storageKey?: string;
}

/** Files that wait for the user to settle something. */
export interface PendingOpen {
  files: readonly Blob[];
  options: OpenOptions;
  url?: string;
  question: Question;
  message: string;
  /** Among them is a picture, which could be opened without the rest. */
  hasPicture: boolean;
  byUser: boolean;
}

/** Work that the user may have to wait for. */
export interface Task {
  label: StringKey;
  /** From 0 to 1, where that is known. */
  share?: number;
  cancel(): void;
}

const isCancellation = (error: unknown): boolean => (error as Error)?.name === 'AbortError';

/** Opens things one after the other: what was saved, what the page declares, and what the user brings. */
export class Sources {
  autosave?: Autosave;
  pending?: PendingOpen;
  task?: Task;
  private converting?: Promise<void>;
  private declared: Declared = {};
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  /** Why what the page declares is not shown. */
  private failure?: unknown;

  constructor(private readonly editor: Editor) {}

  get busy(): boolean {
    return this.waiting > 0;
  }

  /** Rejects if the declared picture or project could not be opened. */
  async settled(): Promise<void> {
    while (this.waiting) await this.queue;
    await this.converting;
    if (this.failure) throw this.failure;
  }

  declare(next: Declared): void {
    const before = this.declared;
    this.declared = next;
    const otherKey = next.storageKey !== before.storageKey;
    if (otherKey) void this.enqueue(() => this.changeStore(next.storageKey));
    if (otherKey || next.src !== before.src || next.projectUrl !== before.projectUrl) {
      this.enqueue(() => this.openDeclared()).catch((error: unknown) => (this.failure = error));
    }
  }

  open(files: readonly Blob[], options: OpenOptions = {}, url?: string): Promise<void> {
    return this.run('empty.loading', (progress) => this.openOrAsk(files, options, progress, url));
  }

  /** Opens what the user brings, and lets them choose pages. A notice or a question tells them of a failure. */
  offer(files: readonly Blob[], options?: OpenOptions): void {
    this.open(files, { ...options, pages: 'ask' }).catch(() => undefined);
  }

  /** Goes on with the files that wait, or without options drops them. */
  answer(options?: OpenOptions): void {
    const { pending } = this;
    this.pending = undefined;
    if (pending && options)
      this.open(pending.files, { ...pending.options, ...options }, pending.url).catch(() => undefined);
    this.editor.changed();
  }

  /** Runs long work in its turn, with progress and a way to cancel. */
  run<Result>(label: StringKey, work: (progress: Progress) => Promise<Result>): Promise<Result> {
    return this.enqueue(() => {
      const controller = new AbortController();
      const { signal } = controller;
      const task: Task = (this.task = { label, cancel: () => controller.abort() });
      const onProgress = (share: number): void => {
        task.share = share;
        this.editor.changed();
      };
      this.editor.changed();
      // A library that cannot be interrupted is not waited for.
      const cancelled = new Promise<never>(
        (_, reject) => (signal.onabort = (): void => reject(signal.reason)),
      );
      return Promise.race([work({ signal, onProgress }), cancelled]).finally(() => (this.task = undefined));
    });
  }

  /** Loads what the project's coordinate systems need. */
  follow(): void {
    const { editor } = this;
    if (this.converting || converters.current || !editor.project.sheets.some(({ crs }) => crs)) return;
    this.converting = converters.load().then(() => editor.changed());
    this.converting.catch((error: unknown) => editor.notices.fail('setup', error));
  }

  /** The page has put another project in place. */
  forgetFailure(): void {
    this.failure = undefined;
  }

  private async openOrAsk(
    files: readonly Blob[],
    options: OpenOptions,
    progress: Progress,
    url?: string,
  ): Promise<void> {
    this.pending = undefined;
    try {
      const { openFiles } = await import('./opening.js');
      await openFiles(this.editor, files, { ...options, ...progress }, url);
    } catch (error) {
      const { question } = error as { question?: Question };
      if (question) {
        const message = this.editor.i18n.explain('error', error as Error);
        const hasPicture = files.some(({ type }) => /^image|pdf$/.test(type));
        this.pending = { files, options, url, question, message, hasPicture, byUser: !!options.pages };
      }
      throw error;
    }
  }

  private report(error: unknown): void {
    const { code, message, question } = error as { code: string; message: string; question?: Question };
    if (isCancellation(error) || question?.option === 'pages') return;
    if (question && this.pending) this.editor.emit('measure-error', { code, message });
    else this.editor.notices.fail('file', error);
  }

  private enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const { editor } = this;
    this.waiting++;
    editor.changed();
    const result = this.queue.then(() => {
      this.failure = undefined;
      editor.notices.clear('file');
      return task();
    });
    this.queue = result
      .catch((error: unknown) => this.report(error))
      .finally(() => {
        this.waiting--;
        editor.changed();
      });
    return result;
  }

  private async changeStore(key?: string): Promise<void> {
    const { editor, autosave: before } = this;
    this.autosave = undefined;
    await before?.close();
    if (!key) return;
    // Work that is safe under the last key does not belong under this one.
    if (before?.state === 'saved') editor.load(emptyProject());
    this.autosave = new (await import('./autosave.js')).Autosave(editor, key);
    await this.autosave.restore();
  }

  private async openDeclared(): Promise<void> {
    const { editor, autosave, declared } = this;
    const { src, projectUrl } = declared;
    const source = [projectUrl, src].filter(Boolean).join(' ').slice(0, 2000);
    if (!source || source === autosave?.source) return;
    const wasPristine = !editor.canUndo && !editor.sheet.image && !editor.sheet.measurements.length;
    const { openImageUrl, openProjectUrl } = await import('./opening.js');
    if (projectUrl) await openProjectUrl(editor, projectUrl);
    if (src) await openImageUrl(editor, src, (file, url) => this.openOrAsk([file], {}, {}, url));
    if (autosave) autosave.source = source;
    if (!wasPristine) return;
    // What the page starts with is no edit: there is nothing to undo, and nothing to save yet.
    editor.forgetHistory();
    autosave?.skipPresent();
  }
}
