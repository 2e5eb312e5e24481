import { depthMessage } from '../messages/en/depth.js';
import { named } from '../calibration/names.js';
import { CalibrationError, tryCalibration, warningOf } from '../calibration/errors.js';
import { dot } from '../geometry/linear.js';
import { studentInflation, Z95 } from '../geometry/statistics.js';
import { sum } from '../geometry/numbers.js';
import type { CalibrationWarning } from '../calibration/types.js';
import { validate } from '../calibration/validate.js';
import { rangeOf } from './map.js';
import { Space, type Span } from './space.js';
import type { DepthCalibration, DepthInput } from './types.js';

/** A map's scale as a whole is this many times as uncertain as one of its points. */
const WHOLE_PER_POINT = 3;
/** One sigma of the shift, in middle values: where nothing measures it, and where distances do. */
const SHIFT_PRIOR = { assumed: 0.3, fitted: 100 };

/** The point of an interval where a function is least: the best of a grid, which then closes in. */
function minimize(costOf: (x: number) => number, low: number, high: number): number {
  let best = low;
  for (let round = 0, step = (high - low) / 40; round < 9; round++, step /= 10) {
    const [from, count] = round ? [Math.max(low, best - 10 * step), 21] : [low, 41];
    const costs = Array.from({ length: count }, (_, i) => costOf(from + i * step));
    best = from + costs.indexOf(Math.min(...costs)) * step;
  }
  return best;
}

/** Checks the input, and returns the map's median value. */
function check({ camera, depth, ...rest }: DepthInput): number {
  if (!camera) throw new CalibrationError('invalid-input', depthMessage('depthFit.noCamera'));
  validate({ ...rest, camera });
  if (!depth?.values?.length || depth.values.length !== depth.width * depth.height) {
    throw new CalibrationError(
      'invalid-input',
      'depth needs a width, a height and one value for each of its cells.',
    );
  }
  const range = rangeOf(depth);
  if (!range) throw new CalibrationError('no-depth', depthMessage('depthFit.empty'));
  return range[1];
}

/**
 * Measures in space, with a depth map and a camera. Known distances set the map's scale, and the shift of an
 * inverse one.
 * @throws CalibrationError where the input gives no scale.
 */
export function calibrateDepth(input: DepthInput): DepthCalibration {
  const middle = check(input);
  const space = new Space(input);
  const click = input.pixelAccuracy ?? 1;
  const all = (input.distances ?? []).map((distance, index) => ({
    ...distance,
    id: { kind: 'distance', index } as const,
  }));
  const spanOf = (
    { from, to, pixelAccuracy = click }: (typeof all)[number],
    shift: number,
  ): Span | undefined => tryCalibration(() => space.span([from, to], shift, () => pixelAccuracy));
  const enabled = all.filter((distance) => distance.enabled !== false);
  const known = enabled.filter((distance) => spanOf(distance, 0)?.length);
  if (space.inverse && !known.length) {
    throw new CalibrationError('too-few-references', depthMessage('depthFit.needsDistance'));
  }

  // In logarithms the scale is a weighted mean, which leaves only the shift to search for.
  const weights = known.map((distance) => {
    const { length, variance } = spanOf(distance, 0)!;
    return 1 / (variance / length ** 2 + ((distance.accuracy ?? 0) / distance.meters) ** 2 + 1e-12);
  });
  const total = sum(weights);
  const weightedMean = (values: number[]): number => (known.length ? dot(weights, values) / total : 0);
  const fitsShift = space.inverse && known.length > 1;
  const shiftSigma = middle * SHIFT_PRIOR[fitsShift ? 'fitted' : 'assumed'];
  const missesAt = (shift: number): number[] =>
    known.map((distance) => Math.log(distance.meters / (spanOf(distance, shift)?.length ?? NaN)));
  const misfitAt = (shift: number): number => {
    const misses = missesAt(shift);
    const level = weightedMean(misses);
    return (
      dot(
        weights,
        misses.map((miss) => (miss - level) ** 2),
      ) +
      (shift / shiftSigma) ** 2
    );
  };
  const minValue = Math.min(
    middle,
    ...known.flatMap(({ from, to }) => [from, to].map((pixel) => space.sample(pixel).value)),
  );
  const shiftAt = (x: number): number => minValue * (Math.exp(x) - 1);
  const shift = fitsShift
    ? shiftAt(minimize((x) => [misfitAt(shiftAt(x))].find(Number.isFinite) ?? Infinity, -5, 7))
    : 0;
  const scale = Math.exp(weightedMean(missesAt(shift)));

  const spans = known.map((distance) => spanOf(distance, shift)!);
  const [usualPerShift, usualPerFocal] = [
    weightedMean(spans.map(({ perShift }) => perShift)),
    weightedMean(spans.map(({ perFocal }) => perFocal)),
  ];
  const spare = known.length - (fitsShift ? 2 : 1);
  const misfitPerSpare = spare > 0 ? misfitAt(shift) / spare : 0;
  const widening = misfitPerSpare > 1 ? 1 + (misfitPerSpare - 1) * studentInflation(Math.max(2, spare)) : 1;
  const shiftVariance =
    1 /
    (dot(
      weights,
      spans.map(({ perShift }) => (perShift - usualPerShift) ** 2),
    ) /
      widening +
      shiftSigma ** -2);
  const scaleVariance = known.length ? widening / total : (WHOLE_PER_POINT * space.accuracy) ** 2;

  const withoutDepth = enabled.filter((distance) => !known.includes(distance)).map(({ id }) => id);
  const ids = known.map(({ id }) => id);
  const warnings: CalibrationWarning[] = [];
  if (withoutDepth.length)
    warnings.push(warningOf('outlier', depthMessage('depthFit.leftOut', named(withoutDepth)), withoutDepth));
  if (misfitPerSpare > 5)
    warnings.push(warningOf('references-disagree', depthMessage('depthFit.scattered', named(ids)), ids));
  const isOff =
    !space.inverse &&
    Math.abs(Math.log(scale)) > 3 * Math.sqrt((WHOLE_PER_POINT * space.accuracy) ** 2 + scaleVariance);
  if (isOff)
    warnings.push(
      warningOf(
        'scale-conflict',
        depthMessage('depthFit.scaleConflict', { factor: String(Number(scale.toPrecision(3))) }),
        ids,
      ),
    );
  const checked = spare + Number(!space.inverse) > 0;
  if (!checked) {
    const next = depthMessage(
      !space.inverse ? 'depthFit.addFirst' : fitsShift ? 'depthFit.addThird' : 'depthFit.addSecond',
    );
    warnings.push(warningOf('unchecked', depthMessage('depthFit.unchecked', { advice: next }), ids));
  }

  return {
    scale,
    shift,
    checked,
    warnings,
    distances: all.map((distance) => {
      const span = spanOf(distance, shift);
      return {
        residual: span ? scale * span.length - distance.meters : null,
        outlier: withoutDepth.includes(distance.id),
      };
    }),
    point: (pixel) => space.point(pixel, shift).map((part) => scale * part) as [number, number, number],
    length(pixels, options) {
      if (!Array.isArray(pixels) || pixels.length < 2)
        throw new CalibrationError('invalid-input', 'A length needs a list of at least 2 pixels.');
      const sigmas = [options?.pixelAccuracy ?? click].flat();
      const { length, variance, perShift, perFocal } = space.span(
        pixels,
        shift,
        (i) => sigmas[i] ?? sigmas[0],
      );
      const shared =
        scaleVariance +
        shiftVariance * (perShift - usualPerShift) ** 2 +
        ((input.camera.accuracy ?? 0.005) * (perFocal - usualPerFocal)) ** 2;
      return {
        value: scale * length,
        margin: Z95 * scale * Math.sqrt(widening * variance + shared * length ** 2),
      };
    },
  };
}
