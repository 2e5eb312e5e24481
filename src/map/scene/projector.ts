import CheapRuler from 'cheap-ruler';
import { tryCalibration } from '../../calibration/errors.js';
import { densify, SMOOTH, type Tolerance } from '../../geodesy/densify.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import type { LngLat } from '../../geodesy/types.js';
import type { Point } from '../../geometry/point.js';
import type { Placement } from '../../project/placement.js';
import type { Survey } from '../../project/survey.js';
import type { Space } from '../../project/types.js';

/** The view that curves are drawn for. */
export interface Focus {
  center: LngLat;
  metersPerPixel: number;
}

/** In CSS pixels: how far a drawn curve may stray, and how far from the middle of the view that holds. */
const [MAX_DEVIATION, REACH] = [0.25, 3000];
/** In metres: a shorter geodesic is straight at any zoom. */
const MAX_STRAIGHT_LENGTH = 200;

/** Where points of either space are on one pane's map. An image pane's map has made-up positions. */
export class Projector {
  /** Whether any line that it has drawn is curved, and so has to be redrawn for another focus. */
  drewCurves = false;

  constructor(
    readonly pane: Space,
    readonly survey: Survey,
    readonly placement?: Placement,
    private readonly focus?: Focus,
  ) {}

  /** Fine near the view and coarser away from it, so that a line of any length is right at any zoom. */
  readonly tolerance: Tolerance = (middle, span) => {
    const { focus } = this;
    if (!focus) return SMOOTH(middle, span);
    this.drewCurves ||= span > MAX_STRAIGHT_LENGTH;
    const away =
      new CheapRuler(Math.max(Math.abs(focus.center[1]), Math.abs(middle[1])), 'meters').distance(
        focus.center,
        middle,
      ) - span;
    return Math.min(SMOOTH(middle, span), MAX_DEVIATION * Math.max(focus.metersPerPixel, away / REACH));
  };

  /** Whether what it drew is still fine enough for a view. */
  suits({ center, metersPerPixel }: Focus): boolean {
    const { focus } = this;
    if (!focus || !this.drewCurves) return true;
    const moved = new CheapRuler(center[1], 'meters').distance(center, focus.center);
    return 2 * metersPerPixel > Math.max(focus.metersPerPixel, moved / REACH);
  }

  toMap(space: Space, point: Point): LngLat | undefined {
    if (space === 'image') return this.placement?.toLngLat(point);
    if (this.pane === 'world') return point;
    const pixel = tryCalibration(() => this.survey.calibration?.toPixel(point));
    return pixel && this.toMap('image', pixel);
  }

  fromMap(space: Space, position: LngLat): Point | undefined {
    const wrapped: LngLat = [unwrap(position[0]), position[1]];
    if (space === 'image') return this.placement?.toPixel(wrapped);
    if (this.pane === 'world') return wrapped;
    const pixel = this.fromMap('image', wrapped);
    return pixel && tryCalibration(() => this.survey.calibration?.toLngLat(pixel));
  }

  /** The line through some points, along geodesics. It is undefined if one of them cannot be shown on this pane. */
  path(space: Space, points: readonly Point[]): LngLat[] | undefined {
    const stops = (space === 'world' ? densify(points, this.tolerance) : points).map((point) =>
      this.toMap(space, point),
    );
    if (!stops.every(Boolean)) return undefined;
    return space === 'image' ? this.mapPath(stops as LngLat[]) : (stops as LngLat[]);
  }

  /** The same through points that are on the map already. */
  mapPath(stops: LngLat[]): LngLat[] {
    return this.pane === 'world' ? densify(stops, this.tolerance) : stops;
  }
}
