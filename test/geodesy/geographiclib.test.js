// Against the C++ tools of GeographicLib, which share no code with the library.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as geodesy from '../../src/geodesy.js';
import { anyPlace, between, expectSame, expectWithin, sized, to, turn } from '../support/geodesy.js';
import { lacks, useFolder } from '../support/tools.js';

/** In square metres: what GeographicLib states for its own areas. */
const ROUND_OFF = 0.11;
const { run } = useFolder();
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 6, numRuns });
const text = ([lng, lat]) => `${lat.toFixed(14)} ${lng.toFixed(14)}`;
const solve = (program, flags, lines) =>
  run(program, [...flags, '-p', 9], `${lines.join('\n')}\n`)
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

describe.skipIf(lacks('GeodSolve'))('geographiclib-tools', () => {
  const pairs = sample(fc.tuple(anyPlace, anyPlace), 300);

  test('geodesics agree to a micrometre, also between near antipodes', () => {
    const opposite = sample(fc.tuple(between(-80, 80), between(0, 0.7), between(-0.3, 0.3)), 100).map(
      ([lat, east, north]) => [
        [0, lat],
        [180 - east, north - lat],
      ],
    );
    const all = [...pairs, ...opposite];
    solve(
      'GeodSolve',
      ['-i', '-f', '-E'],
      all.map((pair) => pair.map(text).join(' ')),
    ).forEach((row, i) => {
      expectWithin(geodesy.distance(...all[i]), row[6], 1e-6);
      expectWithin(geodesy.angularDistance(...all[i]), row[7], 1e-9);
      expectSame(geodesy.destination(all[i][0], row[2], row[6]), all[i][1], 1e-6);
    });
  });

  test('rhumb lines agree, also nearly along a parallel', () => {
    const level = sample(fc.tuple(between(-89.9, 89), between(-179, 179), sized(1e-12, 0.9)), 200).map(
      ([lat, east, north]) => [
        [0, lat],
        [east, lat + north],
      ],
    );
    const all = [
      ...pairs.filter((pair) => pair.every(([, lat]) => Math.abs(lat) < 90)),
      ...level,
      [
        [10, 45],
        [-170.5, 45],
      ],
    ];
    const answers = solve(
      'RhumbSolve',
      ['-i'],
      all.map((pair) => pair.map(text).join(' ')),
    );
    const thirds = solve(
      'RhumbSolve',
      [],
      all.map(([from], i) => `${text(from)} ${answers[i][0].toFixed(14)} ${(answers[i][1] / 3).toFixed(9)}`),
    );
    answers.forEach(([azimuth, meters], i) => {
      const [from, end] = all[i];
      expectWithin(geodesy.rhumbDistance(from, end), meters, 1e-4);
      expectWithin((meters * turn(azimuth, geodesy.rhumbAzimuth(from, end)) * Math.PI) / 180, 0, 1e-4);
      expectSame(geodesy.rhumbDestination(from, azimuth, meters), end);
      expectSame(geodesy.rhumbInterpolate(from, end, 1 / 3), [thirds[i][1], thirds[i][0]]);
    });
  });

  test('areas agree, from a room to a hemisphere and around the poles', () => {
    const spokes = fc.array(between(0.6, 1), { minLength: 5, maxLength: 12 });
    const rings = sample(fc.tuple(anyPlace, sized(3, 9.9e6), spokes, fc.constantFrom(1, -1)), 200).map(
      ([center, size, shares, hand]) =>
        shares.map((share, i) => to(center, 7 + (hand * 360 * i) / shares.length, share * size)),
    );
    rings.push(...[0.5, -20].map((lat) => [0, 90, 180, -90].map((lng) => [lng, lat])));
    solve(
      'Planimeter',
      [],
      rings.map((ring) => `${ring.map(text).join('\n')}\n`),
    ).forEach(([, , area], i) =>
      expectWithin(geodesy.area(rings[i]), Math.abs(area), ROUND_OFF + 1e-11 * Math.abs(area)),
    );
  });

  test('distances in space agree', () => {
    const ends = pairs.map((pair, i) => pair.map((position, k) => [...position, k ? 40 * i : -i]));
    const spots = solve(
      'CartConvert',
      [],
      ends.flat().map((end) => `${text(end)} ${end[2]}`),
    );
    ends.forEach((pair, i) =>
      expect(geodesy.distance3d(...pair)).toBeCloseTo(
        Math.hypot(...spots[2 * i].map((part, k) => part - spots[2 * i + 1][k])),
        6,
      ),
    );
  });
});
