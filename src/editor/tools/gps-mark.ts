import { settle, type Fix, type SettledFix } from '../../gps/fixes.js';
import { isFinal, watchPosition, type GpsFault } from '../../gps/watch.js';
import { observed, type Changes } from '../changes.js';
import type { Feedback } from '../interfaces.js';

/** Averaging for longer gains little, and the user may have walked on. */
const SETTLING_MS = 30_000;

/** Something at the device's position. It enters the project with the first fix, and is refined by the next ones. */
export abstract class GpsMark<Host extends Feedback> {
  private readonly fixes: Fix[] = [];
  private readonly markedAt = Date.now();
  @observed private settled?: SettledFix;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly changes: Changes,
    protected readonly host: Host,
    private readonly onEnd: (isPlaced: boolean) => void,
  ) {}

  get isPlaced(): boolean {
    return !!this.settled;
  }

  get progress(): string {
    const { i18n } = this.host;
    if (!this.settled) return i18n.t('gps.waiting');
    const { accuracy, used, dropped } = this.settled;
    return i18n.t(dropped ? 'gps.settlingDropped' : 'gps.settling', {
      accuracy: i18n.roughLength(this.shownAccuracy(accuracy)),
      used,
      dropped,
    });
  }

  /** It follows the device until the signal aborts, which the caller has to do in `onEnd`. */
  start(signal: AbortSignal): void {
    signal.addEventListener('abort', () => clearTimeout(this.timer));
    watchPosition(
      signal,
      (fix) => this.take(fix),
      (fault) => this.fail(fault),
    );
  }

  /** Takes it out of the project again. */
  abstract discard(): void;

  /** Adds it, or moves it once it `isPlaced`. Returns false where it has been deleted, or the edit is refused. */
  protected abstract place(fix: SettledFix): boolean;

  protected shownAccuracy(accuracy: number): number {
    return accuracy;
  }

  private take(fix: Fix): void {
    const { notices, i18n } = this.host;
    this.timer ??= setTimeout(() => this.onEnd(true), SETTLING_MS);
    this.fixes.push(fix);
    const settled = settle(this.fixes, this.markedAt);
    notices.clear('gps');
    const isTaken = this.place(settled);
    this.settled = settled;
    if (settled.hasLeft) notices.show({ topic: 'gps', text: i18n.t('gps.left'), mild: true });
    if (settled.hasLeft || !isTaken) this.onEnd(true);
  }

  private fail(fault: GpsFault): void {
    if (!this.isPlaced) this.host.notices.fault('gps', fault);
    if (isFinal(fault)) this.onEnd(this.isPlaced);
  }
}
