import { tryCalibration } from '../../calibration/errors.js';
import { destination } from '../../geodesy/direct.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { azimuth, distance } from '../../geodesy/inverse.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import type { Surface } from '../../measure/surface.js';
import type { Space } from '../../project/types.js';

/** Converts the points of a picture or the map to positions on the ellipsoid, and back. */
export class Ground {
  private readonly origin: LngLat;

  /** @param anchor A point near the work. */
  constructor(
    readonly space: Space,
    readonly surface: Surface,
    private readonly anchor: Point,
  ) {
    this.origin = surface.toGround(anchor);
  }

  /** The azimuth that is straight up in the picture. */
  get top(): number {
    return azimuth(this.origin, this.surface.toGround([this.anchor[0], this.anchor[1] - 1]));
  }

  readonly toPosition = (point: Point): LngLat =>
    this.scaled(this.surface.toGround(point), this.surface.factor ?? 1);

  /** Gives undefined for a position behind a photo's camera. */
  readonly toPoint = ([lng, lat]: LngLat): Point | undefined =>
    tryCalibration(() =>
      this.surface.fromGround(this.scaled([unwrap(lng), lat], 1 / (this.surface.factor ?? 1))),
    );

  /** A point after a step in one of four directions, a quarter turn apart. */
  nudged(point: Point, step: number, direction: number): Point {
    if (this.space === 'world') return destination(point, 90 * direction, step);
    const axis = direction % 2;
    return point.with(axis, point[axis] + (direction < 2 ? step : -step)) as Point;
  }

  /** Metres in one unit of this space at a point. */
  metersAt(point: Point): number {
    if (this.space === 'world') return 1;
    const [across, down] = [0, 1].map((axis) =>
      distance(this.toPosition(point), this.toPosition(this.nudged(point, 1, axis))),
    );
    return Math.sqrt(across * down);
  }

  private scaled(position: LngLat, factor: number): LngLat {
    const { origin } = this;
    return factor === 1
      ? position
      : destination(origin, azimuth(origin, position), factor * distance(origin, position));
  }
}
