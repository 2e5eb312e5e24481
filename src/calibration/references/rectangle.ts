import { rectangle } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Frame } from '../models/frame.js';
import type { MappedPoint, Mapping } from '../models/mapping.js';
import { sum } from '../../geometry/numbers.js';
import type { Rectangle } from '../types.js';
import type { KnownLength } from './reference.js';
import { observePoint, ShapeReference, type Observation } from './shape.js';

/** Each corner's side of the middle, along the width and along the height. */
const SIDES = rectangle(-1, -1, 1, 1);
/** The least sigma of a size, as a share of it, so that an exact size has a finite weight. */
const MIN_SHARE = 1e-6;

/** Four right angles, with the lengths of none, one or both of the sides. */
export class RectangleReference extends ShapeReference implements KnownLength {
  /** The length from its first corner to its second, if any side is known; else NaN. */
  readonly meters: number;
  readonly height?: number;
  readonly sigma: number;

  constructor({ corners, width, height, accuracy }: Rectangle, index: number, click: number) {
    const sizes = [width, height].filter((size) => size != null);
    super(
      { kind: 'rectangle', index },
      width == null ? [...corners.slice(1), corners[0]] : corners,
      click,
      3 + sizes.length,
    );
    [this.meters = NaN, this.height] = sizes;
    this.sigma = accuracy ?? 0;
  }

  fittedLength(mapping: Mapping, frame: Frame): number | undefined {
    const [start, end] = [mapping.toPlane(this.pixels[0]), mapping.toPlane(this.pixels[1])];
    if (!start || !end) return undefined;
    return frame.scaleAt(start.x, start.y)[0] * Math.hypot(end.x - start.x, end.y - start.y);
  }

  protected observe(points: readonly MappedPoint[], frame: Frame): Observation[] {
    const { click } = this;
    const mean = (weightOf: (side: Point) => number): Point =>
      (['x', 'y'] as const).map(
        (axis) => sum(points.map((point, i) => weightOf(SIDES[i]) * point[axis])) / 4,
      ) as Point;
    const [middle, across, up] = [mean(() => 1), mean(([side]) => side), mean(([, side]) => side)];
    const orientation = Math.sign(across[0] * up[1] - across[1] * up[0]);
    const angle = Math.atan2(across[1] - orientation * up[0], across[0] + orientation * up[1]);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const halves = [across[0] * cos + across[1] * sin, orientation * (up[1] * cos - up[0] * sin)];

    // Its nuisance parameters: east, north, rotation, and half of each side.
    const corners = points.flatMap((point, i) => {
      const [right, top] = [SIDES[i][0], orientation * SIDES[i][1]];
      const [x, y] = [
        right * halves[0] * cos - top * halves[1] * sin,
        right * halves[0] * sin + top * halves[1] * cos,
      ];
      const byNuisance: Point[] = [
        [1, 0],
        [0, 1],
        [-y, x],
        [right * cos, right * sin],
        [-top * sin, top * cos],
      ];
      const { xx, xy, yx, yy } = point;
      const per = 1 / (click * (xx * yy - xy * yx));
      const toPixel: Point[] = [
        [yy * per, -xy * per],
        [-yx * per, xx * per],
      ];
      return toPixel.map((direction) =>
        observePoint(point, [middle[0] + x, middle[1] + y], direction, byNuisance),
      );
    });
    const [scale] = frame.scaleAt(...middle);
    const sizes = [this.meters, this.height].flatMap((given, side): Observation[] => {
      if (!given) return [];
      const per = (2 * scale) / Math.max(this.sigma, MIN_SHARE * given);
      return [
        {
          residual: per * (halves[side] - given / (2 * scale)),
          byNuisance: [0, 0, 0, side ? 0 : per, side ? per : 0],
          isTyped: true,
        },
      ];
    });
    return [...corners, ...sizes];
  }
}
