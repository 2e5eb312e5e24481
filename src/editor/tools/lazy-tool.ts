import { onDemand, type OnDemand } from '../../on-demand.js';
import type { Spot } from '../spot.js';
import { Tool, type ToolHost } from './tool.js';

type Create = (host: ToolHost) => Tool;

/** Stands in while a tool's code loads, and then hands it the clicks that were made meanwhile. */
class LoadingTool extends Tool {
  private taps: Spot[] = [];
  private resumed?: unknown;

  constructor(
    host: ToolHost,
    private readonly code: OnDemand<Create>,
  ) {
    super(host);
    this.load();
  }

  get prompt(): string {
    return this.host.i18n.t('tool.loading');
  }

  override snapsOn(): false {
    return false;
  }

  override tap(spot: Spot): void {
    this.taps.push(spot);
  }

  override get unfinishedInput(): unknown {
    return this.resumed;
  }

  override resume(input: unknown): void {
    this.resumed = input;
  }

  override abort(): void {
    this.taps = [];
    super.abort();
  }

  private load(): void {
    this.code.load().then(
      () => {
        const tool = this.host.renewIfInHand(this);
        if (this.resumed !== undefined) tool?.resume?.(this.resumed);
        for (const spot of this.taps) tool?.tap(spot);
      },
      (error: unknown) => this.host.notices.failInBackground('tool', error, () => this.load()),
    );
  }
}

/** The `create` of a tool whose code loads when it is first picked up. */
export function lazyTool(load: () => Promise<Create>): Create {
  const code = onDemand(load);
  return (host) => code.current?.(host) ?? new LoadingTool(host, code);
}
