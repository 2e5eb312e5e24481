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

const STYLES = [
  { walls: 'hollow', degrees: 0 },
  { walls: 'solid', degrees: 30 },
  { walls: 'hatched', degrees: 10 },
];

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

  it('has its door and its window, with their ends on the outline', async () => {
    const plan = flat({ walls: 'solid', degrees: 30 });
    const { openings } = await bestAt(plan.finder(), plan.at(1, 4));
    const drawn = { door: [plan.at(3.5, 4), plan.at(3.5, 4.9)], window: [plan.at(1, 0), plan.at(2.6, 0)] };
    expect(openings.map(({ kind }) => kind).sort()).toEqual(['door', 'window']);
    for (const { kind, from, to } of openings)
      expect(missOf({ outline: [from, to] }, drawn[kind]) * metersPerPixel).toBeLessThan(0.08);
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

describe('labels', () => {
  it('give a name, and a doubt where the area differs or there are two', async () => {
    const plan = flat().label(1, 4, 'Studio', '24.0 m²').label(4, 1, 'Kitchen').label(6.5, 1, 'Dining');
    const finder = plan.finder();
    const studio = await bestAt(finder, plan.at(1, 1));
    expect(studio).toMatchObject({ name: 'Studio', printedArea: 24, doubt: 'differs-from-printed' });
    expect(areaOf(studio)).toBeCloseTo(21, 2);
    expect((await bestAt(finder, plan.at(5, 2))).doubt).toBe('several-labels');
  });

  it('give a doubt where the printed sides are far from the outline’s', async () => {
    const plan = flat().label(1, 4, 'Bedroom', '3.50 x 4.10').label(4.5, 4, 'Living', `14'4" x 11'1"`);
    const finder = plan.finder();
    expect((await bestAt(finder, plan.at(1, 1))).doubt).toBe('differs-from-printed');
    expect((await bestAt(finder, plan.at(5, 5))).doubt).toBeUndefined();
  });
});

describe('all rooms', () => {
  it('need no labels, and leave out a table and a shaft', async () => {
    const plan = flat({ walls: 'solid' }).wall(2.7, 0, 2.8, 0.8).wall(2.8, 0.7, 3.5, 0.8);
    for (const x of [0, 2, 4]) plan.box(x, 7, x + 2, 8.5).label(x + 0.3, 7.8, 'Kitchen');
    const areas = (await plan.finder().allRooms(metersPerPixel)).map((room) => +areaOf(room).toFixed(2));
    expect(areas.sort((a, b) => a - b)).toEqual([10.95, 14.8, 20.36]);
  });

  it('report progress, stop when cancelled, and can be asked for again', async () => {
    const [finder, control, shares] = [flat().finder(), new AbortController(), []];
    const onProgress = (share) => shares.push(share) > 2 && control.abort();
    await expect(finder.allRooms(metersPerPixel, { signal: control.signal, onProgress })).rejects.toThrow(
      /abort/i,
    );
    expect(shares).toHaveLength(3);
    expect(await finder.allRooms(metersPerPixel)).toHaveLength(3);
  });
});

describe('a room of a known size', () => {
  const plan = flat({ walls: 'solid' });
  const finder = createRoomFinder(plan.pixels());
  const point = plan.at(1, 4);

  it.each([{ area: 21 }, { sides: [6, 3.5] }])('gives the scale from %j', async (size) => {
    const found = await finder.roomOfSize({ point, size });
    expect(found.room.doubt).toBeUndefined();
    expect(found.metersPerPixel / metersPerPixel).toBeCloseTo(1, 2);
  });

  it('is in doubt where its sides have another proportion', async () => {
    expect((await finder.roomOfSize({ point, size: { sides: [4.5, 4.6] } })).room.doubt).toBe(
      'differs-from-printed',
    );
  });
});
