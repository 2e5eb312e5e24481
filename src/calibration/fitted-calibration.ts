import { calibrationMessage } from '../messages/en/calibration.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import { distance } from '../geodesy/inverse.js';
import { regionOf, type Edge } from '../geometry/region.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { unlessThrown } from '../unless-thrown.js';
import { CalibrationError } from './errors.js';
import { groundOf } from './models/frame.js';
import type { MappedPoint } from './models/mapping.js';
import { marginOf, positionMarginOf, type Clicks } from './margin/margins.js';
import { matchMargins, type MatchMargins } from './margin/matched-pins.js';
import { sourceMargins } from './margin/pin-sources.js';
import { angleOf, areaOf, lengthOf, weightedSumOf } from './margin/quantities.js';
import type { Estimate, Solution } from './solution.js';
import { clickOf } from './problem/problem.js';
import { Z95 } from '../geometry/statistics.js';
import { sum } from '../geometry/numbers.js';
import type {
  Calibration,
  CalibrationInput,
  CalibrationWarning,
  Measured,
  MeasureOptions,
  ModelName,
  Pixel,
  ReferenceId,
  ReferenceResult,
} from './types.js';
import { checkAccuracy, checkPair, checkPosition } from './validate.js';
import { datumWarnings } from './verdict/warnings.js';

function checkCount(pixels: readonly Pixel[], min: number, what: string): void {
  if (!Array.isArray(pixels) || pixels.length < min) {
    throw new CalibrationError('invalid-input', `${what} needs a list of at least ${min} pixels.`);
  }
}

/** The edges of a path. One that ends where it began reuses its first point, which was clicked once. */
function pathEdges(points: readonly Point[]): Edge[] {
  const last = points.length - 1;
  const closed = last > 2 && points[0][0] === points[last][0] && points[0][1] === points[last][1];
  const edges: Edge[] = [];
  for (let i = 0; i < last; i++) edges.push([i, closed && i === last - 1 ? 0 : i + 1]);
  return edges;
}

/** A part of a sum: a length through some pixels, or with `holes` the area inside them, times a weight. */
export interface Term {
  weight: number;
  points: readonly Pixel[];
  holes?: readonly (readonly Pixel[])[];
}

export class FittedCalibration implements Calibration {
  readonly model: ModelName;
  readonly projection: Calibration['projection'];
  readonly georeferenced: boolean;
  readonly scaleSource: Calibration['scaleSource'];
  readonly lens: Calibration['lens'];
  readonly checked: boolean;
  readonly checks: Calibration['checks'];
  readonly warnings: CalibrationWarning[];
  readonly pins: ReferenceResult[];
  readonly distances: ReferenceResult[];
  /** What became of the north arrow, where it was needed. */
  readonly north?: 'used' | 'outlier';
  readonly #estimate: Estimate;
  readonly #estimates: readonly Estimate[];
  readonly #click: number;
  /** What no reference can show: the errors of the datum, of the maps that pins were placed on, and of a match. */
  readonly #sourceMargins: { position: number; scale: number; rotation: number };
  readonly #match?: MatchMargins;

  constructor(input: CalibrationInput, solution: Solution) {
    const { estimates, outliers = [], pinMisses } = solution;
    [this.#estimate] = estimates;
    const { frame } = this.#estimate;
    this.#estimates = estimates;
    this.#click = clickOf(input);
    this.model = solution.model;
    this.projection = frame.name;
    this.georeferenced = !!frame.projection;
    this.scaleSource = solution.scaleSource;
    this.lens = solution.lens ?? 'none';
    this.checks = solution.checks ?? [];

    const wrong = new Set(outliers.map(({ kind, index }) => kind + index));
    if (solution.hasNorth) this.north = wrong.has('north0') ? 'outlier' : 'used';
    const used = (input.pins ?? []).filter(({ enabled }, i) => enabled !== false && !wrong.has(`pin${i}`));
    const { position, scale } = sourceMargins(used);
    const match = (this.#match = matchMargins(input, solution, used));
    this.checked = solution.checked && !match?.roofWarning;
    this.warnings = [
      ...(match?.roofWarning ? [match.roofWarning] : []),
      ...solution.warnings,
      ...(this.georeferenced ? datumWarnings(input.crs) : []),
    ];
    this.#sourceMargins = {
      position: Math.hypot(position, Z95 * (input.crs?.accuracy ?? 0)),
      scale: Math.hypot(this.scaleSource === 'pins' ? scale : 0, match?.length ?? 0),
      rotation: Math.hypot(scale, match?.rotation ?? 0) / DEGREE,
    };
    const result = ({ kind, index }: ReferenceId, residualOf: () => number): ReferenceResult => {
      const outlier = wrong.has(kind + index);
      // Disabled and wrong references can be anywhere, even in the sky.
      const residual = unlessThrown(residualOf) ?? NaN;
      return { residual: Number.isFinite(residual) ? residual : null, outlier };
    };
    this.pins = (input.pins ?? []).map(({ pixel, lngLat }, index) =>
      result({ kind: 'pin', index }, () => pinMisses?.get(index) ?? distance(this.toLngLat(pixel), lngLat)),
    );
    this.distances = (input.distances ?? []).map(({ from, to, meters }, index) =>
      result(
        { kind: 'distance', index },
        () => frame.distance(this.#toPlane(from), this.#toPlane(to)) - meters,
      ),
    );
  }

  // Arrow functions, so that `pixels.map(calibration.toLngLat)` works.
  readonly toLngLat = (pixel: Pixel): LngLat => {
    this.#requirePosition();
    return this.toGround(pixel);
  };

  readonly toPixel = (lngLat: LngLat): Pixel => {
    this.#requirePosition();
    return this.fromGround(lngLat);
  };

  readonly metersPerPixel = (pixel: Pixel): number => {
    const { x, y, xx, xy, yx, yy } = this.#map(pixel);
    const [scaleX, scaleY] = this.#estimate.frame.scaleAt(x, y);
    return Math.sqrt(scaleX * scaleY * Math.abs(xx * yy - xy * yx));
  };

  readonly positionMargin = (pixel: Pixel): number => {
    this.toLngLat(pixel);
    const ofMatch = this.#match ? this.#match.positionAt(pixel) * this.metersPerPixel(pixel) : 0;
    const fitted = positionMarginOf(this.#estimates, pixel, this.#click);
    return Math.hypot(fitted, this.#sourceMargins.position, ofMatch);
  };

  readonly length = (pixels: readonly Pixel[], options?: MeasureOptions): Measured => {
    checkCount(pixels, 2, 'A length');
    const points = pixels.map((pixel) => this.#toPlane(pixel));
    const edges = pathEdges(pixels);
    const value = sum(edges.map(([from, to]) => this.#estimate.frame.distance(points[from], points[to])));
    const margin = marginOf(this.#estimates, lengthOf(edges), this.#clicks(pixels, options));
    return { value, margin: Math.hypot(margin, this.#sourceMargins.scale * value) };
  };

  readonly area = (
    ring: readonly Pixel[],
    holes: readonly (readonly Pixel[])[] = [],
    options?: MeasureOptions,
  ): Measured => {
    if (!Array.isArray(holes))
      throw new CalibrationError('invalid-input', 'Give the holes as a list of rings.');
    for (const one of [ring, ...holes]) {
      checkCount(one, 3, one === ring ? 'An area' : 'A hole');
      for (const pixel of one) checkPair(pixel, 'The pixel');
    }
    const { points: pixels, edges } = regionOf(ring, holes);
    const points = pixels.map((pixel) => this.#toPlane(pixel));
    // An outline that encloses nothing could still be a sliver as wide as a click.
    const marginEdges: Edge[] = edges.length ? edges : ring.map((_, i) => [i, (i + 1) % ring.length]);
    const value = this.#estimate.frame.area(points, edges);
    const margin = marginOf(this.#estimates, areaOf(marginEdges), this.#clicks(pixels, options));
    return { value, margin: Math.hypot(margin, 2 * this.#sourceMargins.scale * value) };
  };

  /** The margin that the calibration alone gives to a sum, in which a negative weight lets its errors cancel. */
  marginOfSum(terms: readonly Term[]): number {
    const { frame } = this.#estimate;
    const parts = terms.map(({ weight, points, holes }) => {
      const { points: pixels, edges } = holes
        ? regionOf(points, holes)
        : { points, edges: pathEdges(points) };
      const quantity = (holes ? areaOf : lengthOf)(edges);
      const { value } = quantity(
        pixels.map((pixel) => this.#toPlane(pixel)),
        frame,
      );
      return { weight, quantity, pixels, byScale: (holes ? 2 : 1) * weight * value };
    });
    const clicks = this.#clicks(
      parts.flatMap(({ pixels }) => pixels),
      { pixelAccuracy: 0 },
    );
    const byScale = sum(parts.map((part) => part.byScale));
    return Math.hypot(
      marginOf(this.#estimates, weightedSumOf(parts), clicks),
      this.#sourceMargins.scale * byScale,
    );
  }

  /** An angle between some pixels, given as a function of their positions. */
  angle(
    degreesOf: (positions: LngLat[]) => number,
    pixels: readonly Pixel[],
    options?: MeasureOptions,
  ): Measured {
    const value = degreesOf(pixels.map(this.toGround));
    const margin = marginOf(this.#estimates, angleOf(degreesOf, value), this.#clicks(pixels, options));
    // An angle between two points is a bearing, so the rotation of the pins' source affects it.
    return {
      value,
      margin: Math.min(180, Math.hypot(margin, pixels.length === 2 ? this.#sourceMargins.rotation : 0)),
    };
  }

  /** `toLngLat`, with a stand-in position for an image that has only a scale. */
  readonly toGround = (pixel: Pixel): LngLat => groundOf(this.#estimate.frame).toLngLat(this.#toPlane(pixel));

  readonly fromGround = (lngLat: LngLat): Pixel => {
    checkPosition(lngLat);
    const pixel = this.#estimate.mapping.toPixel(groundOf(this.#estimate.frame).toPlane(lngLat));
    if (pixel) return pixel;
    const message = calibrationMessage('fit.noPixel', { position: lngLat.join(', ') });
    throw new CalibrationError('beyond-horizon', message);
  };

  /** It is 1 among the references and 0 on a photo's horizon. Apart from the lens, it is linear in the pixel. */
  readonly inverseDepth = (pixel: Pixel): number => this.#estimate.mapping.inverseDepth(pixel);

  #requirePosition(): void {
    if (this.georeferenced) return;
    throw new CalibrationError('not-georeferenced', calibrationMessage('fit.noPosition'));
  }

  #toPlane(pixel: Pixel): Point {
    checkPair(pixel, 'The pixel');
    const point = this.#estimate.mapping.pointAt?.(pixel);
    if (point) return point;
    const { x, y } = this.#map(pixel);
    return [x, y];
  }

  #map(pixel: Pixel): MappedPoint {
    checkPair(pixel, 'The pixel');
    const mapped = this.#estimate.mapping.toPlane(pixel);
    if (mapped) return mapped;
    const message = calibrationMessage('fit.beyondHorizon', { pixel: pixel.map(Math.round).join(', ') });
    throw new CalibrationError('beyond-horizon', message);
  }

  #clicks(pixels: readonly Pixel[], options?: MeasureOptions): Clicks {
    const given = options?.pixelAccuracy ?? this.#click;
    if (!Array.isArray(given)) {
      checkAccuracy(given, 'pixelAccuracy');
      return { pixels, sigmas: pixels.map(() => given as number) };
    }
    for (const sigma of given) checkAccuracy(sigma, 'pixelAccuracy');
    // Points that have no sigma of their own, such as crossings, take the largest.
    const worst = given.length ? given.reduce((a, b) => Math.max(a, b)) : this.#click;
    return { pixels, sigmas: pixels.map((_, index) => given[index] ?? worst) };
  }
}
