import { observed, type Changes } from '../editor/changes.js';
import type { Notices } from '../editor/notices.js';

/** Code for the interface that loads on first use. Its arrival is a change, and its failure a notice. */
export class LazyPart<Module> {
  @observed current?: Module;
  private isRequested = false;

  constructor(
    readonly changes: Changes,
    private readonly notices: Notices,
    private readonly load: () => Promise<Module>,
  ) {}

  request(): void {
    if (!this.isRequested) this.start();
  }

  private start(): void {
    this.isRequested = true;
    this.load().then(
      (module) => (this.current = module),
      (error: unknown) =>
        this.notices.fail('setup', error, [{ label: 'action.retry', run: () => this.start() }]),
    );
  }
}
