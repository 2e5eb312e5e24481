import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { CalibrationError } from '../../src/calibration/errors.js';
import { box, cameraView, planView, sceneOf, SIZE, ZURICH } from '../support/scenes.js';
import { errorOf } from '../support/scenes-expect.js';

const plan = sceneOf(planView());
const [first, second] = plan.pins(2);
const [tape] = plan.distances(1);
const inLine = [1, 2, 3, 4, 5]
  .map((i) => [300 * i, 200 * i])
  .map((pixel) => ({ pixel, lngLat: plan.lngLat(pixel) }));

test.each([
  ['too-few-references', {}, /Add a known distance or two pins/, 0],
  ['too-few-references', { pins: [first] }, /Pin 1 alone.*Add/, 1],
  ['too-few-references', { pins: [first, { ...second, enabled: false }] }, /Pin 1 alone/, 1],
  ['too-few-references', { pins: plan.pins(3), model: 'homography' }, /Pins 1, 2 and 3.*4 pins/, 3],
  ['too-few-references', { distances: [tape], model: 'affine' }, /Distance 1.*3 distances/, 1],
  [
    'coincident-references',
    { pins: [first, { ...second, pixel: first.pixel }] },
    /Pins 1 and 2.*same spot/,
    2,
  ],
  ['coincident-references', { pins: [first, { ...second, lngLat: first.lngLat }] }, /same position/, 2],
  ['coincident-references', { distances: [tape, { ...tape, to: tape.from }] }, /Distance 2.*Move/, 1],
  ['collinear-references', { pins: inLine, model: 'affine' }, /one line.*Add/, 5],
  ['collinear-references', { pins: inLine, model: 'homography' }, /one line/, 5],
  [
    'collinear-references',
    { pins: [...inLine.slice(0, 3), plan.pins(3)[2]], model: 'homography' },
    /one line/,
    4,
  ],
  ['no-fit', { distances: [{ ...tape, meters: 1e-300 }] }, /Distance 1.*Check/, 1],
  ['non-finite', { pins: [first, { ...second, pixel: [NaN, 1] }] }, /Pin 2: pixel/, 1],
  ['non-finite', { pins: [{ ...first, lngLat: [Infinity, 1] }, second] }, /Pin 1: lngLat/, 1],
  ['non-finite', { distances: [{ ...tape, meters: NaN }] }, /Distance 1: meters/, 1],
  ['invalid-input', { pins: [first, { ...second, lngLat: [47, 122] }] }, /longitude first/, 1],
  ['invalid-input', { pins: [first, { ...second, accuracy: -1 }] }, /accuracy/, 1],
  ['invalid-input', { distances: [{ ...tape, meters: 0 }] }, /above zero/, 1],
  ['invalid-input', { distances: [{ ...tape, meters: '3' }] }, /"3"/, 1],
  ['invalid-input', { distances: [tape], model: 'spline' }, /one of auto/, 0],
  ['invalid-input', { distances: [tape], image: { width: 0, height: 1 } }, /image.width/, 0],
])('%s, case %#', (code, input, message, named) => {
  const error = errorOf(() => calibrate({ image: SIZE, ...input }));
  expect(error).toBeInstanceOf(CalibrationError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(error.references).toHaveLength(named);
});

test('empty rectangles and no camera are accepted', () => {
  expect(calibrate({ image: SIZE, distances: [tape], rectangles: [], camera: null }).model).toBe(
    'similarity',
  );
});

test('a point beyond the horizon, or behind the camera, is refused', () => {
  // The horizon of this view is at y = 168.
  const scene = sceneOf(cameraView({ pitch: 70 }), { kind: 'photo' });
  const pins = [...box(200, 600, 1600, 800), [900, 900], [1300, 750]].map((pixel) => ({
    pixel,
    lngLat: scene.lngLat(pixel),
  }));
  const fit = calibrate({ image: scene.image, pins });
  const sky = [1000, 160];
  expect(fit.inverseDepth([1000, 750 - 1600 / Math.tan((70 * Math.PI) / 180)])).toBeCloseTo(0, 5);
  expect(fit.metersPerPixel([1000, 175])).toBeGreaterThan(10);
  for (const action of [
    () => fit.toLngLat(sky),
    () => fit.metersPerPixel(sky),
    () => fit.length([sky, [5, 900]]),
    () => fit.area([sky, [5, 900], [900, 900]]),
    () => fit.toPixel([ZURICH[0], ZURICH[1] - 0.01]),
  ]) {
    expect(errorOf(action).code).toBe('beyond-horizon');
  }
});

test('a measurement refuses what it cannot use', () => {
  const fit = calibrate({ image: SIZE, distances: [tape] });
  expect(errorOf(() => fit.toLngLat([0, 0])).code).toBe('not-georeferenced');
  expect(errorOf(() => fit.toPixel(ZURICH)).code).toBe('not-georeferenced');
  expect(errorOf(() => fit.length([[0, 0]])).code).toBe('invalid-input');
  expect(errorOf(() => fit.area(box(0, 0, 5), null)).code).toBe('invalid-input');
  expect(
    errorOf(() =>
      fit.length([
        [0, 0],
        [NaN, 0],
      ]),
    ).code,
  ).toBe('non-finite');
});

test('degenerate and wild inputs give finite figures or a coded error', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const steps = (step) => fc.integer({ min: 0, max: 2000 }).map((i) => i * step);
  const coordinate = fc.oneof(fc.constantFrom(0, 500, 1000), steps(1), steps(1), between(-1e7, 1e7));
  const pixel = fc.tuple(coordinate, coordinate);
  const lngLat = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(steps(1e-6), steps(1e-6)).map(([x, y]) => [8 + x, 47 + y]) },
    fc.constantFrom([8, 47], [0, 0], [180, 0], [-180, 0], [0, 90], [50, -90], [-172, -47]),
    fc.tuple(between(-720, 720), between(-90, 90)),
  );
  const accuracy = fc.constantFrom(undefined, undefined, 0, 1e-9, 5, 1e9);
  const meters = fc.oneof(steps(0.05), fc.constantFrom(1e-300, 1e-9, 1e7, 1e11));
  const side = fc.constantFrom(1, 2000, 2000, 1e6);
  const inputs = fc.record({
    image: fc.record({ width: side, height: side, kind: fc.constantFrom('plan', 'photo') }),
    pins: fc.array(fc.record({ pixel, lngLat, accuracy }), { maxLength: 6 }),
    distances: fc.array(fc.record({ from: pixel, to: pixel, meters, accuracy }), { maxLength: 4 }),
    model: fc.constantFrom('auto', 'auto', 'similarity', 'affine', 'homography'),
    pixelAccuracy: fc.constantFrom(undefined, 0, 50),
  });
  const seen = new Set();
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CalibrationError)) throw error;
      seen.add(error.code);
      return undefined;
    }
  };
  fc.assert(
    fc.property(inputs, fc.array(pixel, { minLength: 3, maxLength: 5 }), (input, shape) => {
      const fit = attempt(() => calibrate(input));
      if (!fit) return;
      seen.add(fit.model);
      const figures = [
        () => Object.values(fit.length(shape)),
        () => Object.values(fit.area(shape)),
        () => fit.metersPerPixel(shape[0]),
        () => fit.positionMargin(shape[0]),
        () => fit.toLngLat(shape[0]),
        () => fit.toPixel([8, 47]),
      ].flatMap((action) => attempt(action) ?? []);
      expect(figures.filter((figure) => !Number.isFinite(figure))).toEqual([]);
      for (const { message } of fit.warnings) expect(message).not.toMatch(/NaN|Infinity|undefined/);
    }),
    { seed: 1, numRuns: 200, endOnFailure: true },
  );
  expect([...seen]).toEqual(expect.arrayContaining(['similarity', 'homography', 'beyond-horizon']));
}, 120_000);
