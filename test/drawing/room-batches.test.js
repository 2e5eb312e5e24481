import { expect, test } from 'vitest';
import { BATCH, batchesOf, boundsOfTiles, TILE } from '../../src/drawing/rooms/batches.js';
import { latticeOver } from '../../src/drawing/rooms/grid.js';
import { boxArea } from '../../src/geometry/box.js';
import { sum } from '../../src/geometry/numbers.js';

test('the batches of an L-shaped building hold each tile once, and leave its yard out', () => {
  const tiles = latticeOver([0, 0, 12 * TILE, 12 * TILE], TILE).filter(
    (corner) => Math.min(...corner) < 2 * TILE,
  );
  const batches = batchesOf(tiles);
  expect(batches.flat().map(String).sort()).toEqual(tiles.map(String).sort());
  const boxes = batches.map(boundsOfTiles);
  expect(sum(boxes.map(boxArea))).toBe(tiles.length * TILE ** 2);
  for (const [left, top, right, bottom] of boxes)
    expect(Math.max(right - left, bottom - top)).toBeLessThanOrEqual(BATCH);
});
