import { expect, test } from 'vitest';
import { settle } from '../../src/gps/fixes.js';
import { metersBetween, travel } from '../support/pictures.js';

const HERE = [179.99999, -16.8];
const fix = (east, accuracy, seconds) => ({ lngLat: travel(HERE, 90, east), accuracy, time: 1000 * seconds });
const run = (count, apart) => Array.from({ length: count }, (_, i) => fix(i % 2 ? 1 : -1, 5, i * apart));

test('one fix stays as it is', () => {
  const { lngLat, accuracy } = settle([fix(0, 7, 0)]);
  expect(metersBetween(lngLat, HERE)).toBeLessThan(1e-6);
  expect(accuracy).toBeCloseTo(7);
});

test('many fixes in a row gain far less than root n, and never all', () => {
  expect(settle(run(30, 1)).accuracy).toBeGreaterThan(4.5);
  expect(settle(run(30, 60)).accuracy).toBeLessThan(4);
  expect(settle(run(300, 600)).accuracy).toBeGreaterThan(3.5);
});

test('a better fix weighs more', () => {
  const { lngLat } = settle([fix(0, 4, 0), fix(10, 12, 1)]);
  expect(metersBetween(lngLat, HERE)).toBeCloseTo(1, 3);
});

test('a jump, or a stale first fix, is dropped', () => {
  const settled = settle([fix(400, 5, 0), ...run(4, 1), fix(-90, 5, 6)]);
  expect(settled).toMatchObject({ used: 4, dropped: 2 });
  expect(metersBetween(settled.lngLat, HERE)).toBeLessThan(0.01);
});

test('fixes that wander more than they admit widen the accuracy', () => {
  expect(settle([fix(-3, 2, 0), fix(3, 2, 1)]).accuracy).toBeCloseTo(3, 3);
});
