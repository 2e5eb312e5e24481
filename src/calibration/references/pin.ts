import type { LngLat, Point } from '../../geodesy/types.js';
import type { Frame } from '../models/frame.js';
import { EAST, LOG_SCALE, NORTH, PARAMETERS, PIN_SCALE, Sample, type Mapping } from '../models/mapping.js';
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
  private readonly places: { frame: Frame; point: Point; variance: number }[] = [];

  constructor({ pixel, lngLat, accuracy }: Pin, index: number, click: number) {
    this.id = { kind: 'pin', index };
    this.group = accuracy == null ? 'unstated-pins' : 'stated-pins';
    this.pixels = [pixel];
    this.click = click;
    this.lngLat = lngLat;
    this.sigma = (accuracy ?? 0) / RADIUS_68;
  }

  pointIn(frame: Frame): Point {
    return this.placeIn(frame).point;
  }

  linearize(mapping: Mapping, frame: Frame): boolean {
    if (!mapping.sample(this.pixels[0], sample)) return false;
    const { x, y, xx, xy, yx, yy, dx, dy } = sample;
    const { point, variance } = this.placeIn(frame);
    const { parameters, pinScale } = mapping;
    // A click is an ellipse on the ground. Along its axes the two errors are independent.
    const mean = (xx * xx + xy * xy + yx * yx + yy * yy) / 2;
    const excess = xx * xx + xy * xy - mean;
    const both = xx * yx + xy * yy;
    const spread = Math.sqrt(excess * excess + both * both);
    const axisX = spread ? (excess > 0 ? spread + excess : both) : 1;
    const axisY = excess > 0 ? both : spread - excess;
    const length = Math.sqrt(axisX * axisX + axisY * axisY);
    const cos = axisX / length;
    const sin = axisY / length;

    const along = this.rows[0];
    const across = this.rows[1];
    const fittedX = pinScale * (x - parameters[EAST]);
    const fittedY = pinScale * (y - parameters[NORTH]);
    const missX = point[0] - parameters[EAST] - fittedX;
    const missY = point[1] - parameters[NORTH] - fittedY;
    const click = this.click * pinScale;
    along.residual = cos * missX + sin * missY;
    across.residual = cos * missY - sin * missX;
    along.statedVariance = across.statedVariance = variance;
    along.clickVariance = click * click * (mean + spread);
    across.clickVariance = click * click * sample.clickVariance(-sin, cos);
    const first = along.gradient;
    const second = across.gradient;
    for (let i = LOG_SCALE, end = mapping.estimatesLens ? PARAMETERS : PIN_SCALE; i < end; i++) {
      first[i] = pinScale * (cos * dx[i] + sin * dy[i]);
      second[i] = pinScale * (cos * dy[i] - sin * dx[i]);
    }
    first[EAST] = second[NORTH] = cos;
    first[NORTH] = sin;
    second[EAST] = -sin;
    first[PIN_SCALE] = cos * fittedX + sin * fittedY;
    second[PIN_SCALE] = cos * fittedY - sin * fittedX;
    return true;
  }

  logBlunder(miss: number, span: number): number {
    const core = Math.max(0.05 * span, 3 * this.sigma);
    return Math.log(BLUNDER_CHANCE / (2 * Math.PI * BLUNDER_RANGE * (miss * miss + core * core)));
  }

  private placeIn(frame: Frame): (typeof this.places)[number] {
    for (const place of this.places) if (place.frame === frame) return place;
    const point = frame.projection!.toPlane(this.lngLat);
    const place = { frame, point, variance: (this.sigma / frame.scaleAt(point[0], point[1])[0]) ** 2 };
    this.places.push(place);
    return place;
  }
}
