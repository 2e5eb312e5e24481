import { describe, expect, it } from 'vitest';
import { joinRooms, RoomFinder } from '../../src/drawing/rooms/finder.js';
import { printedAreaIn } from '../../src/drawing/rooms/labels.js';
import { areaOf, flat, FloorPlan, METERS_PER_PIXEL, ROOMS } from '../support/floor-plans.js';

function bestAt(finder, point, options) {
  const { readings, best } = finder.roomAt(point, options);
  return readings[best];
}

/** How far the worst of some corners is from a vertex, in pixels. */
const missOf = ({ outline }, corners) =>
  Math.max(
    ...corners.map(([x, y]) =>
      Math.min(...outline.map((vertex) => Math.hypot(vertex[0] - x, vertex[1] - y))),
    ),
  );

function expectRooms(plan, finder) {
  for (const [left, top, right, bottom] of Object.values(ROOMS)) {
    const room = bestAt(finder, plan.at(left + 1.3, top + 2));
    const corners = [left, right].flatMap((x) => [plan.at(x, top), plan.at(x, bottom)]);
    expect(room.outline).toHaveLength(4);
    expect(missOf(room, corners)).toBeLessThan(3 * room.sigma);
    expect(room.doubt).toBeUndefined();
  }
}

/** One room of 8 by 6 metres with a door. */
const hall = (options) =>
  new FloorPlan(options)
    .wall(-0.2, -0.2, 8.2, 0)
    .wall(-0.2, 0, 0, 6)
    .wall(8, 0, 8.2, 6)
    .wall(-0.2, 6, 6, 6.2)
    .wall(7, 6, 8.2, 6.2)
    .door([7, 6], 1, Math.PI);

const STYLES = ['hollow', 'solid', 'hatched'].flatMap((walls) =>
  [0, 30].map((degrees) => ({ walls, degrees })),
);

describe('the room at a point', () => {
  it.each(STYLES)('has the corners of $walls walls turned by $degrees degrees', (style) => {
    const plan = flat(style);
    expectRooms(plan, plan.finder());
  });

  it.each(STYLES)('has them on a scan of $walls walls turned by $degrees degrees', (style) => {
    const plan = flat(style);
    expectRooms(plan, RoomFinder.ofBitmap(plan.bitmap(), METERS_PER_PIXEL));
  });

  it('is the same from on a bed, in a swing and beside a wall', () => {
    const plan = flat();
    const finder = plan.finder();
    for (const point of [
      [1, 2],
      [3.2, 4.3],
      [0.02, 0.02],
    ])
      expect(areaOf(bestAt(finder, plan.at(...point)))).toBeCloseTo(21, 2);
  });

  it('is nothing outside, or on a blank sheet', () => {
    expect(flat().finder().roomAt(flat().at(-2, 1))).toBeUndefined();
    expect(new FloorPlan().finder().roomAt([9, 9])).toBeUndefined();
    expect(
      RoomFinder.ofBitmap(new FloorPlan().bitmap(0.2), METERS_PER_PIXEL).roomAt([99, 99]),
    ).toBeUndefined();
  });

  it('follows a slanting wall', () => {
    const plan = hall().ring(
      [
        [0, 2],
        [2, 0],
        [2.2, 0],
        [0, 2.2],
      ],
      1.4,
    );
    const room = bestAt(plan.finder(), plan.at(4, 3));
    expect(room.outline).toHaveLength(5);
    expect(areaOf(room)).toBeCloseTo(48 - 2.2 ** 2 / 2, 2);
  });

  it('stops at the line of the plaster', () => {
    const plan = hall().box(0.02, 0.02, 7.98, 5.98);
    expect(areaOf(bestAt(plan.finder(), plan.at(4, 3)))).toBeCloseTo(7.96 * 5.96, 2);
  });

  it('leaves out a column, but not a table', () => {
    const plan = hall({ walls: 'solid' }).wall(3, 2.5, 3.5, 3).box(5, 2, 5.5, 4);
    const room = bestAt(plan.finder(), plan.at(1, 1));
    expect(room.holes).toHaveLength(1);
    expect(areaOf(room)).toBeCloseTo(47.75, 2);
  });

  it('offers the part up to the line of a half wall, with a doubt', () => {
    const plan = hall().wall(3, 0, 3.1, 3);
    const { readings, best } = plan.finder().roomAt(plan.at(1, 1));
    expect(readings.map((room) => +areaOf(room).toFixed(2))).toEqual([18, 47.7]);
    expect([best, readings[0].doubt]).toEqual([1, 'open-side']);
  });

  it('takes no floorboards for a window', () => {
    const plan = hall().wall(3, 0, 3.2, 3);
    for (let x = 0.05; x < 8; x += 0.1)
      plan.line([
        [x, 0],
        [x, 6],
      ]);
    expect(areaOf(bestAt(plan.finder(), plan.at(1, 1)))).toBeCloseTo(47.4, 2);
  });

  it('ends at a divider', () => {
    const plan = hall();
    const room = bestAt(plan.finder(), plan.at(1, 1), { dividers: [[plan.at(2, 0.05), plan.at(2, 5.95)]] });
    expect(areaOf(room)).toBeCloseTo(12, 2);
    expect(room.doubt).toBeUndefined();
  });

  it('is doubtful within single lines', () => {
    const plan = new FloorPlan().box(0, 0, 4, 3);
    const room = bestAt(plan.finder(), plan.at(1, 1));
    expect(areaOf(room)).toBeCloseTo(12, 2);
    expect(room.doubt).toBe('ambiguous');
  });

  it('refuses a scale that is not positive', () => {
    expect(() => RoomFinder.ofBitmap(new FloorPlan().bitmap(0.1), 0)).toThrow(RangeError);
  });
});

describe('labels', () => {
  it.each([
    ['A: 14,03 m2', 14.03],
    ['1.204,5 m²', 1204.5],
    ['1,200 sq ft', 111.48],
    ['215 SF', 19.97],
  ])('reads %s', (text, area) => expect(printedAreaIn(text)).toBeCloseTo(area, 2));

  it('takes no length for an area', () => expect(printedAreaIn('3.25 m')).toBeUndefined());

  it('keeps the figure of the outline where the printed one differs', () => {
    const plan = hall().label(3, 3, 'Studio', '52.0 m²');
    const room = bestAt(plan.finder(), plan.at(1, 1));
    expect(room).toMatchObject({ name: 'Studio', printedArea: 52, doubt: 'differs-from-printed' });
    expect(areaOf(room)).toBeCloseTo(48, 2);
  });

  it('doubts a room with two names', () => {
    const plan = hall().label(1, 3, 'Kitchen').label(6, 3, 'Dining');
    expect(bestAt(plan.finder(), plan.at(1, 1)).doubt).toBe('several-labels');
  });

  it('lists each named room once, and no notes', () => {
    const plan = flat()
      .label(1, 4, 'Guest', 'Room')
      .label(1, 1, 'Oak floor')
      .label(5, 1, 'Kitchen', '10,95 m²')
      .label(0, -2, 'Ground floor');
    const rooms = plan.finder().labelledRooms();
    expect(rooms.map((room) => [room.name, +areaOf(room).toFixed(2), room.doubt])).toEqual([
      ['Guest Room', 21, undefined],
      ['Kitchen', 10.95, undefined],
    ]);
  });
});

describe('joining rooms', () => {
  const plan = flat({ degrees: 30 }).label(5, 1, 'Kitchen').label(5, 5, 'Living');
  const finder = plan.finder();

  it('takes in the wall between them', () => {
    const joined = joinRooms(bestAt(finder, plan.at(5, 1)), bestAt(finder, plan.at(5, 5)), METERS_PER_PIXEL);
    expect(joined.name).toBe('Kitchen + Living');
    expect(joined.outline).toHaveLength(4);
    expect(areaOf(joined)).toBeCloseTo(4.38 * 6, 2);
  });

  it('undoes a divider', () => {
    const dividers = [[plan.at(0, 3.3), plan.at(3.5, 3.3)]];
    const [a, b] = [1, 5].map((y) => bestAt(finder, plan.at(1, y), { dividers }));
    expect(areaOf(joinRooms(a, b, METERS_PER_PIXEL))).toBeCloseTo(21, 2);
  });

  it('gives nothing for rooms that are apart', () => {
    const room = bestAt(finder, plan.at(5, 1));
    const far = { ...room, outline: room.outline.map(([x, y]) => [x + 400, y]) };
    expect(joinRooms(room, far, METERS_PER_PIXEL)).toBeUndefined();
  });
});
