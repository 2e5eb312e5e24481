import { tryCalibration } from '../errors.js';
import type { Vector } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import { clickVariance, type MappedPoint, type Mapping } from '../models/mapping.js';
import { OUTLIER } from '../tuning.js';
import type { Distance, Pixel, ReferenceId } from '../types.js';
import type { KnownLength, Row } from './reference.js';

const lengthBetween = (frame: Frame, start?: MappedPoint, end?: MappedPoint): number | undefined =>
  start && end && tryCalibration(() => frame.distance([start.x, start.y], [end.x, end.y]));

export class DistanceReference implements KnownLength {
  readonly id: ReferenceId;
  readonly group = 'distances';
  readonly pixels: [Pixel, Pixel];
  readonly rowCount = 1;
  readonly meters: number;
  readonly sigma: number;

  constructor(
    { from, to, meters, accuracy }: Distance,
    index: number,
    readonly click: number,
    kind: ReferenceId['kind'] = 'distance',
  ) {
    this.id = { kind, index };
    this.pixels = [from, to];
    this.meters = meters;
    this.sigma = accuracy ?? 0;
  }

  fittedLength(mapping: Mapping, frame: Frame): number | undefined {
    return lengthBetween(frame, mapping.toPlane(this.pixels[0]), mapping.toPlane(this.pixels[1]));
  }

  linearize(mapping: Mapping, frame: Frame): Row[] | undefined {
    const [start, end] = this.pixels.map((pixel) => mapping.toPlane(pixel));
    const fitted = lengthBetween(frame, start, end);
    if (!start || !end || !fitted) return undefined;
    // Compared as logarithms: the scale then enters linearly, and no fit gains by shrinking the clicks.
    const perMeter = this.meters / ((end.x - start.x) ** 2 + (end.y - start.y) ** 2);
    const gx = perMeter * (end.x - start.x);
    const gy = perMeter * (end.y - start.y);
    const clicks = this.click ** 2 * (clickVariance(start, gx, gy) + clickVariance(end, gx, gy));
    return [
      {
        residual: this.meters * Math.log(this.meters / fitted),
        gradient: end.dx.map((_, i) => gx * (end.dx[i] - start.dx[i]) + gy * (end.dy[i] - start.dy[i])),
        statedVariance: this.sigma ** 2,
        clickVariance: clicks,
        scatterUnit: clicks + this.sigma ** 2,
      },
    ];
  }

  mistakes(): Vector[] {
    return [[this.meters]];
  }

  logOutlierDensity(miss: number): number {
    const core = Math.max(OUTLIER.distanceCore * this.meters, OUTLIER.coreSigmas * this.sigma);
    return Math.log(OUTLIER.distanceChance / (OUTLIER.range * (miss + core)));
  }
}
