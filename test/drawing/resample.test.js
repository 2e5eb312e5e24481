import { expect, test } from 'vitest';
import { resample } from '../../src/raster/resample.js';

/** One row of grey pixels. */
const rowOf = (greys, alpha = 255) => ({
  data: Uint8ClampedArray.from(greys.flatMap((grey) => [grey, grey, grey, alpha])),
  width: greys.length,
  height: 1,
  scale: 1,
  origin: [0, 0],
});
const firstRowOf = ({ data, width }) => Array.from({ length: width }, (_, x) => data[4 * x]);

test('shrinking keeps a hairline as grey', () => {
  expect(firstRowOf(resample(rowOf([255, 255, 255, 55, 255, 255, 255, 255]), [0, 0, 8, 1], 0.25))).toEqual([
    205, 255,
  ]);
});

test('enlarging interpolates, and a box is taken from its own corner', () => {
  expect(firstRowOf(resample(rowOf([0, 0, 200]), [1, 0, 3, 1], 2))).toEqual([0, 50, 150, 200]);
});

test('what is transparent is white', () => {
  expect([...resample(rowOf([0], 0), [0, 0, 1, 1], 1).data]).toEqual([255, 255, 255, 255]);
});
