import type { Point } from '../../geodesy/types.js';
import { dot } from '../linear.js';
import { PARAMETERS, Sample, type Mapping } from '../models/mapping.js';
import type { Pixel, ReferenceId } from '../types.js';
import type { Frame } from '../models/frame.js';
import { Row, type Reference } from './reference.js';

/** One thing that is seen of a shape, over its sigma. */
export interface Sighting {
  /** The ideal shape's value less the seen one. */
  residual: number;
  /** The change of the ideal's with each unknown of the shape itself, such as its place. */
  byOwn: number[];
  /** The change of the seen one with each parameter of the mapping. */
  gradient?: Float64Array;
}

/** Takes from a vector its part along some unit vectors, and makes a unit vector of the rest. */
function rest(vector: number[], units: readonly number[][]): { unit: number[]; size: number } {
  for (const unit of [...units, ...units]) {
    const along = dot(vector, unit);
    vector = vector.map((value, i) => value - along * unit[i]);
  }
  const size = Math.sqrt(dot(vector, vector));
  return { unit: vector.map((value) => value / size), size };
}

/** Clicked points that should form a shape whose place is not known. Its rows are what no such place explains. */
export abstract class ShapeReference implements Reference {
  readonly group = 'distances';
  readonly rows: Row[];
  protected readonly samples: Sample[];

  constructor(
    readonly id: ReferenceId,
    readonly pixels: readonly Pixel[],
    readonly click: number,
    rows: number,
  ) {
    this.samples = pixels.map(() => new Sample());
    this.rows = Array.from({ length: rows }, () => Object.assign(new Row(), { clickVariance: 1 }));
  }

  linearize(mapping: Mapping, frame: Frame): boolean {
    if (!this.pixels.every((pixel, i) => mapping.sample(pixel, this.samples[i]))) return false;
    const sightings = this.sight(frame);
    const units: number[][] = [];
    sightings[0].byOwn.forEach((_, own) =>
      units.push(
        rest(
          sightings.map(({ byOwn }) => byOwn[own]),
          units,
        ).unit,
      ),
    );
    const residuals = sightings.map(({ residual }) => residual);
    for (const row of this.rows) {
      // The axis that is least explained so far keeps the next direction exact.
      const explained = sightings.map((_, i) => units.reduce((total, unit) => total + unit[i] ** 2, 0));
      const freest = explained.indexOf(Math.min(...explained));
      const { unit } = rest(
        sightings.map((_, i) => Number(i === freest)),
        units,
      );
      units.push(unit);
      row.residual = dot(unit, residuals);
      row.gradient.fill(0);
      sightings.forEach(({ gradient }, i) =>
        gradient?.forEach((slope, k) => (row.gradient[k] += unit[i] * slope)),
      );
    }
    return this.rows.every(({ residual }) => Number.isFinite(residual));
  }

  protected abstract sight(frame: Frame): Sighting[];

  /** How far a sample is from an ideal point, along a direction of the plane whose length is one over the sigma. */
  protected sighting(
    { x, y, dx, dy }: Sample,
    ideal: Point,
    [gx, gy]: Point,
    byOwn: readonly Point[],
  ): Sighting {
    const gradient = new Float64Array(PARAMETERS);
    for (let i = 0; i < PARAMETERS; i++) gradient[i] = gx * dx[i] + gy * dy[i];
    return {
      residual: gx * (ideal[0] - x) + gy * (ideal[1] - y),
      byOwn: byOwn.map(([east, north]) => gx * east + gy * north),
      gradient,
    };
  }
}
