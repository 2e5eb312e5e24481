import { expect, test } from 'vitest';
import { areaOf, intersect, toPaths } from '../../src/measure/clipping.js';
import { box } from '../support/scenes.js';

test('a ring whose level stretch doubles back is clipped, and does not hang', () => {
  const spiked = [
    [101, 0],
    [100, 0],
    [102, 0],
    [80, 40],
    [40, 20],
    [102, 0],
    [101, 0],
  ];
  const neighbor = [
    [90, -10],
    [150, -30],
    [101, 0],
  ];
  const around = [toPaths([box(-100, -100, 400)])];
  expect(areaOf(intersect(around, toPaths([spiked, neighbor])))).toBe(1020 + 410);
});
