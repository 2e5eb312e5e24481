import { settle, type Fix, type SettledFix } from '../../gps/fixes.js';
import { isFinal, watchPosition, type GpsFault } from '../../gps/watch.js';
import { findItem, withItem, withoutItem } from '../../project/edits.js';
import type { SheetPin } from '../../project/types.js';
import type { Editor } from '../editor.js';

/** Longer gains little, and the user may have walked on. */
const SETTLING_MS = 30_000;

/** A pin that enters the project with the first fix and is refined by the next ones. */
export class GpsPin {
  private readonly watch = new AbortController();
  private readonly fixes: Fix[] = [];
  private settled?: SettledFix;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly editor: Editor,
    private readonly pin: SheetPin,
    private readonly onEnd: (pinned: boolean) => void,
  ) {}

  get pinned(): boolean {
    return !!this.settled;
  }

  get progress(): string {
    const { i18n } = this.editor;
    if (!this.settled) return i18n.translate('gps.waiting');
    const { accuracy, used, dropped } = this.settled;
    return i18n.translate(dropped ? 'gps.settlingDropped' : 'gps.settling', {
      accuracy: i18n.roughLength(accuracy),
      used,
      dropped,
    });
  }

  start(): void {
    watchPosition(
      this.watch.signal,
      (fix) => this.take(fix),
      (fault) => this.fail(fault),
    );
  }

  stop(): void {
    clearTimeout(this.timer);
    this.watch.abort();
  }

  discard(): void {
    if (this.pinned) this.editor.edit(withoutItem(this.editor.sheet, 'pins', this.pin.id), this);
  }

  private take(fix: Fix): void {
    const { editor } = this;
    const pin = this.pinned ? findItem(editor.sheet, 'pins', this.pin.id) : this.pin;
    if (!pin) return this.onEnd(true);
    this.timer ??= setTimeout(() => this.onEnd(true), SETTLING_MS);
    this.fixes.push(fix);
    const { lngLat, accuracy, time } = (this.settled = settle(this.fixes));
    editor.notices.clear('gps');
    editor.edit(
      withItem(editor.sheet, 'pins', { ...pin, lngLat, accuracy: Number(accuracy.toPrecision(3)), time }),
      this,
    );
  }

  private fail(fault: GpsFault): void {
    if (!this.pinned) this.editor.notices.fault('gps', fault);
    if (!isFinal(fault)) return;
    this.stop();
    this.onEnd(this.pinned);
  }
}
