import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import {
  gap,
  geodesic,
  planView,
  random,
  sceneOf,
  SIZE,
  sketchedPins,
  sketchView,
  SPOTS,
  trial,
} from '../support/scenes.js';
import { errorOf } from '../support/scenes-expect.js';

const WARPS = ['polynomial2', 'polynomial3', 'thin-plate-spline'];
const sketch = (dice) => sketchView(planView({ scale: 0.1 }), 5, dice);
const grid = [0, 1, 2, 3].flatMap((i) =>
  [0, 1, 2, 3, 4].map((k) => [100 + 450 * k + 13 * i, 90 + 430 * i + 7 * k]),
);
const pinsOf = (scene, pixels = grid) => pixels.map((pixel) => ({ pixel, lngLat: scene.lngLat(pixel) }));
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test.each([
  ['polynomial2', ([x, y]) => [0.1 * x + 4e-6 * x * y, -0.1 * y + 5e-6 * x * x]],
  ['polynomial3', ([x, y]) => [0.1 * x + 2e-9 * y ** 3, -0.1 * y + 2e-9 * x * x * y]],
])('%s recovers a picture that is bent so', (model, view) => {
  const scene = sceneOf(view);
  const fit = calibrate({ image: SIZE, pins: pinsOf(scene), model });
  for (const pixel of SPOTS) expect(geodesic(fit.toLngLat(pixel), scene.lngLat(pixel))).toBeLessThan(1e-4);
  expect(fit).toMatchObject({ model, checked: true, warnings: [] });
});

test('a spline passes through its pins, and reports what it would miss them by without them', () => {
  const pins = pinsOf(sceneOf(sketch(random(7))));
  const fit = calibrate({ image: SIZE, pins, model: 'thin-plate-spline' });
  pins.forEach(({ pixel, lngLat }, i) => {
    expect(geodesic(fit.toLngLat(pixel), lngLat)).toBeLessThan(1e-6);
    const without = calibrate({ image: SIZE, pins: pins.toSpliced(i, 1), model: 'thin-plate-spline' });
    expect(fit.pins[i].residual).toBeCloseTo(geodesic(without.toLngLat(pixel), lngLat), 4);
  });
});

test.each(WARPS)('%s inverts', (model) => {
  const fit = calibrate({ image: SIZE, pins: pinsOf(sceneOf(sketch(random(3)))), model });
  for (const pixel of [...SPOTS, [0, 0], [2000, 1500]])
    expect(gap(fit.toPixel(fit.toLngLat(pixel)), pixel)).toBeLessThan(1e-5);
});

test.each([
  ['polynomial2', 6, sketch],
  ['polynomial2', 14, sketch],
  ['polynomial3', 24, sketch],
  ['thin-plate-spline', 6, sketch],
  ['thin-plate-spline', 24, sketch],
  ['thin-plate-spline', 12, () => planView()],
])('the margins of %s with %i pins hold, case %#', (model, pins, view) => {
  const { size, position, errors, margins } = trial(calibrate, { view, pins, sigma: 0.5, model }, 60);
  const middle = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
  expect(size).toBeGreaterThan(0.9);
  expect(position).toBeGreaterThan(0.88);
  // An exact margin is 2.9 times the median error. Six pins know little about their own error.
  expect(middle(margins) / middle(errors)).toBeLessThan(pins > 6 ? 5 : 9);
});

test('a wrong pin is named, and a fold is warned of', () => {
  const pins = pinsOf(sceneOf(planView()));
  pins[7].lngLat = pins[19].lngLat;
  const fit = calibrate({ image: SIZE, pins, model: 'thin-plate-spline' });
  expect(codes(fit)).toContain('folded');
  const named = fit.warnings.find(({ code }) => code === 'references-disagree');
  expect(named.references).toContainEqual({ kind: 'pin', index: 7 });
});

test.each([
  ['polynomial3', grid.slice(0, 9), 'too-few-references'],
  ['polynomial2', [1, 2, 3, 4, 5, 6, 7].map((i) => [200 * i, 100 * i]), 'collinear-references'],
  ['thin-plate-spline', [...grid, grid[0]], 'coincident-references'],
])('%s refuses pins that cannot fix it', (model, pixels, code) => {
  expect(
    errorOf(() => calibrate({ image: SIZE, pins: pinsOf(sceneOf(planView()), pixels), model })).code,
  ).toBe(code);
});

test('auto says why it takes no spline from pin 101 on, but only where one would be better', () => {
  const fitOf = (count, bend) => calibrate({ image: SIZE, pins: sketchedPins(count, bend).pins });
  expect(fitOf(100).model).toBe('thin-plate-spline');
  expect(codes(fitOf(100))).not.toContain('too-many-pins');
  for (const count of [101, 300]) {
    const { model, warnings } = fitOf(count);
    expect(model).not.toBe('thin-plate-spline');
    expect(warnings.find(({ code }) => code === 'too-many-pins').message).toMatch(/spline.* 100 pins/);
  }
  expect(codes(fitOf(101, 0))).toEqual([]);
});

test('auto advises no spline for pins that are merely rough', () => {
  const { between } = random(5);
  const { scene, pins } = sketchedPins(150, 0);
  const rough = pins.map(({ pixel }) => ({
    pixel,
    lngLat: scene.lngLat(pixel, [between(-9, 9), between(-9, 9)]),
  }));
  expect(codes(calibrate({ image: SIZE, pins: rough }))).toEqual(['not-to-scale']);
});

test.each([
  ['thin-plate-spline', 1001],
  ['polynomial3', 1500],
])('%s keeps its scale with %i pins, and says that it uses 1,000', (model, count) => {
  const { scene, pins } = sketchedPins(count);
  const fit = calibrate({ image: SIZE, pins, model });
  expect(fit.model).toBe(model);
  expect(fit.warnings.at(-1)).toMatchObject({ code: 'too-many-pins', values: { max: 1000, count } });
  const { value, margin } = fit.length([SPOTS[0], SPOTS[1]]);
  expect(Math.abs(value - scene.length(SPOTS[0], SPOTS[1]))).toBeLessThan(margin);
  // A pin outside the fit is missed by just its residual, and one inside it by less.
  const isOutside = ({ pixel, lngLat }, i) =>
    Math.abs(geodesic(fit.toLngLat(pixel), lngLat) - fit.pins[i].residual) < 1e-7;
  expect(pins.filter(isOutside)).toHaveLength(count - 1000);
});
