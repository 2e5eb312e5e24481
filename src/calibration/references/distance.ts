import { belowHorizon } from '../errors.js';
import type { Frame } from '../models/frame.js';
import { PARAMETERS, Sample, type Mapping } from '../models/mapping.js';
import type { Distance, Pixel, ReferenceId } from '../types.js';
import { BLUNDER_RANGE, Row, type Gauge } from './reference.js';

const BLUNDER_CHANCE = 0.03;
const start = new Sample();
const end = new Sample();

export class DistanceReference implements Gauge {
  readonly id: ReferenceId;
  readonly group = 'distances';
  readonly pixels: [Pixel, Pixel];
  readonly click: number;
  readonly rows = [new Row()];
  readonly meters: number;
  readonly sigma: number;

  constructor(
    { from, to, meters, accuracy }: Distance,
    index: number,
    click: number,
    kind: ReferenceId['kind'] = 'distance',
  ) {
    this.id = { kind, index };
    this.pixels = [from, to];
    this.click = click;
    this.meters = meters;
    this.sigma = accuracy ?? 0;
  }

  fittedLength(mapping: Mapping, frame: Frame): number | undefined {
    if (!mapping.sample(this.pixels[0], start) || !mapping.sample(this.pixels[1], end)) return undefined;
    return belowHorizon(() => frame.distance([start.x, start.y], [end.x, end.y]));
  }

  linearize(mapping: Mapping, frame: Frame): boolean {
    const fitted = this.fittedLength(mapping, frame);
    if (!fitted) return false;
    const [row] = this.rows;
    // Compared as logarithms: the scale then enters linearly, and no fit gains by shrinking the clicks.
    const perMeter = this.meters / ((end.x - start.x) ** 2 + (end.y - start.y) ** 2);
    const gx = perMeter * (end.x - start.x);
    const gy = perMeter * (end.y - start.y);
    row.residual = this.meters * Math.log(this.meters / fitted);
    row.statedVariance = this.sigma ** 2;
    row.clickVariance = this.click ** 2 * (start.clickVariance(gx, gy) + end.clickVariance(gx, gy));
    row.scatterUnit = row.clickVariance + row.statedVariance;
    for (let i = 0; i < PARAMETERS; i++) {
      row.gradient[i] = gx * (end.dx[i] - start.dx[i]) + gy * (end.dy[i] - start.dy[i]);
    }
    return true;
  }

  logBlunder(miss: number): number {
    const core = Math.max(0.02 * this.meters, 3 * this.sigma);
    return Math.log(BLUNDER_CHANCE / (BLUNDER_RANGE * (miss + core)));
  }
}
