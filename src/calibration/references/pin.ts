import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import { zeros, type Vector } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import { clickVariance, type MappedPoint, type Mapping } from '../models/mapping.js';
import { EAST, LOG_SCALE, NORTH, PARAMETERS, PIN_SCALE } from '../models/parameters.js';
import { RADIUS_68 } from '../../geometry/statistics.js';
import { FIX, OUTLIER } from '../tuning.js';
import type { Pin, Pixel, ReferenceId } from '../types.js';
import type { NoiseGroup, Reference, Row } from './reference.js';

/** The long axis of the ellipse that a round click becomes on the ground, as a unit vector. */
function longAxis({ xx, xy, yx, yy }: MappedPoint): Point {
  const excess = (xx * xx + xy * xy - yx * yx - yy * yy) / 2;
  const both = xx * yx + xy * yy;
  const spread = Math.sqrt(excess * excess + both * both);
  const x = spread ? (excess > 0 ? spread + excess : both) : 1;
  const y = excess > 0 ? both : spread - excess;
  const length = Math.sqrt(x * x + y * y);
  return [x / length, y / length];
}

export class PinReference implements Reference {
  readonly id: ReferenceId;
  readonly group: NoiseGroup;
  readonly pixels: [Pixel];
  readonly rowCount = 2;
  readonly lngLat: LngLat;
  /** When a device's fix placed it, in milliseconds. */
  readonly time: number | undefined;
  /** Its error per axis in metres, as far as that is known before the fit. */
  readonly sigma: number;
  /** One sigma per axis, in metres, of the map that it was read from. */
  readonly sourceSigma: number | undefined;
  /** Its point and its stated variance in each of the frames. */
  private readonly places: { point: Point; variance: number }[];

  constructor(
    { pixel, lngLat, accuracy, time, source }: Pin,
    index: number,
    readonly click: number,
    private readonly frames: readonly Frame[],
  ) {
    this.id = { kind: 'pin', index };
    this.time = time ?? undefined;
    this.group = accuracy == null && time == null ? 'unstated-pins' : 'stated-pins';
    this.pixels = [pixel];
    this.lngLat = lngLat;
    const radius =
      time == null ? (accuracy ?? 0) : (accuracy ?? FIX.usualAccuracy) * Math.sqrt(FIX.own + FIX.drift);
    this.sigma = radius / RADIUS_68;
    this.sourceSigma = source ? source.accuracy / RADIUS_68 : undefined;
    this.places = frames.map((frame) => {
      const point = frame.projection!.toPlane(lngLat);
      return { point, variance: (this.sigma / frame.scaleAt(point[0], point[1])[0]) ** 2 };
    });
  }

  pointIn(frame: Frame): Point {
    return this.places[this.frames.indexOf(frame)].point;
  }

  /** Its rows lie along the two axes of the click's ellipse, where the errors are independent. */
  linearize(mapping: Mapping, frame: Frame): Row[] | undefined {
    const mapped = mapping.toPlane(this.pixels[0]);
    if (!mapped) return undefined;
    const axis = longAxis(mapped);
    return [
      this.rowAlong(axis[0], axis[1], mapped, mapping, frame),
      this.rowAlong(-axis[1], axis[0], mapped, mapping, frame),
    ];
  }

  logOutlierDensity(miss: number, span: number): number {
    const core = Math.max(OUTLIER.pinCore * span, OUTLIER.coreSigmas * this.sigma);
    return Math.log(OUTLIER.pinChance / (2 * Math.PI * OUTLIER.range * (miss * miss + core * core)));
  }

  mistakes(): Vector[] {
    return [
      [1, 0],
      [0, 1],
    ];
  }

  private rowAlong(cos: number, sin: number, mapped: MappedPoint, mapping: Mapping, frame: Frame): Row {
    const { point, variance } = this.places[this.frames.indexOf(frame)];
    const { parameters, pinScale } = mapping;
    const fitted = pinScale * (cos * (mapped.x - parameters[EAST]) + sin * (mapped.y - parameters[NORTH]));
    const gradient = zeros(PARAMETERS);
    for (let i = LOG_SCALE; i < PARAMETERS; i++)
      gradient[i] = pinScale * (cos * mapped.dx[i] + sin * mapped.dy[i]);
    gradient[EAST] = cos;
    gradient[NORTH] = sin;
    gradient[PIN_SCALE] = fitted;
    return {
      residual: cos * (point[0] - parameters[EAST]) + sin * (point[1] - parameters[NORTH]) - fitted,
      gradient,
      statedVariance: variance,
      clickVariance: (this.click * pinScale) ** 2 * clickVariance(mapped, cos, sin),
      scatterUnit: 1,
    };
  }
}
