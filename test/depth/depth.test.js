import { describe, expect, test } from 'vitest';
import { calibrateDepth } from '../../src/depth.js';
import { room, SMALL, SMALL_CAMERA } from '../support/depth.js';
import { random } from '../support/scenes.js';
import { errorOf } from '../support/scenes-expect.js';

const scene = room();
const fitOf = (depth, distances) => calibrateDepth({ image: SMALL, camera: SMALL_CAMERA, depth, distances });
const changed = (change, kind) => ({ ...scene.map, kind, values: scene.map.values.map(change) });
const LINE = [
  [100.3, 400.8],
  [450.2, 250.6],
];
const TAPES = [
  scene.tape([50, 440], [600, 450]),
  scene.tape([80, 30], [560, 50]),
  scene.tape([300, 30], [320, 450]),
];

test.each([1, 0.25, 2])('a length from the floor to the box is right at %d times the resolution', (scale) => {
  expect(fitOf(room(scale).map).length(LINE).value).toBeCloseTo(scene.between(...LINE), 4);
});

test('at an edge a point lies on one surface or the other, and the margin says so', () => {
  const fit = fitOf(scene.map);
  const [, , depth] = fit.point([400, 240]);
  expect(
    Math.min(...[0.9, 1.2].map((height) => Math.abs(depth - height / Math.sin(Math.PI / 3)))),
  ).toBeLessThan(0.003);
  const { value, margin } = fit.length([LINE[0], [400, 240]]);
  for (const x of [399.9, 400.1])
    expect(Math.abs(value - scene.between(LINE[0], [x, 240]))).toBeLessThan(margin);
});

test('a small hole is bridged, and a large one is said to have no depth', () => {
  const fit = fitOf(changed((value, i) => (i === 400 * 640 + 100 || i < 20 * 640 ? 0 : value)));
  expect(fit.length(LINE).value).toBeCloseTo(scene.between(...LINE), 2);
  expect(errorOf(() => fit.length([LINE[0], [300, 5]]))).toMatchObject({
    code: 'no-depth',
    message: expect.stringContaining('[300, 5]'),
  });
});

test('a known distance corrects the scale, and a gross one is remarked on', () => {
  const fit = fitOf(
    changed((value) => 1.25 * value),
    TAPES.slice(0, 1),
  );
  expect(fit.length(LINE).value).toBeCloseTo(scene.between(...LINE), 4);
  expect(fit.warnings.map(({ code }) => code)).toEqual(['scale-conflict']);
});

describe('relative inverse depth', () => {
  const relative = changed((value) => 40 / value - 12, 'inverse');

  test('takes its scale and shift from two distances', () => {
    const fit = fitOf(relative, TAPES.slice(0, 2));
    expect(fit.shift).toBeCloseTo(12, 1);
    expect(fit.length(LINE).value).toBeCloseTo(scene.between(...LINE), 3);
  });

  test('is refused without one, and with only one the margin allows for the shift', () => {
    expect(errorOf(() => fitOf(relative)).code).toBe('too-few-references');
    const { value, margin } = fitOf(relative, TAPES.slice(0, 1)).length([TAPES[1].from, TAPES[1].to]);
    expect(Math.abs(value - TAPES[1].meters)).toBeLessThan(1.5 * margin);
  });
});

test('the margins hold for a sensor with the usual errors', () => {
  const { normal, between } = random(11);
  const coarse = room(0.25);
  const held = Array.from({ length: 150 }, () => {
    const scale = 1 + 0.015 * normal();
    const fit = fitOf({
      ...coarse.map,
      values: coarse.map.values.map((value) => value * scale * (1 + 0.005 * normal())),
    });
    const ends = [0, 1].map(() => [between(5, 635), between(5, 475)]);
    const { value, margin } = fit.length(ends.map((end) => end.map((part) => part + normal())));
    return Math.abs(value - coarse.between(...ends)) <= margin;
  });
  expect(held.filter(Boolean).length / held.length).toBeGreaterThan(0.92);
});

test('a length of one pixel is refused in plain words', () => {
  expect(errorOf(() => fitOf(scene.map).length([LINE[0]]))).toMatchObject({
    code: 'invalid-input',
    message: 'A length needs a list of at least 2 pixels.',
  });
});
