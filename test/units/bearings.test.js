import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseBearing, parseCourse } from '../../src/units/parse-bearing.js';
import { parseHeightLimit, parseSlope } from '../../src/units/parse-height.js';

const meters = { unit: 'm' };

test.each([
  ['45.5', 45.5],
  ['45,5°', 45.5],
  ['045', 45],
  ['360', 0],
  ['45°30′36″', 45.51],
  ['45-30-36', 45.51],
  ['50 gon', 45],
  [`N 45°30' E`, 45.5],
  ['s45-30-00e', 134.5],
  ['S 45 30 W', 225.5],
  ['N. 0° W.', 0],
  ['N90W', 270],
  ['N 45d 30’ W', 314.5],
  ['thence North 45 degrees 30 minutes 36 seconds East', 45.51],
  ['due south', 180],
  ['north-northeast', 22.5],
  ['Northeast by north', 33.75],
  ['NW x W', 303.75],
])('%s is a bearing of %d°', (text, degrees) => {
  expect(parseBearing(text)).toBeCloseTo(degrees, 9);
});

test('the 32 points are 11.25° apart', () => {
  const points =
    'N NbE NNE NEbN NE NEbE ENE EbN E EbS ESE SEbE SE SEbS SSE SbE S SbW SSW SWbS SW SWbW WSW WbS W WbN WNW NWbW NW NWbN NNW NbW';
  expect(points.split(' ').map(parseBearing)).toEqual(Array.from({ length: 32 }, (_, i) => 11.25 * i));
});

test.each(['', '361', '-5', 'N 91 E', 'E 45 N', 'N 45', `45°61'`, '45.5 30', 'NS', '1e2'])(
  '"%s" is no bearing',
  (text) => {
    expect(() => parseBearing(text)).toThrow(/is not a bearing/);
  },
);

test.each([
  [`N 45°30' E 120.5 ft`, 45.5, 36.7284],
  ['45.5 120', 45.5, 120],
  ['45,5 12,5', 45.5, 12.5],
  ['90,100', 90, 100],
  ['90, 100', 90, 100],
  ['45 30\t100', 45.5, 100],
  [`45° 30' 100`, 45.5, 100],
  [`SW 12' 6"`, 225, 3.81],
  ['N45E100', 45, 100],
  ['N 45 E 100', 45, 100],
  ['thence S 10° E, a distance of 10 feet;', 170, 3.048],
])('%s is a course', (text, azimuth, length) => {
  expect(parseCourse(text, meters)).toEqual({ azimuth, length: expect.closeTo(length, 9) });
});

test.each([
  ['45 30 100', /semicolon/],
  ['NE', /not a bearing and a distance/],
  ['NE 5 chains', /not a unit/],
  ['NE 1,234', /could mean/],
])('%s is refused', (text, message) => {
  expect(() => parseCourse(text, meters)).toThrow(message);
});

test('a printed quadrant bearing reads back', () => {
  fc.assert(
    fc.property(
      fc.nat(90 * 3600),
      fc.constantFrom('NE', 'SE', 'SW', 'NW'),
      fc.integer({ min: 1, max: 99999 }),
      (seconds, [from, toward], length) => {
        const text =
          `${from} ${Math.floor(seconds / 3600)}°${Math.floor(seconds / 60) % 60}'${seconds % 60}" ${toward} ` +
          `${length / 100} m`;
        const { azimuth } = parseCourse(text, meters);
        const radians = (seconds * Math.PI) / 648000;
        expect(Math.sin((azimuth * Math.PI) / 180)).toBeCloseTo(
          (toward === 'E' ? 1 : -1) * Math.sin(radians),
          9,
        );
        expect(Math.cos((azimuth * Math.PI) / 180)).toBeCloseTo(
          (from === 'N' ? 1 : -1) * Math.cos(radians),
          9,
        );
      },
    ),
    { seed: 6 },
  );
});

test.each([
  ['2.5', { least: 2.5, most: 2.5 }],
  ['−2 m', { least: -2, most: -2 }],
  ['≥ 0', { least: 0 }],
  ['at or below -1,5', { most: -1.5 }],
  ['300 to 200 cm', { least: 2, most: 3 }],
  ['between -1 and 1', { least: -1, most: 1 }],
])('%s is a height limit', (text, limit) => {
  expect(parseHeightLimit(text, meters)).toEqual(limit);
});

test('slopes are read as per cent, a ratio or an angle', () => {
  expect(['5', '-8,5 %', '1:12', '1 in 20', '-45°'].map(parseSlope)).toEqual([
    0.05,
    -0.085,
    1 / 12,
    0.05,
    expect.closeTo(-1, 9),
  ]);
  for (const text of ['', '1:0', '90°', 'steep']) expect(() => parseSlope(text)).toThrow(/not a slope/);
});
