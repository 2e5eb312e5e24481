import { cached } from '../cached.js';
import { fitCalibration } from '../calibration/calibrate.js';
import { solveOnSquarePixels } from '../calibration/square-pixels.js';
import { tryCalibration, CalibrationError } from '../calibration/errors.js';
import type { FittedCalibration } from '../calibration/fitted-calibration.js';
import { isWarp } from '../calibration/models/models.js';
import type { CalibrationInput, Measured, Pixel } from '../calibration/types.js';
import { converters } from '../crs/on-demand.js';
import { CrsError } from '../crs/types.js';
import { calibrateDepth } from '../depth/calibrate.js';
import type { DepthCalibration } from '../depth/types.js';
import { interpolate } from '../geodesy/direct.js';
import { distance } from '../geometry/point.js';
import { containsPoint } from '../geometry/polygon.js';
import { mainFigure } from '../measure/figures.js';
import { exactSurface, isAtItsSize } from '../measure/fixed-size.js';
import { isComplete, SHAPE_KINDS } from '../measure/shape.js';
import { depthSurface, imageSurface, type Surface } from '../measure/surface.js';
import { WORLD_SURFACE } from '../measure/world-surface.js';
import { cameraOf } from './camera.js';
import { depthMapOf, usesDepth } from './depth.js';
import { sizeOf } from './extent.js';
import type { Detail, Measurement, Sheet } from './types.js';

/** Why a measurement has no figure. */
export type Obstacle =
  | 'unfinished'
  | 'uncalibrated'
  | 'beyond-horizon'
  | 'two-scales'
  | 'detail-unscaled'
  | 'no-north'
  | 'no-depth'
  | 'needs-plane';

/** A point has neither a figure nor an obstacle. */
export type Reading =
  | { figure: Measured; surface: Surface; obstacle?: undefined }
  | { figure?: undefined; surface?: undefined; obstacle?: Obstacle };

export interface Attempt {
  calibration?: FittedCalibration;
  /** Why there is no calibration, where there are references. */
  error?: CalibrationError | CrsError;
}

/** The fields of a sheet that its survey depends on. */
const FIELDS = [
  'image',
  'model',
  'pins',
  'distances',
  'rectangles',
  'lines',
  'details',
  'crs',
  'georeference',
  'scale',
  'north',
  'camera',
  'exifCamera',
  'focal',
  'pose',
  'depth',
] as const;
type Basis = Pick<Sheet, (typeof FIELDS)[number]>;

/** Whether the same pixels have the same figures on two versions of a sheet. */
export const hasSameBasis = (one: Basis, other: Basis, isSame = Object.is): boolean =>
  FIELDS.every((field) => isSame(one[field], other[field]));

/** A line of more points than this is drawn with straight legs, which are then too short to show a bend. */
const MAX_TRACED = 200;

function attemptDepth(basis: Basis): Survey['depth'] {
  const { image, distances, depth } = basis;
  try {
    const map = Object.assign(depthMapOf(depth!), { accuracy: depth!.accuracy });
    return {
      calibration: calibrateDepth({ image: image!, camera: cameraOf(basis)!, distances, depth: map }),
    };
  } catch (error) {
    if (error instanceof CalibrationError) return { error };
    throw error;
  }
}

/** What follows from a sheet's references. Nothing here is ever stored. */
export class Survey implements Attempt {
  readonly calibration?: FittedCalibration;
  readonly error?: Attempt['error'];
  /** There is no calibration yet, because the code for the sheet's coordinate system is still loading. */
  readonly pending: boolean;
  /** Present while lengths are measured in space: the calibration for that, or why there is none. */
  readonly depth?: { calibration?: DepthCalibration; error?: CalibrationError };
  private readonly basis: Basis;
  private readonly attempts = new Map<Detail | undefined, Attempt>();
  readonly read = cached((measurement: Measurement): Reading => this.measure(measurement));

  constructor(basis: Basis) {
    this.basis = basis;
    this.pending = !!basis.crs && !converters.current;
    ({ calibration: this.calibration, error: this.error } = this.attempt());
    if (usesDepth(basis)) this.depth = attemptDepth(basis);
  }

  /** Whether lengths on the picture have figures. */
  get scaled(): boolean {
    return !!(this.depth ?? this).calibration;
  }

  /** A line through some pixels as the picture shows it: curved, where a lens or a warp bends what is straight. */
  trace(pixels: readonly Pixel[]): readonly Pixel[] {
    const { calibration } = this;
    const isBent = calibration && (calibration.lens !== 'none' || isWarp(calibration.model));
    if (!isBent || this.depth || pixels.length > MAX_TRACED) return pixels;
    const traced = tryCalibration(() =>
      pixels.map(calibration.toGround).flatMap((to, i, stops) => {
        const steps = i ? Math.min(16, Math.ceil(distance(pixels[i - 1], pixels[i]) / 20)) : 1;
        const between = Array.from({ length: steps - 1 }, (_, k) =>
          calibration.fromGround(interpolate(stops[i - 1], to, (k + 1) / steps)),
        );
        return [...between, pixels[i]];
      }),
    );
    return traced ?? pixels;
  }

  isValidFor(sheet: Sheet): boolean {
    return !(this.pending && converters.current) && hasSameBasis(sheet, this.basis);
  }

  /** The detail that contains a pixel; the last drawn where they overlap. */
  detailAt(pixel: Pixel): Detail | undefined {
    return this.basis.details.findLast(({ outline }) => containsPoint(outline, pixel));
  }

  /** The detail that contains both ends of a line. */
  detailOf(line: { from: Pixel; to: Pixel }): Detail | undefined {
    const detail = this.detailAt(line.from);
    return detail === this.detailAt(line.to) ? detail : undefined;
  }

  /** Calibrates the sheet or one detail. Other references are disabled, not removed, so that indices stay those of the sheet. */
  attempt(detail?: Detail): Attempt {
    let attempt = this.attempts.get(detail);
    if (attempt) return attempt;
    attempt = {};
    try {
      const input = this.pending ? undefined : this.inputFor(detail);
      const { pixelAspect } = this.basis.image ?? {};
      if (input)
        attempt.calibration = fitCalibration(
          input,
          (solve) => (one) => solveOnSquarePixels(one, solve, pixelAspect),
        );
    } catch (error) {
      if (!(error instanceof CalibrationError || error instanceof CrsError)) throw error;
      attempt.error = error;
    }
    this.attempts.set(detail, attempt);
    return attempt;
  }

  surfaceOf({ space, points }: Pick<Measurement, 'space' | 'points'>): Surface | Obstacle {
    if (space === 'world') return WORLD_SURFACE;
    if (this.depth) return this.depth.calibration ? depthSurface(this.depth.calibration) : 'uncalibrated';
    const detail = this.detailAt(points[0]);
    if (this.basis.details.length && points.some((point) => this.detailAt(point) !== detail))
      return 'two-scales';
    const own = this.attempt(detail).calibration;
    if (own) return imageSurface(own);
    if (detail && !detail.factor) return 'detail-unscaled';
    return detail && this.calibration ? imageSurface(this.calibration, detail.factor) : 'uncalibrated';
  }

  /** What calibrates the sheet or one detail. Nothing where that has no reference. */
  private inputFor(detail?: Detail): CalibrationInput | undefined {
    const { basis } = this;
    const pins = basis.pins.map((pin) => ({
      ...pin,
      enabled: pin.enabled && !detail && !this.detailAt(pin.pixel),
    }));
    const distances = basis.distances.map((line) => ({
      ...line,
      enabled: line.enabled && !usesDepth(basis) && this.detailOf(line) === detail,
    }));
    const input: CalibrationInput = { image: sizeOf(basis), pins, distances };
    if (!detail) {
      const { model, scale, crs, georeference, rectangles, lines, pose, north } = basis;
      const camera = cameraOf(basis);
      Object.assign(input, {
        model,
        scale,
        rectangles,
        lines,
        north,
        camera,
        crs: crs && converters.current?.converterOf(crs),
      });
      if (camera && pose?.enabled) input.pose = pose;
      if (georeference?.enabled) input.georeference = georeference.coefficients;
    }
    const hasAny =
      input.scale ??
      input.georeference ??
      input.pose ??
      [...pins, ...distances, ...(input.rectangles ?? [])].find(({ enabled }) => enabled);
    return hasAny && input;
  }

  /** One pin places the picture, and nothing says which way it faces. */
  get lacksNorth(): boolean {
    return !!this.calibration?.warnings.some(({ code }) => code === 'rotation-unknown');
  }

  knowsNorth({ space }: Pick<Measurement, 'space'>, surface: Surface): boolean {
    return surface.georeferenced && (space === 'world' || !this.lacksNorth);
  }

  private measure(measurement: Measurement): Reading {
    if (!isComplete(measurement)) return { obstacle: 'unfinished' };
    if (measurement.type === 'point') return {};
    const inSpace = this.depth && measurement.space === 'image' && measurement.type !== 'count';
    if (inSpace && SHAPE_KINDS[measurement.type].dimension !== 'length') return { obstacle: 'needs-plane' };
    // Counting needs no scale.
    const surface = measurement.type === 'count' ? WORLD_SURFACE : this.surfaceOf(measurement);
    if (typeof surface === 'string') return { obstacle: surface };
    if (measurement.type === 'bearing' && !this.knowsNorth(measurement, surface))
      return { obstacle: 'no-north' };
    const reading = tryCalibration(() => {
      const own = isAtItsSize(measurement, surface) ? exactSurface(surface) : surface;
      return { figure: mainFigure(measurement, own), surface: own };
    });
    return reading ?? { obstacle: inSpace ? 'no-depth' : 'beyond-horizon' };
  }
}

const surveys = new WeakMap<Sheet['pins'], Survey>();

/** A sheet's survey. Edits to its measurements keep the same one. */
export function surveyOf(sheet: Sheet): Survey {
  let survey = surveys.get(sheet.pins);
  if (!survey?.isValidFor(sheet)) surveys.set(sheet.pins, (survey = new Survey(sheet)));
  return survey;
}
