import { observed, type Changes } from '../editor/changes.js';
import type { Notices } from '../editor/notices.js';

/** Code for the interface that loads on first use. The element renders when it arrives, and shows a notice if it fails. */
export class LazyPart<Module> {
  @observed current?: Module;
  /** Resolves when it has loaded or failed to. Nothing until it is requested. */
  settled?: Promise<unknown>;

  constructor(
    readonly changes: Changes,
    private readonly notices: Notices,
    private readonly load: () => Promise<Module>,
  ) {}

  request(): void {
    if (!this.settled) this.start();
  }

  private start(): void {
    this.settled = this.load().then(
      (module) => (this.current = module),
      (error: unknown) => this.notices.failInBackground('setup', error, () => this.start()),
    );
  }
}
