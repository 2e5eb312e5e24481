import { expect, test } from 'vitest';
import { ringOf, sidesOf } from '../../src/drawing/rooms/outline.js';
import { sum } from '../../src/geometry/numbers.js';
import { distance, lerp } from '../../src/geometry/point.js';
import { signedArea } from '../../src/geometry/polygon.js';

const ringIn = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));

/** A point for each cell along a ring, wavering by half a cell. */
const edgeAlong = (ring) =>
  ring
    .flatMap((to, i) => {
      const count = Math.ceil(distance(ring.at(i - 1), to));
      return Array.from({ length: count }, (_, step) => lerp(ring.at(i - 1), to, step / count));
    })
    .map(([x, y], i) => [x + 0.5 * Math.sin(i * i), y + 0.5 * Math.cos(i * i)]);

const allWall = (sides) => sum(sides.map(({ length }) => length));
const outlineOf = (ring, wallLengthOf = allWall) => ringOf(sidesOf(edgeAlong(ring), wallLengthOf));

function expectCorners(outline, text) {
  const corners = ringIn(text);
  expect(outline).toHaveLength(corners.length);
  for (const corner of corners)
    expect(Math.min(...outline.map((vertex) => distance(vertex, corner))), `${corner}`).toBeLessThan(1);
}

test('a rounded corner is made sharp, and a slanting wall is kept', () => {
  expectCorners(outlineOf(ringIn('4,0 160,0 200,40 200,120 0,120 0,4')), '0,0 160,0 200,40 200,120 0,120');
});

test('a step in a wall and the end of a thin wall are kept', () => {
  const corners = '0,0 100,0 100,5 200,5 200,120 104,120 104,60 100,60 100,120 0,120';
  expectCorners(outlineOf(ringIn(corners)), corners);
});

test('a recess is closed along the wall’s face, unless its back is a wall or it is as deep as a bay', () => {
  const recess = (depth) => `0,0 60,0 60,${-depth} 120,${-depth} 120,0 200,0 200,120 0,120`;
  const noWall = () => 0;
  expectCorners(outlineOf(ringIn(recess(10)), noWall), '0,0 200,0 200,120 0,120');
  expectCorners(outlineOf(ringIn(recess(10))), recess(10));
  expectCorners(outlineOf(ringIn(recess(30)), noWall), recess(30));
});

test('the stub of a faint wall is left out', () => {
  const stub = ringIn('0,0 100,0 100,60 104,60 104,0 200,0 200,120 0,120');
  expectCorners(
    outlineOf(stub, () => 0),
    '0,0 200,0 200,120 0,120',
  );
});

test('a round room keeps its area in few chords', () => {
  const circle = Array.from({ length: 200 }, (_, i) =>
    [Math.cos, Math.sin].map((of) => 100 * of((i * Math.PI) / 100)),
  );
  const outline = outlineOf(circle);
  expect(outline.length).toBeLessThan(40);
  expect(Math.abs(signedArea(outline) / (Math.PI * 100 ** 2) - 1)).toBeLessThan(0.01);
});
