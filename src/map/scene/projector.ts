import { belowHorizon } from '../../calibration/errors.js';
import { densify } from '../../geodesy/densify.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat, Point } from '../../geodesy/types.js';
import type { Placement } from '../../project/placement.js';
import type { Survey } from '../../project/survey.js';
import type { Space } from '../../project/types.js';

/** Where points of either space are on one pane's map. An image pane's map has made-up positions. */
export class Projector {
  constructor(
    readonly pane: Space,
    readonly survey: Survey,
    readonly placement?: Placement,
  ) {}

  toMap(space: Space, point: Point): LngLat | undefined {
    if (space === 'image') return this.placement?.toLngLat(point);
    if (this.pane === 'world') return point;
    const pixel = belowHorizon(() => this.survey.calibration?.toPixel(point));
    return pixel && this.toMap('image', pixel);
  }

  fromMap(space: Space, position: LngLat): Point | undefined {
    const wrapped: LngLat = [unwrap(position[0]), position[1]];
    if (space === 'image') return this.placement?.toPixel(wrapped);
    if (this.pane === 'world') return wrapped;
    const pixel = this.fromMap('image', wrapped);
    return pixel && belowHorizon(() => this.survey.calibration?.toLngLat(pixel));
  }

  /** The line through some points, along geodesics. Nothing if one of them has no place here. */
  path(space: Space, points: readonly Point[]): LngLat[] | undefined {
    const stops = (space === 'world' ? densify(points) : points).map((point) => this.toMap(space, point));
    if (!stops.every(Boolean)) return undefined;
    return space === 'image' ? this.mapPath(stops as LngLat[]) : (stops as LngLat[]);
  }

  /** The same through points that are on the map already. */
  mapPath(stops: LngLat[]): LngLat[] {
    return this.pane === 'world' ? densify(stops) : stops;
  }
}
