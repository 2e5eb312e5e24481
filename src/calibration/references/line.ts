import type { Point } from '../../geometry/point.js';
import { clickVariance, type MappedPoint } from '../models/mapping.js';
import type { StraightLine } from '../types.js';
import { observePoint, ShapeReference, type Observation } from './shape.js';

/** Points along something straight. Only a lens can bend them. */
export class LineReference extends ShapeReference {
  constructor({ points }: StraightLine, index: number, click: number) {
    super({ kind: 'line', index }, points, click, points.length - 2);
  }

  /** Its nuisance parameters are its offset and its direction. */
  protected observe(points: readonly MappedPoint[]): Observation[] {
    const furthestFrom = ({ x, y }: MappedPoint): MappedPoint =>
      points.reduce((best, one) =>
        Math.hypot(one.x - x, one.y - y) > Math.hypot(best.x - x, best.y - y) ? one : best,
      );
    const start = furthestFrom(points[0]);
    const end = furthestFrom(start);
    const across: Point = [start.y - end.y, end.x - start.x];
    return points.map((point) => {
      const sigma = this.click * Math.sqrt(clickVariance(point, ...across));
      const perRotation: Point = [start.y - point.y, point.x - start.x];
      return observePoint(
        point,
        [start.x, start.y],
        [across[0] / sigma, across[1] / sigma],
        [across, perRotation],
      );
    });
  }
}
