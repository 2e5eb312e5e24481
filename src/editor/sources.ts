import { emptyProject } from '../project/edits.js';
import { Autosave } from './autosave.js';
import type { Editor } from './editor.js';
import { openFiles, openImageUrl, openProjectUrl } from './opening.js';

export interface Declared {
  src?: string;
  projectUrl?: string;
  storageKey?: string;
}

/** Opens things one after the other: what was saved, what the page declares, and what the user brings. */
export class Sources {
  autosave?: Autosave;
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

  open(files: readonly Blob[]): Promise<void> {
    return this.enqueue(() => openFiles(this.editor, files));
  }

  /** The page has put another project in place. */
  forgetFailure(): void {
    this.failure = undefined;
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    const { editor } = this;
    this.waiting++;
    editor.changed();
    const result = this.queue.then(() => {
      this.failure = undefined;
      editor.notices.clear('file');
      return task();
    });
    this.queue = result
      .catch((error: unknown) => editor.notices.fail('file', error))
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
    this.autosave = new Autosave(editor, key);
    await this.autosave.restore();
  }

  private async openDeclared(): Promise<void> {
    const { editor, autosave, declared } = this;
    const { src, projectUrl } = declared;
    const source = [projectUrl, src].filter(Boolean).join(' ').slice(0, 2000);
    if (!source || source === autosave?.source) return;
    const wasPristine = !editor.canUndo && !editor.sheet.image && !editor.sheet.measurements.length;
    if (projectUrl) await openProjectUrl(editor, projectUrl);
    if (src) await openImageUrl(editor, src);
    if (autosave) autosave.source = source;
    if (!wasPristine) return;
    // What the page starts with is no edit: there is nothing to undo, and nothing to save yet.
    editor.forgetHistory();
    autosave?.skipPresent();
  }
}
