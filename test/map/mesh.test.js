import { describe, expect, test } from 'vitest';
import { meshOf, VERTEX_SIZE } from '../../src/map/overlay/mesh.js';
import { Tile } from '../../src/map/overlay/pyramid.js';

const PICTURE = { width: 5000, height: 3000, maxScale: 1 };
const SIZE = 1000;
/** Positions are device pixels of the view. */
const VIEW = {
  width: SIZE,
  height: SIZE,
  project: ([x, y]) => [(2 * x) / SIZE - 1, 1 - (2 * y) / SIZE, 0, 1],
};

const leavesOf = (tile) => (tile.isFinest ? [tile] : tile.children.flatMap(leavesOf));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const chunks = (list, size) =>
  Array.from({ length: list.length / size }, (_, i) => list.slice(i * size, (i + 1) * size));
const meshFor = (toLngLat, inverseDepth = () => 1) =>
  meshOf(Tile.root(PICTURE), { toLngLat, inverseDepth }, VIEW);
const trianglesOf = (patches) => patches.flatMap(({ vertices }) => chunks(chunks(vertices, VERTEX_SIZE), 3));
const pixelAreaOf = ([a, b, c]) =>
  Math.abs((b[4] - a[4]) * (c[5] - a[5]) - (b[5] - a[5]) * (c[4] - a[4])) / 2;

/** The worst miss, in device pixels, of a GPU that interpolates each triangle with perspective correction. */
function worstMiss(patches, toLngLat) {
  const misses = trianglesOf(patches).flatMap((corners) =>
    [
      [1, 1, 1],
      [1, 1, 0],
      [0, 1, 1],
      [1, 0, 1],
    ].map((weights) => {
      const [x, y, , w, ...pixel] = corners[0].map(
        (_, k) => total(corners.map((corner, i) => weights[i] * corner[k])) / total(weights),
      );
      const [trueX, trueY] = toLngLat(pixel);
      return Math.hypot(((x / w + 1) * SIZE) / 2 - trueX, ((1 - y / w) * SIZE) / 2 - trueY);
    }),
  );
  return misses.reduce((worst, miss) => Math.max(worst, miss));
}

describe('the pyramid', () => {
  test('starts with one tile, and its finest tiles cover each pixel once', () => {
    const root = Tile.root(PICTURE);
    expect([root.box, root.scale]).toEqual([[0, 0, 5000, 3000], 1 / 8]);
    const leaves = leavesOf(root);
    expect(new Set(leaves.map(({ key }) => key)).size).toBe(5 * 3);
    expect(total(leaves.map(({ box: [left, top, right, bottom] }) => (right - left) * (bottom - top)))).toBe(
      5000 * 3000,
    );
  });

  test('asks for textures of at most 1,024 texels, with 8 to spare on every side', () => {
    const root = Tile.root({ width: 1234, height: 567, maxScale: 4 });
    for (const { box, request } of [root, ...root.children, ...leavesOf(root)]) {
      const { x, y, width, height, scale } = request;
      expect(Math.max(width, height) * scale).toBeLessThanOrEqual(1024);
      expect(
        Math.min(box[0] - x, box[1] - y, x + width - box[2], y + height - box[3]) * scale,
      ).toBeGreaterThanOrEqual(8);
    }
  });
});

describe('the mesh', () => {
  test('takes the coarsest tiles that are sharp enough, and only those in view', () => {
    const whole = meshFor(([x, y]) => [x / 5, y / 5]);
    expect(whole.map(({ tile }) => tile.scale)).toEqual([1 / 4, 1 / 4]);
    expect(total(trianglesOf(whole).map(pixelAreaOf))).toBeCloseTo(5000 * 3000);
    const close = meshFor(([x, y]) => [2 * (x - 1800), 2 * (y - 1200)]);
    expect(close.map(({ tile }) => tile.key)).toEqual(['1/1/1', '1/2/1']);
    expect(meshFor(([x, y]) => [x + 2000, y])).toEqual([]);
  });

  test('draws a homography exactly, and nothing beyond its horizon', () => {
    const inverseDepth = ([, y]) => (y - 500) / 1000;
    const toLngLat = (pixel) => [
      500 + (pixel[0] - 2500) / 10 / inverseDepth(pixel),
      1000 - 300 / inverseDepth(pixel),
    ];
    const patches = meshFor(toLngLat, inverseDepth);
    expect(worstMiss(patches, toLngLat)).toBeLessThan(1e-6);
    expect(
      Math.min(
        ...trianglesOf(patches)
          .flat()
          .map((vertex) => vertex[5]),
      ),
    ).toBeGreaterThan(500);
  });

  test('follows a warp to a tenth of a pixel', () => {
    const toLngLat = ([x, y]) => [x / 6 + 2e-6 * (x * x - y * y), y / 6 + 4e-6 * x * y];
    const patches = meshFor(toLngLat);
    expect(worstMiss(patches, toLngLat)).toBeLessThan(0.1);
    expect(trianglesOf(patches).length).toBeLessThan(5000);
  });
});
