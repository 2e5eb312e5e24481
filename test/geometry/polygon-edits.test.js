import { describe, expect, test } from 'vitest';
import { divide, innerPoint, join, moveSide } from '../../src/geometry/polygon-edits.js';
import { polygonArea, polygonContains } from '../../src/geometry/polygon-with-holes.js';
import { rectangle } from '../../src/geometry/box.js';

const ring = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1]]]));
const polygon = (outline, ...holes) => ({ outline, holes });
const box = (...edges) => polygon(rectangle(...edges));
const summary = (one) => [Math.round(polygonArea(one) / 10) * 10, one.outline.length];
const turned = ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y];
const L = polygon(ring(0, 0, 400, 0, 400, 100, 100, 100, 100, 400, 0, 400));

describe('join', () => {
  test('takes in the wall only where both face it, at any angle', () => {
    for (const turn of [(point) => point, turned]) {
      const [a, b] = [rectangle(0, 0, 300, 400), rectangle(310, 100, 500, 300)].map((one) => one.map(turn));
      expect(summary(join(polygon(a), polygon(b), 60))).toEqual([120000 + 38000 + 2000, 8]);
    }
  });

  test('keeps a niche and a column that are narrower than a wall', () => {
    const niche = rectangle(0, 0, 300, 400).toSpliced(1, 0, ...ring(100, 0, 100, 50, 120, 50, 120, 0));
    const joined = join(polygon(niche, rectangle(50, 200, 70, 220)), box(310, 0, 500, 400), 60);
    expect([...summary(joined), joined.holes.length]).toEqual([200000 - 1000 - 400, 8, 1]);
  });

  test('counts an overlap once, and leaves apart what is apart', () => {
    expect(summary(join(box(0, 0, 300, 100), box(200, 0, 400, 100), 60))).toEqual([40000, 4]);
    expect(join(box(0, 0, 300, 100), box(400, 0, 500, 100), 60)).toBeUndefined();
  });
});

describe('divide', () => {
  test('runs a short line on to the outline, and join takes it back', () => {
    const parts = divide(box(0, 0, 400, 300), [100, 100], [100, 150]);
    expect(parts.map(summary)).toEqual([
      [90000, 4],
      [30000, 4],
    ]);
    expect(summary(join(...parts, 60))).toEqual([120000, 4]);
  });

  test('leaves no sliver along a wall that the line continues', () => {
    for (const y of [99.7, 100])
      expect(divide(L, [0, y], [60, y]).map(({ outline }) => outline.length)).toEqual([4, 4]);
  });

  test('cuts only the arm that the line crosses, and nothing where it misses', () => {
    const U = polygon(ring(0, 0, 300, 0, 300, 300, 200, 300, 200, 100, 100, 100, 100, 300, 0, 300));
    expect(divide(U, [-10, 200], [50, 200])).toHaveLength(2);
    expect(divide(U, [120, 200], [180, 200])).toHaveLength(1);
    expect(divide(U, [50, 50], [50, 50])).toHaveLength(1);
  });
});

describe('moving a side', () => {
  const rounded = (points) => points.map((point) => String(point.map((one) => Math.round(one) + 0))).sort();

  test('keeps the directions of its neighbours', () => {
    const moved = moveSide(ring(0, 0, 400, 0, 300, 100, 0, 100), 2, [77, 200]);
    expect(rounded(moved)).toEqual(rounded(ring(0, 0, 400, 0, 200, 200, 0, 200)));
  });

  test('takes all of a side that has a vertex in its middle, and closes a notch', () => {
    const split = rectangle(0, 0, 400, 300).toSpliced(1, 0, [200, 0]);
    expect(rounded(moveSide(split, 0, [0, -50]))).toEqual(rounded(rectangle(0, -50, 400, 300)));
    expect(rounded(moveSide(L.outline, 2, [0, 400]))).toEqual(rounded(rectangle(0, 0, 400, 400)));
  });

  test('makes a step where the neighbour is too flat to slide along', () => {
    expect(moveSide(ring(0, 0, 200, 0, 400, 20, 400, 300, 0, 300), 0, [0, -50])).toHaveLength(6);
  });

  test('refuses to turn the outline inside out', () => {
    expect(moveSide(rectangle(0, 0, 400, 300), 0, [0, 350])).toBeUndefined();
    expect(moveSide(ring(0, 0, 400, 0, 200, 100), 0, [0, 150])).toBeUndefined();
  });
});

test('a level side that doubles back is no obstacle', () => {
  const spiked = polygon(ring(101, 0, 100, 0, 102, 0, 80, 40, 40, 20, 102, 0));
  expect(divide(spiked, [75, -10], [75, 50])).toHaveLength(2);
});

test('the inner point of an L lies in it', () => {
  expect(polygonContains(L, innerPoint(L))).toBe(true);
});
