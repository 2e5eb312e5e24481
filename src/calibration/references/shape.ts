import type { Point } from '../../geometry/point.js';
import { dot, zeros, type Vector } from '../../geometry/linear.js';
import type { Frame } from '../models/frame.js';
import type { MappedPoint, Mapping } from '../models/mapping.js';
import { PARAMETERS } from '../models/parameters.js';
import type { Pixel, ReferenceId } from '../types.js';
import type { Reference, Row } from './reference.js';

/** One observation of a shape, divided by its sigma. */
export interface Observation {
  /** The ideal shape's value less the seen one. */
  residual: number;
  /** The change of the ideal value with each nuisance parameter: an unknown of the shape, such as its place. */
  byNuisance: Vector;
  /** The change of the seen value with each parameter of the mapping. */
  gradient?: Vector;
  /** It is a size that the user typed. */
  isTyped?: boolean;
}

/** How far a point is from an ideal one, along a direction of the plane whose length is one over the sigma. */
export function observePoint(
  { x, y, dx, dy }: MappedPoint,
  ideal: Point,
  [gx, gy]: Point,
  byNuisance: readonly Point[],
): Observation {
  return {
    residual: gx * (ideal[0] - x) + gy * (ideal[1] - y),
    byNuisance: byNuisance.map(([east, north]) => gx * east + gy * north),
    gradient: dx.map((_, i) => gx * dx[i] + gy * dy[i]),
  };
}

/** The unit vector along what a basis leaves of a vector: Gram-Schmidt, done twice against round-off. */
function orthonormalTo(basis: readonly Vector[], vector: Vector): Vector {
  const rest = [...vector];
  for (const unit of [...basis, ...basis]) {
    const along = dot(rest, unit);
    for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i];
  }
  const size = Math.sqrt(dot(rest, rest));
  return rest.map((value) => value / size);
}

/** The combinations of the observations that no choice of the nuisance parameters changes. */
function eliminateNuisance(observations: readonly Observation[]): Vector[] {
  const basis: Vector[] = [];
  const nuisances = observations[0].byNuisance.length;
  for (let k = 0; k < nuisances; k++) {
    const column = observations.map(({ byNuisance }) => byNuisance[k]);
    basis.push(orthonormalTo(basis, column));
  }
  while (basis.length < observations.length) {
    // The axis that is least explained so far keeps the next direction exact.
    const explained = observations.map((_, i) => basis.reduce((total, unit) => total + unit[i] ** 2, 0));
    const freest = explained.indexOf(Math.min(...explained));
    const axis = observations.map((_, i) => Number(i === freest));
    basis.push(orthonormalTo(basis, axis));
  }
  return basis.slice(nuisances);
}

/** Clicked points that should form a shape whose place is not known. Its rows are the misfit that no place removes. */
export abstract class ShapeReference implements Reference {
  readonly group = 'distances';

  constructor(
    readonly id: ReferenceId,
    readonly pixels: readonly Pixel[],
    readonly click: number,
    readonly rowCount: number,
  ) {}

  linearize(mapping: Mapping, frame: Frame): Row[] | undefined {
    const observations = this.observeUnder(mapping, frame);
    if (!observations) return undefined;
    const residuals = observations.map(({ residual }) => residual);
    const rows = eliminateNuisance(observations).map((weights): Row => {
      const gradient = zeros(PARAMETERS);
      observations.forEach((one, i) =>
        one.gradient?.forEach((slope, k) => (gradient[k] += weights[i] * slope)),
      );
      return {
        residual: dot(weights, residuals),
        gradient,
        statedVariance: 0,
        clickVariance: 1,
        scatterUnit: 1,
      };
    });
    return rows.every(({ residual }) => Number.isFinite(residual)) ? rows : undefined;
  }

  mistakes(mapping: Mapping, frame: Frame): Vector[] {
    const observations = this.observeUnder(mapping, frame);
    if (!observations) return [];
    const combinations = eliminateNuisance(observations);
    return observations.flatMap(({ isTyped }, i) =>
      isTyped ? [combinations.map((weights) => weights[i])] : [],
    );
  }

  protected abstract observe(points: readonly MappedPoint[], frame: Frame): Observation[];

  private observeUnder(mapping: Mapping, frame: Frame): Observation[] | undefined {
    const points = this.pixels.map((pixel) => mapping.toPlane(pixel));
    return points.every((point) => !!point) ? this.observe(points, frame) : undefined;
  }
}
