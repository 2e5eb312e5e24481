import { describe, expect, test } from 'vitest';
import { patchAt } from '../../src/drawing/color/patch.js';
import { regionsByColor } from '../../src/drawing/color/regions.js';
import { polygonArea as areaOf } from '../../src/geometry/polygon-with-holes.js';
import { bitmapOf, vectorsOf } from '../support/drawings.js';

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

function find(bitmap, point) {
  const found = regionsByColor(bitmap, point);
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

test('water that runs off the picture is unsure', () => {
  const bitmap = garden((context) => context.fillRect(390, 0, 20, 300));
  expect(find(bitmap, [400, 300]).doubt).toBe('open-side');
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

describe('on a vector drawing', () => {
  const rect = (fill, x, y, width, height, more = '') =>
    `<rect stroke="none" fill="${fill}" x="${x}" y="${y}" width="${width}" height="${height}" ${more}/>`;
  const LAWN = rect('#9b9', 0, 0, 300, 200);
  const paper = (fillStyle) =>
    bitmapOf((context) => Object.assign(context, { fillStyle }).fillRect(0, 0, 300, 200), 400);
  const patchIn = (body, point = [20, 10], bitmap = paper('#9b9')) =>
    patchAt({ drawing: vectorsOf(body).drawing, bitmap }, point).readings[0];

  test.each([
    ['less the paving over it', LAWN + rect('#bbb', 200, 0, 100, 200), 40000],
    ['less a white building', LAWN + rect('#fff', 100, 50, 50, 50), 57500],
    ['less a path, beyond which it is another', LAWN + rect('#dcb', 100, 0, 10, 200), 20000],
    ['with what it is painted over', rect('#bbb', 0, 0, 100, 100) + LAWN, 60000],
    [
      'with its lettering and stripes',
      LAWN + rect('#fff', 10, 5, 60, 8) + rect('#cc0', 99, 0, 0.6, 90),
      60000,
    ],
    [
      'in all its triangles',
      '<g stroke="none" fill="#9b9"><path d="M0 0H300V200z"/><path d="M0 0V200H300z"/></g>',
      60000,
    ],
    [
      'inside its clip',
      `<clipPath id="c"><path d="M0 0H300L0 200z"/></clipPath>${rect('#9b9', 0, 0, 300, 200, 'clip-path="url(#c)"')}`,
      30000,
    ],
  ])('a lawn is its own fill, %s', (_, body, area) => {
    const patch = patchIn(body);
    expect([Math.round(areaOf(patch) / 10) * 10, patch.doubt]).toEqual([area, undefined]);
  });

  test('a fill that the page does not show is unsure, and without a fill the pixels count', () => {
    expect(patchIn(LAWN, [20, 10], paper('#c33')).doubt).toBe('ambiguous');
    expect(areaOf(patchIn('<path d="M0 0H9"/>', [380, 290], garden())) / POND).toBeCloseTo(1, 1.7);
  });
});
