import type { Point } from '../../geodesy/types.js';
import type { StraightLine } from '../types.js';
import { ShapeReference, type Sighting } from './shape.js';

/** Points along something straight. Only a lens can bend them. */
export class LineReference extends ShapeReference {
  constructor({ points }: StraightLine, index: number, click: number) {
    super({ kind: 'line', index }, points, click, points.length - 2);
  }

  protected sight(): Sighting[] {
    const { samples, click } = this;
    const furthestFrom = ({ x, y }: { x: number; y: number }): (typeof samples)[number] =>
      samples.reduce((best, one) =>
        Math.hypot(one.x - x, one.y - y) > Math.hypot(best.x - x, best.y - y) ? one : best,
      );
    const start = furthestFrom(samples[0]);
    const end = furthestFrom(start);
    const [east, north] = [start.y - end.y, end.x - start.x];
    return samples.map((sample) => {
      const sigma = click * Math.sqrt(sample.clickVariance(east, north));
      const turned: Point = [start.y - sample.y, sample.x - start.x];
      return this.sighting(
        sample,
        [start.x, start.y],
        [east / sigma, north / sigma],
        [[east, north], turned],
      );
    });
  }
}
