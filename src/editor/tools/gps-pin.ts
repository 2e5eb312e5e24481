import { settle, type Fix, type SettledFix } from '../../gps/fixes.js';
import { isFinal, watchPosition, type GpsFault } from '../../gps/watch.js';
import { distance } from '../../geodesy/inverse.js';
import { findItem, withItem, withoutItem } from '../../project/edits.js';
import type { Sheet, SheetPin } from '../../project/types.js';
import { observed, type Changes } from '../changes.js';
import type { Feedback, ProjectEditing } from '../interfaces.js';

/** Averaging for longer gains little, and the user may have walked on. */
const SETTLING_MS = 30_000;
/** After this long, a mark at the same position is another visit rather than a correction. */
const CORRECTING_MS = 5 * 60_000;

/** Whether the device cannot tell a position from that of a pin which it has just given. */
function repeats({ lngLat, accuracy, time }: SettledFix, pin?: SheetPin): boolean {
  if (pin?.time === undefined || Math.abs(time - pin.time) > CORRECTING_MS) return false;
  return distance(lngLat, pin.lngLat) <= Math.min(accuracy, pin.accuracy ?? accuracy);
}

/**
 * A pin that enters the project with the first fix and is refined by the next ones. If the user has not moved, it
 * moves their last pin.
 */
export class GpsPin {
  private readonly fixes: Fix[] = [];
  private readonly markedAt = Date.now();
  @observed private settled?: SettledFix;
  /** The sheet's last pin as it was, while this one has taken its place. */
  private moved?: SheetPin;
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
    return i18n.t(this.moved ? 'gps.moved' : dropped ? 'gps.settlingDropped' : 'gps.settling', {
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
    if (this.pinned) this.host.edit(this.withoutPin(), this);
  }

  private withoutPin(): Sheet {
    const { sheet } = this.host;
    return this.moved ? withItem(sheet, 'pins', this.moved) : withoutItem(sheet, 'pins', this.pin.id);
  }

  private take(fix: Fix): void {
    const { host } = this;
    const pin = this.pinned ? findItem(host.sheet, 'pins', (this.moved ?? this.pin).id) : this.pin;
    if (!pin) return this.onEnd(true);
    this.timer ??= setTimeout(() => this.onEnd(true), SETTLING_MS);
    this.fixes.push(fix);
    const { lngLat, accuracy, time, hasLeft } = (this.settled = settle(this.fixes, this.markedAt));
    host.notices.clear('gps');
    // It is judged anew at each fix, since the first is often a stale one from the last place.
    const sheet = this.withoutPin();
    const last = sheet.pins.at(-1);
    this.moved = repeats(this.settled, last) ? last : undefined;
    const { id } = this.moved ?? this.pin;
    const refined = { ...pin, id, lngLat, accuracy: Number(accuracy.toPrecision(3)), time };
    const isTaken = host.edit(withItem(sheet, 'pins', refined), this);
    if (hasLeft) host.notices.show({ topic: 'gps', text: host.i18n.t('gps.left'), mild: true });
    if (hasLeft || !isTaken) this.onEnd(true);
  }

  private fail(fault: GpsFault): void {
    if (!this.pinned) this.host.notices.fault('gps', fault);
    if (isFinal(fault)) this.onEnd(this.pinned);
  }
}
