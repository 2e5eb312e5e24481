import { converters } from '../crs/on-demand.js';
import type { Question } from '../formats/format-error.js';
import { loadModule } from '../load-module.js';
import type { Progress } from '../pacer.js';
import type { Sheet } from '../project/types.js';
import type { Autosave } from './autosave.js';
import { observed, type Changes } from './changes.js';
import type { Emit } from './events.js';
import type { StorageHost } from './file-host.js';
import type { OpenOptions } from './opening.js';
import type { ToolHost } from './tools/tool.js';
import type { MessageKey } from '../messages/en/index.js';

export interface Declared {
  src?: string;
  projectUrl?: string;
  storageKey?: string;
}

/** Files that cannot be opened until the user answers a question. */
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

/** In characters. A `data:` URL can be a whole picture, and its start tells it from others. */
const MAX_SOURCE_LENGTH = 2000;

const isCancellation = (error: unknown): boolean => (error as Error)?.name === 'AbortError';

/** Opens things one after the other: what was saved, what the page declares, and what the user brings. */
export class Sources {
  @observed autosave?: Autosave;
  @observed pending?: PendingOpen;
  @observed task?: Task;
  /** Whether the code for coordinate systems has loaded. Calibrations in such a system wait for it. */
  @observed private hasConverters = !!converters.current;
  /** The sheets as the page last gave them, by `project-url` or `project`. A form's reset goes back to these. */
  given: readonly Sheet[] = [];
  private converting?: Promise<void>;
  private declared: Declared = {};
  private queue: Promise<unknown> = Promise.resolve();
  @observed private waiting = 0;
  /** Why what the page declares is not shown. */
  private failure?: unknown;

  constructor(
    readonly changes: Changes,
    private readonly host: StorageHost & ToolHost & { readonly emit: Emit },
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
    if (otherKey) {
      this.autosave?.expectKeyChange();
      void this.enqueue(() => this.changeStore(next.storageKey));
    }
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
  offer(
    files: readonly Blob[],
    { forSheet = false, ...options }: OpenOptions & { forSheet?: boolean } = {},
  ): void {
    if (!this.host.emit('files-offer', { files: [...files], forSheet })) return;
    this.open(files, { unit: 'none', ...options, pages: 'ask' }).catch(() => undefined);
  }

  /** Opens the pending files with the user's answer. Without one, it drops them. */
  answer(options?: OpenOptions): void {
    const { pending } = this;
    this.pending = undefined;
    if (pending && options)
      this.open(pending.files, { ...pending.options, ...options }, pending.url).catch(() => undefined);
  }

  /** Runs long work after all that is queued, with progress and a way to cancel. */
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

  /** Holds back all that is opened from now on until something else is done. */
  waitFor(work: Promise<unknown>): void {
    this.waiting++;
    this.queue = Promise.allSettled([this.queue, work]).then(() => this.waiting--);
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

  /** Called when the page sets another project, to which an earlier failure does not apply. */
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
      const { openFiles, offerReplacement } = await loadModule(() => import('./opening.js'));
      const { project, sheet } = this.host;
      await openFiles(this.host, files, { ...options, ...progress }, url);
      if (options.pages) offerReplacement(this.host, project, sheet);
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
    if (before) host.notices.clear('set-aside');
    await (key ? before?.makeWay() : before?.close());
    host.notices.clear('storage');
    if (!key) return;
    const code = await loadModule(() => import('./autosave.js')).catch((error: unknown) =>
      host.notices.failInBackground('setup', error, () => this.retryStore()),
    );
    if (!code) return;
    this.autosave = new code.Autosave(this.changes, host, key);
    await this.autosave.restore();
  }

  private retryStore(): void {
    void this.enqueue(async () => {
      if (!this.autosave) await this.changeStore(this.declared.storageKey);
    });
  }

  private async openDeclared(): Promise<void> {
    const { host, autosave, declared } = this;
    const { src, projectUrl } = declared;
    const source = [projectUrl, src].filter(Boolean).join(' ').slice(0, MAX_SOURCE_LENGTH);
    if (!source || source === autosave?.source) return;
    const wasBlank = !host.canUndo && !host.sheet.image && !host.sheet.measurements.length;
    const open = async (): Promise<void> => {
      const { openImageUrl, openProjectUrl } = await loadModule(() => import('./opening.js'));
      if (projectUrl) this.given = await openProjectUrl(host, projectUrl);
      if (src) await openImageUrl(host, src, (file, url) => this.openOrAsk([file], {}, {}, url));
      if (autosave) autosave.source = source;
      // What the page starts with is no edit, so there is nothing to undo.
      if (wasBlank) host.forgetHistory();
    };
    await (wasBlank && autosave ? autosave.openUnedited(open) : open());
  }
}
