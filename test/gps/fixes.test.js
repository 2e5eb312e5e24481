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

/** Thirty seconds of fixes that jitter by a metre, from an owner who stands for a while and then walks east. */
const walk = (stands, { far = Infinity, accuracy = 6 } = {}) =>
  Array.from({ length: 30 }, (_, i) =>
    fix(Math.min(far, 1.4 * Math.max(0, i - stands)) + Math.sin(2.4 * i), accuracy, i),
  );

test.each([[0], [5], [15], [3, { far: 10 }]])(
  'an owner who walks on after %i s leaves the pin behind',
  (...how) => {
    const settled = settle(walk(...how));
    expect(settled).toMatchObject({ hasLeft: true, dropped: 0 });
    expect(metersBetween(settled.lngLat, HERE)).toBeLessThan(1.5);
  },
);

test('jitter, a slow drift, one jump or one wrong speed is no walk', () => {
  const drift = Array.from({ length: 30 }, (_, i) => fix(0.25 * i, 5, i));
  const still = walk(30);
  for (const fixes of [still, drift, still.with(9, fix(80, 6, 9)), still.with(9, { ...still[9], speed: 2 })])
    expect(settle(fixes).hasLeft).toBe(false);
});

test('the device’s speed tells of a walk that its positions do not show yet', () => {
  const moving = [2, 4].map((east, i) => ({ ...fix(east, 5, 4 + i), speed: 1.3 }));
  const settled = settle([...run(4, 1), ...moving]);
  expect(settled).toMatchObject({ hasLeft: true, used: 4 });
  expect(metersBetween(settled.lngLat, HERE)).toBeLessThan(0.01);
});

test('the first place where the owner stood wins over a longer stay, and over a coarse start', () => {
  const at = (east, accuracy, from, count) =>
    Array.from({ length: count }, (_, i) => fix(east, accuracy, from + i));
  const settled = settle([...at(-200, 60, 0, 3), ...at(0, 5, 3, 4), ...at(40, 4, 40, 20)]);
  expect(settled.hasLeft).toBe(true);
  expect(metersBetween(settled.lngLat, HERE)).toBeLessThan(0.5);
});

test('a first good fix that comes late allows for the way that the owner may have gone', () => {
  const late = walk(0, { accuracy: 4 }).slice(10);
  for (const settled of [settle(late, 0), settle([fix(30, 90, 0), ...late])])
    expect(settled.accuracy).toBeGreaterThan(metersBetween(settled.lngLat, HERE));
  const waited = walk(30, { accuracy: 4 });
  expect(settle(waited.slice(2), 0).accuracy).toBeLessThan(4);
  expect(settle(waited.slice(10), 0).accuracy).toBeGreaterThan(6);
});

test('a coarse first fix and a jump at the end leave the good fixes as they are', () => {
  const settled = settle([fix(15, 30, 0), fix(1, 4, 2), fix(-1, 4, 3), fix(300, 4, 4)]);
  expect(settled).toMatchObject({ used: 3, dropped: 1, hasLeft: false, accuracy: expect.closeTo(4.2, 1) });
});
