import { converters } from '../crs/on-demand.js';
import type { Question } from '../formats/errors.js';
import { loadModule } from '../load-module.js';
import type { Progress } from '../pacer.js';
import { emptyProject } from '../project/edits.js';
import type { Autosave, AutosaveHost } from './autosave.js';
import { observed, type Changes } from './changes.js';
import type { Emit } from './events.js';
import type { OpenOptions } from './opening.js';
import type { MessageKey } from '../messages/en/index.js';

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
  label: MessageKey;
  /** From 0 to 1, where that is known. */
  share?: number;
  cancel(): void;
}

const isCancellation = (error: unknown): boolean => (error as Error)?.name === 'AbortError';

/** Opens things one after the other: what was saved, what the page declares, and what the user brings. */
export class Sources {
  @observed autosave?: Autosave;
  @observed pending?: PendingOpen;
  @observed task?: Task;
  /** Calibrations in a coordinate system wait for this. */
  @observed private hasConverters = !!converters.current;
  private converting?: Promise<void>;
  private declared: Declared = {};
  private queue: Promise<unknown> = Promise.resolve();
  @observed private waiting = 0;
  /** Why what the page declares is not shown. */
  private failure?: unknown;

  constructor(
    readonly changes: Changes,
    private readonly host: AutosaveHost & { readonly emit: Emit },
  ) {}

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
      const open = (): Promise<void> =>
        this.openDeclared().catch((error: unknown) => {
          throw (this.failure = error);
        });
      this.enqueue(open).catch(() => undefined);
    }
  }

  open(files: readonly Blob[], options: OpenOptions = {}, url?: string): Promise<void> {
    return this.run('empty.loading', (progress) => this.openOrAsk(files, options, progress, url));
  }

  /**
   * Opens what the user brings, and lets them choose pages. A notice or a question tells them of a failure.
   * A PDF's blank unit is settled later, with the plan in view.
   */
  offer(files: readonly Blob[], options?: OpenOptions): void {
    if (!this.host.emit('files-offer', { files: [...files] })) return;
    this.open(files, { unit: 'none', ...options, pages: 'ask' }).catch(() => undefined);
  }

  /** Goes on with the files that wait, or without options drops them. */
  answer(options?: OpenOptions): void {
    const { pending } = this;
    this.pending = undefined;
    if (pending && options)
      this.open(pending.files, { ...pending.options, ...options }, pending.url).catch(() => undefined);
  }

  /** Runs long work in its turn, with progress and a way to cancel. */
  run<Result>(label: MessageKey, work: (progress: Progress) => Promise<Result>): Promise<Result> {
    return this.enqueue(() => {
      const controller = new AbortController();
      const { signal } = controller;
      const cancel = (): void => controller.abort();
      this.task = { label, cancel };
      const onProgress = (share: number): void => {
        if (this.task?.cancel === cancel) this.task = { label, cancel, share };
      };
      // A library that cannot be interrupted is not waited for.
      const cancelled = new Promise<never>(
        (_, reject) => (signal.onabort = (): void => reject(signal.reason)),
      );
      return Promise.race([work({ signal, onProgress }), cancelled]).finally(() => (this.task = undefined));
    });
  }

  /** Loads what the project's coordinate systems need. */
  loadConverters(): void {
    const { host } = this;
    if (this.converting || this.hasConverters || !host.project.sheets.some(({ crs }) => crs)) return;
    this.converting = converters.load().then(() => void (this.hasConverters = true));
    const retry = (): void => {
      this.converting = undefined;
      this.loadConverters();
    };
    this.converting.catch((error: unknown) => host.notices.failInBackground('setup', error, retry));
  }

  /** The page has put another project in place. */
  forgetFailure(): void {
    this.failure = undefined;
    this.host.notices.retryLoading();
  }

  private async openOrAsk(
    files: readonly Blob[],
    options: OpenOptions,
    progress: Progress,
    url?: string,
  ): Promise<void> {
    this.pending = undefined;
    try {
      const { openFiles } = await loadModule(() => import('./opening.js'));
      await openFiles(this.host, files, { ...options, ...progress }, url);
    } catch (error) {
      const { question } = error as { question?: Question };
      if (question) {
        const message = this.host.i18n.explain('error', error as Error);
        const hasPicture = files.some(({ type }) => /^image|pdf$/.test(type));
        this.pending = { files, options, url, question, message, hasPicture, byUser: !!options.pages };
      }
      throw error;
    }
  }

  private report(error: unknown, retry: () => void): void {
    const { code, message, question } = error as { code: string; message: string; question?: Question };
    if (isCancellation(error) || question?.option === 'pages') return;
    if (question && this.pending) this.host.emit('measure-error', { code, message });
    else this.host.notices.failWithRetry('file', error, retry);
  }

  private enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const { host } = this;
    this.waiting++;
    const result = this.queue.then(() => {
      this.failure = undefined;
      host.notices.clear('file');
      host.notices.retryLoading();
      return task();
    });
    this.queue = result
      .catch((error: unknown) => this.report(error, () => void this.enqueue(task).catch(() => undefined)))
      .finally(() => {
        this.waiting--;
      });
    return result;
  }

  private async changeStore(key?: string): Promise<void> {
    const { host, autosave: before } = this;
    this.autosave = undefined;
    await before?.close();
    if (!key) return;
    // Work that is safe under the last key does not belong under this one.
    if (before?.state === 'saved') {
      host.load(emptyProject());
      host.session.values = {};
    }
    this.autosave = new (await loadModule(() => import('./autosave.js'))).Autosave(this.changes, host, key);
    await this.autosave.restore();
  }

  private async openDeclared(): Promise<void> {
    const { host, autosave, declared } = this;
    const { src, projectUrl } = declared;
    const source = [projectUrl, src].filter(Boolean).join(' ').slice(0, 2000);
    if (!source || source === autosave?.source) return;
    const wasPristine = !host.canUndo && !host.sheet.image && !host.sheet.measurements.length;
    const { openImageUrl, openProjectUrl } = await loadModule(() => import('./opening.js'));
    if (projectUrl) await openProjectUrl(host, projectUrl);
    if (src) await openImageUrl(host, src, (file, url) => this.openOrAsk([file], {}, {}, url));
    if (autosave) autosave.source = source;
    if (!wasPristine) return;
    // What the page starts with is no edit: there is nothing to undo, and nothing to save yet.
    host.forgetHistory();
    autosave?.skipPresent();
  }
}
