import { describe, expect, it } from 'vitest';
import { createRoomFinder } from '../../src/drawing.js';
import { distance } from '../../src/geometry/point.js';
import {
  areaOf,
  flat,
  FloorPlan,
  METERS_PER_PIXEL as metersPerPixel,
  ROOMS,
} from '../support/floor-plans.js';

async function bestAt(finder, point) {
  const found = await finder.roomAt({ point, metersPerPixel });
  return found?.readings[found.best];
}

/** How far the worst of some corners is from a vertex, in pixels. */
const missOf = ({ outline }, corners) =>
  Math.max(...corners.map((corner) => Math.min(...outline.map((vertex) => distance(vertex, corner)))));

async function expectRooms(plan, finder, maxMiss) {
  for (const [left, top, right, bottom] of Object.values(ROOMS)) {
    const room = await bestAt(finder, plan.at(left + 1.3, top + 2));
    const corners = [left, right].flatMap((x) => [plan.at(x, top), plan.at(x, bottom)]);
    expect(room.outline).toHaveLength(4);
    expect(missOf(room, corners)).toBeLessThan(Math.min(maxMiss, 3 * room.sigma));
    expect(room.doubt).toBeUndefined();
  }
}

const STYLES = [{ walls: 'hollow', degrees: 0 }];

describe('the room at a point', () => {
  it.each(STYLES)('has the corners of $walls walls turned by $degrees degrees', async (style) => {
    const plan = flat(style);
    await expectRooms(plan, plan.finder(), 0.01);
  });

  it.each(STYLES)('has them on a scan of $walls walls turned by $degrees degrees', async (style) => {
    const plan = flat(style);
    await expectRooms(plan, createRoomFinder(plan.pixels()), 1.5);
  });

  it('is the same from on a bed, in a swing and beside a wall, and nothing outside', async () => {
    const plan = flat();
    const finder = plan.finder();
    for (const point of [plan.at(1, 2), plan.at(3.2, 4.3), plan.at(0.02, 0.02)])
      expect(areaOf(await bestAt(finder, point))).toBeCloseTo(21, 2);
    expect(await bestAt(finder, plan.at(-1.5, 1))).toBeUndefined();
    expect(await bestAt(finder, [-5, 1e9])).toBeUndefined();
  });

  it('is nothing on a blank sheet, or where a pixel is wider than a wall', async () => {
    const finder = new FloorPlan().finder();
    expect(await bestAt(finder, [99, 99])).toBeUndefined();
    expect(await finder.allRooms(5)).toEqual([]);
  });

  it('refuses a scale that is not positive, and pixels of another size', async () => {
    await expect(new FloorPlan().finder().roomAt({ point: [1, 1], metersPerPixel: 0 })).rejects.toThrow(
      RangeError,
    );
    expect(() => createRoomFinder({ data: new Uint8ClampedArray(12), width: 2, height: 2 })).toThrow(
      /four bytes/,
    );
  });
});
