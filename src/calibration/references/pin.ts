import type { LngLat, Point } from '../../geodesy/types.js';
import type { Frame } from '../frame.js';
import { EAST, NORTH, PARAMETERS, PIN_SCALE, Sample, type Mapping } from '../mapping.js';
import { RADIUS_68 } from '../statistics.js';
import type { Pin, Pixel, ReferenceId } from '../types.js';
import { BLUNDER_RANGE, Row, type NoiseGroup, type Reference } from './reference.js';

const BLUNDER_CHANCE = 0.05;
const sample = new Sample();

export class PinReference implements Reference {
  readonly id: ReferenceId;
  readonly group: NoiseGroup;
  readonly pixels: [Pixel];
  readonly click: number;
  readonly rows = [new Row(), new Row()];
  readonly lngLat: LngLat;
  /** Stated error per axis in metres; 0 where none is stated. */
  readonly sigma: number;
  private readonly points = new Map<Frame, Point>();

  constructor({ pixel, lngLat, accuracy }: Pin, index: number, click: number) {
    this.id = { kind: 'pin', index };
    this.group = accuracy == null ? 'unstated-pins' : 'stated-pins';
    this.pixels = [pixel];
    this.click = click;
    this.lngLat = lngLat;
    this.sigma = (accuracy ?? 0) / RADIUS_68;
  }

  pointIn(frame: Frame): Point {
    let point = this.points.get(frame);
    if (!point) this.points.set(frame, (point = frame.projection!.toPlane(this.lngLat)));
    return point;
  }

  linearize(mapping: Mapping, frame: Frame): boolean {
    if (!mapping.sample(this.pixels[0], sample)) return false;
    const { x, y, xx, xy, yx, yy, dx, dy } = sample;
    const [east, north] = this.pointIn(frame);
    const pinScale = Math.exp(mapping.parameters[PIN_SCALE]);
    const middleX = mapping.parameters[EAST];
    const middleY = mapping.parameters[NORTH];
    const [scale] = frame.scaleAt(east, north);
    // A click is an ellipse on the ground. Along its axes the two errors are independent.
    const angle = Math.atan2(2 * (xx * yx + xy * yy), xx * xx + xy * xy - yx * yx - yy * yy) / 2;
    let alongX = Math.cos(angle);
    let alongY = Math.sin(angle);
    for (const row of this.rows) {
      const fitted = pinScale * (alongX * (x - middleX) + alongY * (y - middleY));
      row.residual = alongX * (east - middleX) + alongY * (north - middleY) - fitted;
      row.statedVariance = (this.sigma / scale) ** 2;
      row.clickVariance = (this.click * pinScale) ** 2 * sample.clickVariance(alongX, alongY);
      for (let i = 0; i < PARAMETERS; i++) row.gradient[i] = pinScale * (alongX * dx[i] + alongY * dy[i]);
      row.gradient[EAST] = alongX;
      row.gradient[NORTH] = alongY;
      row.gradient[PIN_SCALE] = fitted;
      [alongX, alongY] = [-alongY, alongX];
    }
    return true;
  }

  logBlunder(miss: number, span: number): number {
    const core = Math.max(0.05 * span, 3 * this.sigma);
    return Math.log(BLUNDER_CHANCE / (2 * Math.PI * BLUNDER_RANGE * (miss * miss + core * core)));
  }
}
