import type { PinReference } from '../references/pin.js';
import { thinPlateSpline } from './spline.js';
import { spreadPins } from './spread.js';
import { calibrationMessage } from '../../messages/en/calibration.js';
import { modelName, named } from '../names.js';
import { distance, type Point } from '../../geometry/point.js';
import { CurvedMapping } from '../models/curved-mapping.js';
import { CalibrationError, warningOf } from '../errors.js';
import { FittedCalibration } from '../fitted-calibration.js';
import { testCheckPoints } from '../verdict/check-points.js';
import { dot } from '../../geometry/linear.js';
import { toAxes } from '../models/mapping.js';
import { buildProblem } from '../problem/problem.js';
import { commonVariance } from '../margin/shared-error.js';
import { exactEstimate, type Solution } from '../solution.js';
import { median } from '../../geometry/numbers.js';
import { WARP } from '../tuning.js';
import type { CalibrationInput, Pixel, ReferenceId, WarpName } from '../types.js';
import { ErrorField, type WarpPins } from './field.js';
import { missDistances, polynomial, type Smoother } from './smoother.js';
import { warpWarnings } from './warnings.js';

const WARPS: Record<
  WarpName,
  { pins: number; make: (points: readonly Point[], weights: number[]) => Smoother | undefined }
> = {
  polynomial2: { pins: 6, make: (points, weights) => polynomial(2, points, weights) },
  polynomial3: { pins: 10, make: (points, weights) => polynomial(3, points, weights) },
  'thin-plate-spline': { pins: 3, make: thinPlateSpline },
};

function checkPins(pins: readonly PinReference[], name: WarpName): void {
  const ids = pins.map(({ id }) => id);
  if (pins.length < WARPS[name].pins) {
    const message = calibrationMessage('warp.tooFewPins', {
      model: modelName(name),
      needed: WARPS[name].pins,
      count: pins.length,
    });
    throw new CalibrationError('too-few-references', message, ids);
  }

  const seen = new Map<string, ReferenceId>();
  for (const { id, pixels } of name === 'thin-plate-spline' ? pins : []) {
    const twin = seen.get(pixels[0].join());
    if (twin) {
      const message = calibrationMessage('warp.samePixel', named([twin, id]));
      throw new CalibrationError('coincident-references', message, [twin, id]);
    }
    seen.set(pixels[0].join(), id);
  }
}

/**
 * Fits a model that bends to the pins alone. Its margins come from leaving out each pin in turn. Of more
 * pins than it takes, it uses an even sample. Nothing for three pins, which cannot bend it.
 */
export function solveByWarp(input: CalibrationInput, name: WarpName): Solution | undefined {
  const problem = buildProblem({ ...input, scale: undefined, camera: undefined, pose: undefined });
  const pins = spreadPins(problem.pins, WARP.maxPins);
  checkPins(pins, name);
  const {
    axes,
    pixelSize,
    frames: [frame],
  } = problem;
  if (pins.length === 3) return undefined;
  const place = (pixel: Pixel): Point => toAxes(axes, false, pixel);
  const along = (axis: number): number[] => pins.map((pin) => pin.pointIn(frame)[axis]);
  const warpPins: WarpPins = {
    points: pins.map(({ pixels }) => place(pixels[0])),
    targets: [along(0), along(1)],
    variances: pins.map(({ sigma, click }) => sigma ** 2 + (click * pixelSize) ** 2),
  };
  const typical = median(warpPins.variances);
  const weights = warpPins.variances.map((variance) => typical / (variance + typical));
  const smoother = WARPS[name].make(warpPins.points, weights);
  const flat = polynomial(1, warpPins.points, weights);
  if (!smoother || !flat) {
    const ids = pins.map(({ id }) => id);
    const message = calibrationMessage('warp.collinear', { ...named(ids), model: modelName(name) });
    throw new CalibrationError('collinear-references', message, ids);
  }

  const checked = pins.length > WARPS[name].pins;
  // With hardly a pin to spare, a flat fit's misses say more about how bent the picture is.
  const tested = pins.length > WARPS[name].pins + WARP.fewSpare ? smoother : flat;
  const field = new ErrorField(warpPins, tested);
  const [east, north] = warpPins.targets.map(smoother.coefficientsOf);
  const forward = (pixel: Pixel): Point => {
    const terms = smoother.basis(place(pixel));
    return [dot(terms, east), dot(terms, north)];
  };
  const mapping = new CurvedMapping(
    forward,
    2 * axes.unit,
    pins.map(({ pixels }) => pixels[0]),
  );
  const misses = missDistances(smoother, warpPins.targets);
  const fittedMisses = new Map(pins.map((pin, i) => [pin, misses[i] ?? 0]));
  const missOf = (pin: PinReference): number =>
    fittedMisses.get(pin) ?? distance(forward(pin.pixels[0]), pin.pointIn(frame));
  const solution: Solution = {
    model: name,
    estimates: [
      {
        ...exactEstimate(mapping, frame),
        deformation: {
          ground: field.scatter,
          pixels: 0,
          range: axes.unit / Math.sqrt(pins.length),
          groups: [],
        },
        warpVariance: (pixels, gradient) =>
          field.variance(smoother, pixels.map(place), gradient) + commonVariance(pins, gradient),
      },
    ],
    scaleSource: 'pins',
    checked,
    warnings: [],
    pinMisses: new Map(problem.pins.map((pin) => [pin.id.index, missOf(pin)])),
  };

  const { image, distances } = input;
  const { disagrees } = testCheckPoints(new FittedCalibration(input, solution), { image, distances });
  const warnings = warpWarnings({ image, mapping, field, pins, disagreeing: disagrees, checked });
  if (pins.length < problem.pins.length) {
    const values = { model: modelName(name), max: pins.length, count: problem.pins.length };
    warnings.push(warningOf('too-many-pins', calibrationMessage('warp.sampled', values)));
  }
  return { ...solution, warnings };
}
