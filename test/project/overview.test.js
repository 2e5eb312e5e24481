import { describe, expect, test } from 'vitest';
import { overallSidesOf } from '../../src/measure/sides.js';
import { emptyProject, emptySheet } from '../../src/project/edits.js';
import { likelyHeight } from '../../src/project/odd-height.js';
import { overviewOf, overviewOfProject } from '../../src/project/overview.js';
import { recordsOf } from '../../src/project/record.js';
import { SCALE } from '../support/editor.js';
import { box } from '../support/scenes.js';

const area = (points, more) => ({
  id: 'a',
  name: '',
  type: 'area',
  space: 'image',
  color: '#000000',
  points,
  ...more,
});
/** A pixel is 10 cm. */
const sheetWith = (measurements, distances = [SCALE]) => ({
  ...emptySheet(),
  image: { width: 1000, height: 800, kind: 'plan' },
  distances,
  measurements,
});
const recordOf = (...shape) => recordsOf(sheetWith([area(...shape)]))[0];
const near = (value) => expect.closeTo(value, 3);

test('a group of one has a total, and lengths are kept apart from areas', () => {
  const line = area(box(0, 0, 70).slice(0, 2), { type: 'length' });
  const { totals, groups } = overviewOf(sheetWith([line, area(box(0, 0, 40, 50), { group: 'Oak' })]));
  expect(totals).toMatchObject([
    { kind: 'area', value: near(20) },
    { kind: 'length', value: near(7) },
  ]);
  expect(groups[0]).toMatchObject({ name: 'Oak', totals: [{ value: near(20), count: 1 }] });
});

test('totals across sheets join groups by name, and count what a sheet without a scale leaves out', () => {
  const room = (group, more) => area(box(0, 0, 40, 50), { group, ...more });
  const sheets = [
    sheetWith([room('Tile'), room('Oak')]),
    sheetWith([room('tile', { doubtful: true })]),
    sheetWith([room('Tile')], []),
  ];
  const { totals, groups } = overviewOfProject({ ...emptyProject(), sheets });
  expect(totals).toMatchObject([{ value: near(60), count: 3, missing: 1, unsure: 1 }]);
  expect(groups).toMatchObject([
    { name: 'Tile', totals: [{ value: near(40), missing: 1 }] },
    { name: 'Oak', totals: [{ value: near(20), missing: 0 }] },
  ]);
});

describe('the sides of an area', () => {
  const sides = (points) => {
    const { shape, surface } = recordOf(points);
    const found = overallSidesOf(shape, surface);
    return found && [...found.lengths.map(({ value }) => value), found.isRectangle];
  };

  test.each([0, 0.3, -0.6])('are those of a rectangle that is turned by %s, across first', (turn) => {
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const points = box(0, 0, 41.5, 62).map(([x, y]) => [300 + x * cos - y * sin, 300 + x * sin + y * cos]);
    expect(sides(points)).toEqual([near(4.15), near(6.2), true]);
  });

  test('are the widest of an L, and none of a triangle or a round shape', () => {
    const corners = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
    expect(sides(corners(0, 0, 60, 0, 60, 40, 30, 40, 30, 80, 0, 80))).toEqual([near(6), near(8), false]);
    expect(sides(corners(0, 0, 60, 0, 0, 40))).toBeUndefined();
    const round = Array.from({ length: 20 }, (_, i) =>
      [Math.cos, Math.sin].map((f) => 99 + 50 * f((i * Math.PI) / 10)),
    );
    expect(sides(round)).toBeUndefined();
  });
});

test.each([
  [270, 40, 'm', near(2.7)],
  [2700, 40, 'm', near(2.7)],
  [96 * 0.3048, 40, 'ft', near(96 * 0.0254)],
  [2.7, 10, 'm', undefined],
  [24, 300, 'm', undefined],
])('a height of %s m on a square of %s pixels, typed in %s', (value, side, unit, likely) => {
  expect(likelyHeight(recordOf(box(0, 0, side), { height: { value } }), unit, unit === 'ft')).toEqual(likely);
});
