import { fitCalibration } from '../calibration/calibrate.js';
import { belowHorizon, CalibrationError } from '../calibration/errors.js';
import type { FittedCalibration } from '../calibration/fitted-calibration.js';
import type { CalibrationInput, Measured, Pixel } from '../calibration/types.js';
import { hasConverters, loadedConverter } from '../crs/on-demand.js';
import { CrsError } from '../crs/types.js';
import { winding } from '../geodesy/region.js';
import { mainFigure } from '../measure/figures.js';
import { isComplete } from '../measure/shape.js';
import { imageSurface, type Surface } from '../measure/surface.js';
import { WORLD_SURFACE } from '../measure/world-surface.js';
import { sizeOf } from './extent.js';
import type { Detail, Measurement, Sheet } from './types.js';

/** Why a measurement has no figure. */
export type Obstacle =
  'unfinished' | 'uncalibrated' | 'beyond-horizon' | 'two-scales' | 'detail-unscaled' | 'no-north';

export type Reading =
  | { figure: Measured; surface: Surface; obstacle?: undefined }
  | { figure?: undefined; surface?: undefined; obstacle: Obstacle };

export interface Attempt {
  calibration?: FittedCalibration;
  /** Why there is no calibration, where there are references. */
  error?: CalibrationError | CrsError;
}

const FIELDS = ['image', 'model', 'pins', 'distances', 'details', 'crs', 'georeference', 'scale'] as const;
type Basis = Pick<Sheet, (typeof FIELDS)[number]>;

/** What follows from a sheet's references. Nothing here is ever stored. */
export class Survey implements Attempt {
  readonly calibration?: FittedCalibration;
  readonly error?: Attempt['error'];
  /** It waits for `loadConverters`. */
  readonly pending: boolean;
  private readonly basis: Basis;
  private readonly attempts = new Map<Detail | undefined, Attempt>();
  private readonly readings = new WeakMap<Measurement, Reading>();

  constructor(basis: Basis) {
    this.basis = basis;
    this.pending = !!basis.crs && !hasConverters();
    ({ calibration: this.calibration, error: this.error } = this.attempt());
  }

  holdsFor(sheet: Sheet): boolean {
    return !(this.pending && hasConverters()) && FIELDS.every((field) => sheet[field] === this.basis[field]);
  }

  /** The detail that holds a pixel; the last drawn where they overlap. */
  detailAt(pixel: Pixel): Detail | undefined {
    return this.basis.details.findLast(({ outline }) => winding(outline, pixel) !== 0);
  }

  /** The detail that holds both ends of a line. */
  detailOf(line: { from: Pixel; to: Pixel }): Detail | undefined {
    const detail = this.detailAt(line.from);
    return detail === this.detailAt(line.to) ? detail : undefined;
  }

  /** Calibrates the sheet or one detail. Other references are disabled, so that numbers stay the sheet's. */
  attempt(detail?: Detail): Attempt {
    let attempt = this.attempts.get(detail);
    if (attempt) return attempt;
    attempt = {};
    try {
      const input = this.pending ? undefined : this.inputFor(detail);
      if (input) attempt.calibration = fitCalibration(input);
    } catch (error) {
      if (!(error instanceof CalibrationError || error instanceof CrsError)) throw error;
      attempt.error = error;
    }
    this.attempts.set(detail, attempt);
    return attempt;
  }

  surfaceOf({ space, points }: Pick<Measurement, 'space' | 'points'>): Surface | Obstacle {
    if (space === 'world') return WORLD_SURFACE;
    const detail = this.detailAt(points[0]);
    if (this.basis.details.length && points.some((point) => this.detailAt(point) !== detail))
      return 'two-scales';
    const own = this.attempt(detail).calibration;
    if (own) return imageSurface(own);
    if (detail && !detail.factor) return 'detail-unscaled';
    return detail && this.calibration ? imageSurface(this.calibration, detail.factor) : 'uncalibrated';
  }

  read(measurement: Measurement): Reading {
    let reading = this.readings.get(measurement);
    if (!reading) this.readings.set(measurement, (reading = this.measure(measurement)));
    return reading;
  }

  /** Nothing where there is no reference. */
  private inputFor(detail?: Detail): CalibrationInput | undefined {
    const { basis } = this;
    const pins = basis.pins.map((pin) => ({
      ...pin,
      enabled: pin.enabled && !detail && !this.detailAt(pin.pixel),
    }));
    const distances = basis.distances.map((line) => ({
      ...line,
      enabled: line.enabled && this.detailOf(line) === detail,
    }));
    const input: CalibrationInput = { image: sizeOf(basis), pins, distances };
    if (!detail) {
      const { model, scale, crs, georeference } = basis;
      Object.assign(input, { model, scale, crs: crs && loadedConverter(crs) });
      if (georeference?.enabled) input.georeference = georeference.coefficients;
    }
    const hasAny =
      input.scale ?? input.georeference ?? [...pins, ...distances].find(({ enabled }) => enabled);
    return hasAny && input;
  }

  private knowsNorth({ space }: Measurement, surface: Surface): boolean {
    const turned = !this.calibration?.warnings.some(({ code }) => code === 'rotation-unknown');
    return surface.georeferenced && (space === 'world' || turned);
  }

  private measure(measurement: Measurement): Reading {
    if (!isComplete(measurement)) return { obstacle: 'unfinished' };
    // Counting needs no scale.
    const surface = measurement.type === 'count' ? WORLD_SURFACE : this.surfaceOf(measurement);
    if (typeof surface === 'string') return { obstacle: surface };
    if (measurement.type === 'bearing' && !this.knowsNorth(measurement, surface))
      return { obstacle: 'no-north' };
    const figure = belowHorizon(() => mainFigure(measurement, surface));
    return figure ? { figure, surface } : { obstacle: 'beyond-horizon' };
  }
}

const surveys = new WeakMap<Sheet['pins'], Survey>();

/** A sheet's survey. Edits to its measurements keep the same one. */
export function surveyOf(sheet: Sheet): Survey {
  let survey = surveys.get(sheet.pins);
  if (!survey?.holdsFor(sheet)) surveys.set(sheet.pins, (survey = new Survey(sheet)));
  return survey;
}
