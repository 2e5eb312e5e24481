import { expect, test } from 'vitest';
import { SCENES } from '../../bench/accuracy/scenes.mjs';
import { scoreScene, TARGET } from '../../bench/accuracy/score.mjs';
import { calibrate } from '../../src/calibration/calibrate.js';
import { cameraView, planView, trial } from '../support/scenes.js';

const PATIENCE = 120_000;
const plan =
  (scale) =>
  ({ between }) =>
    planView({ scale, turn: between(0, 360) });
const photo =
  (height) =>
  ({ between }) =>
    cameraView({ height, pitch: between(10, 45), turn: between(0, 360) });

test.each(Object.entries(SCENES))(
  '%s is close to the ideal fit',
  (_, scene) => {
    const { median, p95, coverage } = scoreScene(calibrate, scene, 1, 60);
    expect(median).toBeLessThan(TARGET.median);
    expect(p95).toBeLessThan(TARGET.p95);
    // A fifth of the benchmark's jobs leaves about two points of sampling error.
    expect(coverage).toBeGreaterThan(0.9);
    expect(coverage).toBeLessThan(0.995);
  },
  PATIENCE,
);

test.each([
  ['a plan with 2 GPS pins', { view: plan(0.2), pins: 2, sigma: 3, stated: true }],
  ['a plan with 2 pins of no stated accuracy', { view: plan(0.2), pins: 2, sigma: 3 }],
  ['a plan with 3 pins of no stated accuracy', { view: plan(0.2), pins: 3, sigma: 1 }],
  ['a plan with 4 GPS pins', { view: plan(0.2), pins: 4, sigma: 3, stated: true }],
  ['a plan with a pin and a distance', { view: plan(0.02), pins: 1, sigma: 1, stated: true, distances: 1 }],
  ['a photo with 4 pins', { view: photo(50), kind: 'photo', pins: 4, sigma: 0.3 }],
  ['a photo with 1 distance', { view: photo(2), kind: 'photo', distances: 1 }],
  ['a photo with 4 distances', { view: photo(2), kind: 'photo', distances: 4 }],
])(
  'the margins hold on %s',
  (_, situation) => {
    const { size, position } = trial(calibrate, situation, 50);
    expect(size).toBeGreaterThan(0.9);
    expect(position).toBeGreaterThan(0.9);
  },
  PATIENCE,
);

test.each([
  ['GPS pins', { view: plan(0.2), pins: 6, sigma: 3, stated: true }],
  [
    'a distance and GPS pins no better than its size',
    { view: plan(0.003), pins: 2, sigma: 5, stated: true, distances: 1 },
  ],
  ['rough pins and a distance', { view: plan(0.02), pins: 3, sigma: 2, distances: 1 }],
])(
  'a true plan with %s seldom raises an alarm',
  (_, situation) => {
    const { models, warnings } = trial(calibrate, situation, 60);
    expect(models.similarity).toBeGreaterThan(0.95);
    for (const code of ['outlier', 'references-disagree', 'scale-conflict', 'mirrored']) {
      expect(warnings[code] ?? 0, code).toBeLessThan(0.06);
    }
  },
  PATIENCE,
);
