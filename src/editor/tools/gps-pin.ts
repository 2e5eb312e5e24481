import { settle, type Fix, type SettledFix } from '../../gps/fixes.js';
import { isFinal, watchPosition, type GpsFault } from '../../gps/watch.js';
import { findItem, withItem, withoutItem } from '../../project/edits.js';
import type { SheetPin } from '../../project/types.js';
import { observed, type Changes } from '../changes.js';
import type { Feedback, ProjectEditing } from '../interfaces.js';

/** Averaging for longer gains little, and the user may have walked on. */
const SETTLING_MS = 30_000;

/** A pin that enters the project with the first fix and is refined by the next ones. */
export class GpsPin {
  private readonly fixes: Fix[] = [];
  private readonly markedAt = Date.now();
  @observed private settled?: SettledFix;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly changes: Changes,
    private readonly host: ProjectEditing & Feedback,
    private readonly pin: SheetPin,
    private readonly onEnd: (pinned: boolean) => void,
  ) {}

  get pinned(): boolean {
    return !!this.settled;
  }

  get progress(): string {
    const { i18n } = this.host;
    if (!this.settled) return i18n.t('gps.waiting');
    const { accuracy, used, dropped } = this.settled;
    return i18n.t(dropped ? 'gps.settlingDropped' : 'gps.settling', {
      accuracy: i18n.roughLength(accuracy),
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

  discard(): void {
    if (this.pinned) this.host.edit(withoutItem(this.host.sheet, 'pins', this.pin.id), this);
  }

  private take(fix: Fix): void {
    const { host } = this;
    const pin = this.pinned ? findItem(host.sheet, 'pins', this.pin.id) : this.pin;
    if (!pin) return this.onEnd(true);
    this.timer ??= setTimeout(() => this.onEnd(true), SETTLING_MS);
    this.fixes.push(fix);
    const { lngLat, accuracy, time, hasLeft } = (this.settled = settle(this.fixes, this.markedAt));
    host.notices.clear('gps');
    const refined = { ...pin, lngLat, accuracy: Number(accuracy.toPrecision(3)), time };
    const isTaken = host.edit(withItem(host.sheet, 'pins', refined), this);
    if (hasLeft) host.notices.show({ topic: 'gps', text: host.i18n.t('gps.left'), mild: true });
    if (hasLeft || !isTaken) this.onEnd(true);
  }

  private fail(fault: GpsFault): void {
    if (!this.pinned) this.host.notices.fault('gps', fault);
    if (isFinal(fault)) this.onEnd(this.pinned);
  }
}
