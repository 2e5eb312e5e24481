import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { parseSize } from '../../src/project/rectangles.js';
import { isRounding, parseTypedLength } from '../../src/project/typed-length.js';
import { random } from '../support/scenes.js';

test.each([
  ['3 m', 3, 1],
  ['3.00 m', 3, 0.01],
  ['3,5', 3.5, 0.1],
  ['1 200 mm', 1.2, 0.001],
  ['1 m 20 cm', 1.2, 0.01],
  ["12'", 3.6576, 0.3048],
  ['12\'-0"', 3.6576, 0.0254],
  ['12\' 6 1/8"', 3.813175, 0.003175],
])('%s is as good as its digits', (text, meters, step) => {
  const length = parseTypedLength(text, { unit: 'm' });
  expect(length.meters).toBeCloseTo(meters, 9);
  expect(length.accuracy).toBeCloseTo(step / Math.sqrt(12), 9);
  expect(isRounding(length.accuracy)).toBe(true);
  expect(parseTypedLength(text, { unit: 'm', exact: true }).accuracy).toBeUndefined();
});

test.each([
  ['3 m exact', 3, undefined],
  ['exactly 3 m', 3, undefined],
  ['3 m ± 0', 3, undefined],
  ['3m±2cm', 3, 0.02],
  ['3 m +/- 2 cm', 3, 0.02],
  ['300 ± 2 cm', 3, 0.02],
  ['300 cm +- 2', 3, 0.02],
])('%s states its own accuracy', (text, meters, margin) => {
  for (const exact of [false, true]) {
    const length = parseTypedLength(text, { unit: 'm', exact });
    expect(length.meters).toBeCloseTo(meters, 9);
    expect(length.accuracy).toEqual(margin && expect.closeTo(margin / 1.96, 5));
  }
});

test.each(['3 m ±', '3 ± 1 ± 2 m', 'exact', '± 2 cm'])('%s is refused', (text) => {
  expect(() => parseTypedLength(text, { unit: 'm' })).toThrow(/not a length/);
});

test('a rectangle is as good as its finer side', () => {
  const accuracyOf = (text) => parseSize(text, { unit: 'm' }).accuracy;
  expect(accuracyOf('1.2 x 0.85 m')).toBeCloseTo(0.01 / Math.sqrt(12), 9);
  expect(accuracyOf('9 x 20 cm ± 1 mm')).toBeCloseTo(0.001 / 1.96, 6);
  expect(accuracyOf('9 x 20 cm exact')).toBeUndefined();
});

test('margins hold when a tape is rounded to whole metres', () => {
  const { between } = random(3);
  const ends = [
    [100, 100],
    [1100, 100],
  ];
  const held = Array.from({ length: 100 }, () => between(3, 12)).filter((truth) => {
    const { meters, accuracy } = parseTypedLength(`${Math.round(truth)} m`);
    const distances = [{ from: ends[0], to: ends[1], meters, accuracy }];
    const { value, margin } = calibrate({ image: { width: 1200, height: 900 }, distances }).length(ends);
    expect(margin).toBeLessThan(1);
    return Math.abs(value - truth) <= margin;
  });
  expect(held.length).toBeGreaterThan(94);
});
