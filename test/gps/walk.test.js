import { expect, test } from 'vitest';
import { RADIUS_68 } from '../../src/geometry/statistics.js';
import { lineOf, ringOf, withFix } from '../../src/gps/walk.js';
import { mainFigure } from '../../src/measure/figures.js';
import { WORLD_SURFACE } from '../../src/measure/world-surface.js';
import { travel } from '../support/pictures.js';
import { random } from '../support/scenes.js';

const at = (east, north) => travel(travel([8, 47], 90, east), 0, north);
const fixAt = (east, north, seconds, accuracy = 4) => ({
  lngLat: at(east, north),
  accuracy,
  time: 1000 * seconds,
});
const walked = (fixes) => fixes.reduce((walk, fix) => withFix(walk, fix), { kept: [], gaps: 0 });
const figureOf = (type, fixes) =>
  mainFigure(
    {
      type,
      track: true,
      points: fixes.map(({ lngLat }) => lngLat),
      accuracies: fixes.map(({ accuracy }) => accuracy / RADIUS_68),
    },
    WORLD_SURFACE,
  );

/** The point so many metres round a square, anticlockwise from its south-west corner. */
function roundSquare(side, meters) {
  const [leg, along] = [Math.floor(meters / side) % 4, meters % side];
  return [
    [along, 0],
    [side, along],
    [side - along, side],
    [0, side - along],
  ][leg];
}

/** A fix a second. Each errs by a drift that lasts a minute and by reflections that last five seconds. */
function squareWalk(side, speed, { normal }) {
  const sigma = 4 / RADIUS_68;
  const wander = (size, seconds) => {
    const keep = Math.exp(-1 / seconds);
    let error = size * normal();
    return () => (error = keep * error + Math.sqrt(1 - keep ** 2) * size * normal());
  };
  const errors = [0, 1].map(() => [wander(sigma, 60), wander(sigma * Math.SQRT1_2, 5)]);
  return Array.from({ length: Math.round((4 * side) / speed) + 1 }, (_, second) => {
    const [east, north] = roundSquare(side, speed * second).map(
      (part, i) => part + errors[i][0]() + errors[i][1](),
    );
    return fixAt(east, north, second);
  });
}

test.each([
  [20, 0.7],
  [50, 1.4],
  [150, 1.4],
])('the margins hold round a square of %d m at %d m/s', (side, speed) => {
  const generator = random(side);
  const walks = Array.from({ length: 60 }, () => walked(squareWalk(side, speed, generator)));
  const missesOf = (figures, truth) =>
    figures.map(({ value, margin }) => Math.abs(value - truth) / margin).sort((a, b) => a - b);
  const areas = missesOf(
    walks.map((walk) => figureOf('area', ringOf(walk))),
    side ** 2,
  );
  const lengths = missesOf(
    walks.map((walk) => figureOf('length', lineOf(walk))),
    4 * side,
  );
  expect(areas[54]).toBeLessThan(1);
  expect(areas[54]).toBeGreaterThan(0.35);
  expect(lengths[54]).toBeLessThan(1);
});

test('standing still, a jump and a rough fix add nothing', () => {
  const still = [0, 1, -1, 2, 0].map((east, second) => fixAt(10 + east, 0, 10 + second));
  const walk = walked([fixAt(0, 0, 0), ...still, fixAt(400, 0, 15), fixAt(30, 0, 16, 60), fixAt(10, 0, 300)]);
  expect([figureOf('length', lineOf(walk)).value, walk.gaps]).toEqual([expect.closeTo(10, 2), 0]);
});

test('a stale first fix gives way', () => {
  expect(walked([fixAt(900, 0, 0), fixAt(0, 0, 1)]).kept).toEqual([fixAt(0, 0, 1)]);
});

test('a stretch without fixes is a gap, and so is any long absence of the page', () => {
  const walk = walked([fixAt(0, 0, 0), fixAt(10, 0, 8)]);
  expect(withFix(walk, fixAt(70, 0, 60)).gaps).toBe(1);
  expect(withFix(walk, fixAt(11, 0, 60), true).gaps).toBe(1);
  expect(withFix(walk, fixAt(14, 0, 12), true).gaps).toBe(0);
});

test('an outline that overshoots its start does not cross itself', () => {
  const corners = [
    [0, 0],
    [30, 0],
    [30, 30],
    [2, 30],
    [2, 6],
    [3, -5],
  ];
  const ring = ringOf(walked(corners.map(([east, north], i) => fixAt(east, north, 10 * i))));
  expect(ring).toHaveLength(5);
});
