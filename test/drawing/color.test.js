import { expect, test } from 'vitest';
import { regionsByColor } from '../../src/drawing/color/regions.js';
import { polygonArea as areaOf } from '../../src/geometry/polygon-with-holes.js';
import { bitmapOf } from '../support/drawings.js';

const POND = Math.PI * 120 * 70;

/** A pond on a lawn, both with grain. */
function garden(more = () => {}) {
  const bitmap = bitmapOf((context) => {
    context.fillStyle = '#5a8a3c';
    context.fillRect(0, 0, 900, 900);
    context.fillStyle = '#3a6a8c';
    context.ellipse(400, 300, 120, 70, 0.4, 0, 2 * Math.PI);
    context.fill();
    more(context);
  }, 900);
  let state = 3;
  bitmap.data.forEach((_, i) => (bitmap.data[i] += ((state = (state * 48271) % 2147483647) % 21) - 10));
  return bitmap;
}

function find(bitmap, point, dividers) {
  const found = regionsByColor(bitmap, point, dividers);
  return found?.readings[found.best];
}

test('a pond is taken by its colour, with few vertices, and a boat on it makes no hole', () => {
  const pond = find(
    garden((context) => context.clearRect(420, 300, 8, 8)),
    [380, 290],
  );
  expect(areaOf(pond) / POND).toBeCloseTo(1, 1.7);
  expect(pond).toMatchObject({ holes: [] });
  expect(pond.doubt).toBeUndefined();
  expect(pond.outline.length).toBeLessThan(50);
});

test('an island is a hole', () => {
  const pond = find(
    garden((context) => context.clearRect(400, 280, 50, 40)),
    [350, 280],
  );
  expect(pond.holes).toHaveLength(1);
  expect(areaOf(pond) / (POND - 2000)).toBeCloseTo(1, 1.7);
});

test('water that runs off the picture is unsure, until a line closes it', () => {
  const bitmap = garden((context) => context.fillRect(390, 0, 20, 300));
  expect(find(bitmap, [400, 300]).doubt).toBe('open-side');
  const closed = find(
    bitmap,
    [400, 300],
    [
      [
        [370, 222],
        [430, 228],
      ],
    ],
  );
  expect(closed.doubt).toBeUndefined();
  expect(areaOf(closed) / POND).toBeCloseTo(1, 1.5);
});

test('the background is no region, and a patch that fades out is not sure', () => {
  expect(find(garden(), [800, 800])).toBeUndefined();
  const fading = garden((context) => {
    const gradient = context.createRadialGradient(650, 650, 0, 650, 650, 200);
    gradient.addColorStop(0, '#c84');
    gradient.addColorStop(1, '#5a8a3c');
    context.fillStyle = gradient;
    context.fillRect(450, 450, 400, 400);
  });
  expect(find(fading, [650, 650]) ?? { doubt: 'none found' }).toHaveProperty('doubt');
});
