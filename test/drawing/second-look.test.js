import { expect, test } from 'vitest';
import { withSecondLooks } from '../../src/drawing/rooms/second-look.js';
import { rectangle } from '../../src/geometry/box.js';

const look = (area, more, isClear = false) => ({
  readings: [{ outline: rectangle(0, 0, area, 1), holes: [], sigma: 1, ...more }],
  best: 0,
  isClear,
});
const DOUBTED = { doubt: 'open-side' };

async function outcomeOf(first, ...others) {
  const { readings, best } = await withSecondLooks(
    first,
    async () => others.shift(),
    async () => {},
  );
  const areas = readings.map(({ outline }) => outline[1][0]);
  return { area: areas[best], doubt: readings[best].doubt, areas, unused: others.length };
}

test('a clear room gets no second look', async () => {
  expect(await outcomeOf(look(100, {}, true), look(50))).toEqual({ area: 100, areas: [100], unused: 1 });
});

test('two looks that agree lift a doubt, if one of them has none', async () => {
  expect(await outcomeOf(look(100, DOUBTED), look(101), look(50))).toEqual({
    area: 101,
    areas: [101],
    unused: 1,
  });
  expect(await outcomeOf(look(100, DOUBTED), look(101, DOUBTED))).toMatchObject({ area: 100, ...DOUBTED });
});

test('two later looks outvote the first, which stays on offer', async () => {
  expect(await outcomeOf(look(200), look(100), look(99))).toEqual({
    area: 100,
    areas: [100, 200],
    unused: 0,
  });
});

test('a room that no other look agrees with is in doubt', async () => {
  expect(await outcomeOf(look(100), look(90), undefined)).toMatchObject({
    area: 100,
    doubt: 'ambiguous',
    areas: [90, 100],
  });
});

test('a printed area confirms a later look by itself', async () => {
  const first = look(200, { printedArea: 100, doubt: 'differs-from-printed' });
  expect(await outcomeOf(first, look(100, { printedArea: 100 }))).toMatchObject({
    area: 100,
    doubt: undefined,
  });
});
