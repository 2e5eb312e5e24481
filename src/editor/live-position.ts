import { tryCalibration } from '../calibration/errors.js';
import { MARGIN_PER_ACCURACY } from '../geometry/statistics.js';
import type { Fix } from '../gps/fixes.js';
import { isFinal, watchCompass, watchPosition, type GpsFault } from '../gps/watch.js';
import { isShown } from '../project/extent.js';
import { offsetFromPicture } from '../project/footprint.js';
import { isPlaced } from '../project/sheet-source.js';
import { observed, type Changes } from './changes.js';
import type { Feedback, ProjectView } from './interfaces.js';

/** A compass trembles; smaller turns are not worth a redraw. */
const MIN_TURN = 3;

/** Where the user is, while they want it shown. */
export class LivePosition {
  @observed fix?: Fix;
  /** The user has been told that they are off the picture, and has put that notice away. */
  @observed isNoticeDismissed = false;
  @observed private compass?: number;
  @observed private watch?: AbortController;

  constructor(
    readonly changes: Changes,
    private readonly host: ProjectView & Feedback,
  ) {}

  get on(): boolean {
    return !!this.watch;
  }

  get heading(): number | undefined {
    return this.fix?.heading ?? this.compass;
  }

  /** Where the user is from the picture's nearest edge, if they are beyond it by more than the fix's error. */
  get offPicture(): ReturnType<typeof offsetFromPicture> {
    const { fix, host } = this;
    const offset =
      fix && host.sheet.image && isPlaced(host.sheet) ? offsetFromPicture(host.sheet, fix.lngLat) : undefined;
    return offset && offset.meters > fix!.accuracy ? offset : undefined;
  }

  /** The 95 % radius in metres: the fix's own error and, on the picture, the calibration's there. */
  get radius(): number {
    const { sheet, survey } = this.host;
    const pixel = tryCalibration(() => survey.calibration?.toPixel(this.fix!.lngLat));
    const placing =
      pixel && isShown(sheet, pixel) ? tryCalibration(() => survey.calibration!.positionMargin(pixel)) : 0;
    return Math.hypot(MARGIN_PER_ACCURACY * this.fix!.accuracy, placing ?? 0);
  }

  start(): void {
    if (this.watch) return;
    const { signal } = (this.watch = new AbortController());
    const { host } = this;
    this.isNoticeDismissed = false;
    const onFix = (fix: Fix): void => {
      this.fix = fix;
      host.notices.clear('gps');
    };
    const onFault = (fault: GpsFault): void => {
      // A timeout only means that the device has not moved; otherwise the dot would show where it once was.
      if (fault === 'gps-timeout' && this.fix) return;
      this.fix = undefined;
      if (isFinal(fault)) this.stop();
      host.notices.fault('gps', fault);
    };
    watchCompass(signal, (degrees) => {
      if (Math.abs(degrees - (this.compass ?? Infinity)) < MIN_TURN) return;
      this.compass = degrees;
    });
    watchPosition(signal, onFix, onFault);
  }

  stop(): void {
    this.watch?.abort();
    this.watch = this.fix = this.compass = undefined;
  }
}
