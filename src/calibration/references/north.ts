import { DEGREE } from '../../geodesy/ellipsoid.js';
import { clickVariance, type Mapping } from '../models/mapping.js';
import { NORTH_ARROW } from '../tuning.js';
import type { NorthArrow, Pixel } from '../types.js';
import type { Reference, Row } from './reference.js';

/** The direction of a north arrow, in radians. */
export class NorthReference implements Reference {
  readonly id = { kind: 'north', index: 0 } as const;
  /** As with a drone's compass, its scatter says nothing about the picture's shape. */
  readonly group = 'pose';
  readonly pixels: [Pixel, Pixel];
  readonly rowCount = 1;

  constructor(
    private readonly arrow: NorthArrow,
    readonly click: number,
  ) {
    this.pixels = [arrow.from, arrow.to];
  }

  /** Its residual is the anticlockwise turn that the mapping lacks. */
  linearize(mapping: Mapping): Row[] | undefined {
    const [tail, tip] = this.pixels.map((pixel) => mapping.toPlane(pixel));
    if (!tail || !tip) return undefined;
    const { azimuth = 0, accuracy = NORTH_ARROW.accuracy } = this.arrow;
    const [x, y] = [tip.x - tail.x, tip.y - tail.y];
    const [gx, gy] = [-y / (x * x + y * y), x / (x * x + y * y)];
    const turn = Math.atan2(x, y) - azimuth * DEGREE;
    const stated = (accuracy * DEGREE) ** 2;
    const clicks = this.click ** 2 * (clickVariance(tail, gx, gy) + clickVariance(tip, gx, gy));
    return [
      {
        residual: Math.atan2(Math.sin(turn), Math.cos(turn)),
        gradient: tip.dx.map((_, i) => gx * (tip.dx[i] - tail.dx[i]) + gy * (tip.dy[i] - tail.dy[i])),
        statedVariance: stated,
        clickVariance: clicks,
        scatterUnit: stated + clicks,
      },
    ];
  }

  logOutlierDensity(): number {
    return Math.log(NORTH_ARROW.wrongChance / (2 * Math.PI));
  }
}
