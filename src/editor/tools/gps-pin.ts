import type { SettledFix } from '../../gps/fixes.js';
import { distance } from '../../geodesy/inverse.js';
import { findItem, withItem, withoutItem } from '../../project/edits.js';
import type { Sheet, SheetPin } from '../../project/types.js';
import type { Changes } from '../changes.js';
import type { Feedback, ProjectEditing } from '../interfaces.js';
import { GpsMark } from './gps-mark.js';

/** After this long, a mark at the same position is another visit rather than a correction. */
const CORRECTING_MS = 5 * 60_000;

/** Whether the device cannot tell a position from that of a pin which it has just given. */
function repeats({ lngLat, accuracy, time }: SettledFix, pin?: SheetPin): boolean {
  if (pin?.time === undefined || Math.abs(time - pin.time) > CORRECTING_MS) return false;
  return distance(lngLat, pin.lngLat) <= Math.min(accuracy, pin.accuracy ?? accuracy);
}

/** A pin at the device's position. If the user has not moved, it moves their last pin. */
export class GpsPin extends GpsMark<ProjectEditing & Feedback> {
  /** The sheet's last pin as it was, while this one has taken its place. */
  private moved?: SheetPin;

  constructor(
    changes: Changes,
    host: ProjectEditing & Feedback,
    private readonly pin: SheetPin,
    onEnd: (isPlaced: boolean) => void,
  ) {
    super(changes, host, onEnd);
  }

  override get progress(): string {
    return this.moved ? this.host.i18n.t('gps.moved') : super.progress;
  }

  discard(): void {
    if (this.isPlaced) this.host.edit(this.withoutPin(), this);
  }

  protected place(fix: SettledFix): boolean {
    const { host } = this;
    const pin = this.isPlaced ? findItem(host.sheet, 'pins', (this.moved ?? this.pin).id) : this.pin;
    if (!pin) return false;
    // It is judged anew at each fix, since the first is often a stale one from the last place.
    const sheet = this.withoutPin();
    const last = sheet.pins.at(-1);
    this.moved = repeats(fix, last) ? last : undefined;
    const { id } = this.moved ?? this.pin;
    const { lngLat, accuracy, time } = fix;
    const refined = { ...pin, id, lngLat, accuracy: Number(accuracy.toPrecision(3)), time };
    return host.edit(withItem(sheet, 'pins', refined), this);
  }

  private withoutPin(): Sheet {
    const { sheet } = this.host;
    return this.moved ? withItem(sheet, 'pins', this.moved) : withoutItem(sheet, 'pins', this.pin.id);
  }
}
