import { expect, test } from 'vitest';
import { withAnglesAs } from '../../src/units/packed-angles.js';
import { parseBearing } from '../../src/units/parse-bearing.js';
import { parseDeed } from '../../src/units/parse-deed.js';
import { UnitError } from '../../src/units/errors.js';
import { random } from '../support/scenes.js';

const read = (text, options = { unit: 'm' }) =>
  parseDeed(text, options, (where, error) => {
    throw new UnitError(error.code, `${where}: ${error.message}`);
  });
/** As azimuth, feet and, for a curve, degrees turned. */
const inFeet = (text) =>
  read(text).calls.map(({ azimuth, length, sweep }) =>
    [azimuth, length / 0.3048, ...(sweep ? [sweep] : [])].map((value) => Number(value.toFixed(2))),
  );

test.each([
  ['North 45 degrees 30 minutes East, 120.5 feet', 45.5, 120.5],
  ['S. 10 deg. 15 min. W. 1,320.00 ft. to a 1/2 inch iron pin', 190.25, 1320],
  [`N45°30'00"W 99.5' to a 5/8" rebar with cap no. 4471`, 314.5, 99.5],
  ['due north two hundred and eight feet to a stake', 0, 208],
  ['West along the north line of Lot 7, Block 2, a distance of 50 feet, more or less', 270, 50],
  ['South forty-five (45) degrees East one hundred twenty and five tenths (120.5) feet', 135, 120.5],
  ['south twelve and one-half degrees west ten and 25/100 feet', 192.5, 10.25],
  ['N 3½ E 4 chains and 50 links to a white oak 18 inches in diameter', 3.5, 297],
  ['N 80 W 12 poles to a stone', 280, 198],
  ['east 2 rods, 10 links', 90, 39.6],
  ['S 1 E 40 perches', 179, 660],
  ['North 20 feet 6 inches to a post', 0, 20.5],
  ['N 5° E with Mill Road (a 60 foot right-of-way), 75 feet (record 75.4 feet) to a nail', 5, 75],
  ['N 5° E along a line 30 feet west of and parallel to said 4.2 acre tract, 75 feet', 5, 75],
  ['N 5° E, passing a pipe at 20 feet, in all 75 feet to the creek', 5, 75],
  ['N 5° E 75 feet to a stone, from which a pine bears S 40° W 12 links', 5, 75],
  ['northerly along the fence, N 5° E 75 feet to a point 10 feet south of the well', 5, 75],
  [
    'N 5° E 75 feet to the point of beginning, containing 2.5 acres, subject to an easement of 10 feet.',
    5,
    75,
  ],
])('thence %s', (words, azimuth, feet) => {
  expect(inFeet(`Beginning at a 3/4 inch pipe in Section 12; thence ${words}`)).toEqual([[azimuth, feet]]);
});

// A quarter circle of radius 100 has an arc of 157.08 and a chord of 141.42.
test.each([
  ['along a curve to the right having a radius of 100 feet, an arc distance of 157.08 feet', 45, 90],
  ['along a curve to the left with a radius of 100 feet through a central angle of 90°', 315, -90],
  ['on a 100 foot radius curve to the right, a chord of 141.42 feet, to a pin', 45, 90],
  ['157.08 feet along the arc of a curve concave to the southeast, radius 100 feet', 45, 90],
  ["curve left, delta 90°00'00\", L=157.08'", 315, -90],
  ['with a non-tangent curve to the left, radius 100 feet, whose chord bears S 10° E, 141.42 feet', 170, -90],
  ['along a curve to R (chord bears: N 80 deg 0\' 0" E 141.42 ft, radius = 100 ft)', 80, 90],
  ['along a curve to the right, radius 100 feet, through a central angle of 270 degrees', 135, 270],
])('thence %s', (words, azimuth, sweep) => {
  expect(inFeet(`thence North 10 feet; thence ${words}`)[1]).toEqual([azimuth, 141.42, sweep]);
});

test('a curve may be described where the course before it ends, and is followed by a tangent one', () => {
  const deed = `THENCE East 10 feet to the beginning of a tangent curve to the left having a radius of
    100 feet; THENCE along said curve an arc distance of 157.08 feet to a rod at the beginning of a reverse
    curve to the right with a radius of 50 feet; THENCE with said curve through a central angle of 60 degrees;
    THENCE continuing along said curve 52.36 feet`;
  expect(inFeet(deed)).toEqual([
    [90, 10],
    [45, 141.42, -90],
    [30, 50, 60],
    [90, 50, 60],
  ]);
});

test('the way from the point of commencement is no side', () => {
  const sides =
    "thence North 30 feet; thence East 40 feet; thence S 53°08' W 50 feet to the point of beginning.";
  const tie = 'Commencing at the corner of Section 4; thence westerly 9 feet; thence South 500 feet to the';
  expect(read(`${tie} POINT OF BEGINNING; ${sides}`)).toMatchObject({ ties: 2, calls: { length: 3 } });
  expect(read(`${tie} fence. Beginning at that fence; ${sides}`).ties).toBe(2);
  for (const opening of ['Commencing at a stake', 'Beginning at a point N 4° E 80 feet from a stone'])
    expect(read(`${opening}; ${sides}`)).toMatchObject({ ties: 0, calls: { length: 3 } });
});

test.each([
  'Beginning at a rock and running North 30 feet to a stump, thence East 40 feet',
  'Beginning at a rock; thence with the road the following two (2) courses: 1) N 0° E 30 feet, 2) N 90° E 40 feet',
  'BEG AT SW COR LOT 3; N 30 FT; E 40 FT TO BEG. AREA 0.1 AC.',
  'North 30 feet to a stump; thence East 40 feet',
  'N 30 ft\n\nE 2 rods 7 feet',
])('%s has two sides', (deed) => {
  expect(inFeet(deed)).toEqual([
    [0, 30],
    [90, 40],
  ]);
});

test.each([
  ['northerly 75 feet', /northerly 75 feet: It has no bearing/],
  ['with the meanders of the creek to a stone', /no bearing/],
  ['following the creek to a stone', /no bearing/],
  ['north and east 75 feet', /no bearing/],
  ['N 5° E, at 20 feet a pin, and continuing 30 feet', /more than one distance/],
  ['N 5° E to the river', /no distance/],
  ['N 5° E 100 varas', /"100 varas" is not understood/],
  ['N 5° E 120 to a pin', /"120 to" is not understood/],
  ['N 95° E 10 feet', /not a bearing/],
  ['North 45 degres East 100 feet', /"45 degres"/],
  ['North fourty degrees East 100 feet', /"fourty degrees"/],
  ['North one hundered forty feet', /"1 hundered"/],
  ['North 10 chains and 5 lnks', /"5 lnks"/],
  ['North fifty (60) feet', /differ/],
  ['N 5° E 10 feet to a pin and on 20 feet to the river', /"10 feet" and "20 feet"/],
  ['N 5° E 10 feet and S 80° E 20 feet', /more than one bearing/],
  ['along a curve to the left 50 feet', /needs two of/],
  ['along a curve with a radius of 90 feet, 50 feet', /left or right/],
  ['along a non-tangent curve to the left with a radius of 90 feet, 50 feet', /chord bearing/],
  ['along a curve to the left, radius 100 feet, arc 157.08 feet, chord 114.42 feet', /chord does not agree/],
  ['North 5 feet to the point of beginning, less and except the east 2 feet', /"less and except"/],
  ['North 5 feet to the point of beginning. Also: beginning at a pin; thence East 3 feet', /one tract/],
])('thence %s is refused', (words, message) => {
  expect(() => read(`Beginning at a pin; thence East 9 feet; thence ${words}`)).toThrow(message);
});

test('lists of courses keep their meaning', () => {
  expect(read('135.5 80\nthence SW 1,5 m', { unit: 'm', locale: 'de' }).calls).toEqual([
    { azimuth: 135.5, length: 80 },
    { azimuth: 225, length: 1.5 },
  ]);
  expect(() => read('N 30\nE 1,200 m')).toThrow(/^2: .*could mean/);
});

test('a deed with a word missing is refused, or keeps all its sides', () => {
  const words = (
    'Beginning at a pin; thence North 12 degrees East 310 feet to a 1/2 inch pipe; thence along a curve to ' +
    'the right having a radius of 200 feet, an arc of 90 feet; thence due south 4 chains to the beginning'
  ).split(' ');
  const { between } = random(3);
  for (let trial = 0; trial < 400; trial++) {
    const gone = [0, 1].map(() => Math.floor(between(0, words.length)));
    const deed = words.filter((_, i) => !gone.includes(i)).join(' ');
    let calls;
    try {
      ({ calls } = read(deed));
    } catch (error) {
      expect(error).toBeInstanceOf(UnitError);
      continue;
    }
    expect(
      calls.map(({ length }) => Math.floor(length)),
      deed,
    ).toEqual([94, 27, 80]);
  }
});

test.each([
  `1. N 10°30' E 100 ft\n2) S 80° E 50.5 ft\n(3) S 20° W 75 ft`,
  `1 N 10°30' E 100 ft\nCourse 2: S 80° E 50.5 ft\n• S 20° W 75 ft`,
  `N 10°30' E, 100 ft; S 80° E; 50.5 ft; and S 20° W 75 ft.`,
  `LINE TABLE\nLINE\tBEARING\tDISTANCE\nL1\tN10°30'00"E\t100.00'\nL2\tS80°00'00"E\t50.50'\nL3\tS20°00'00"W\t75.00'`,
  `| Line | Length | Direction |\n|---|---|---|\n| L1 | 100.00' | N10°30'E |\n| L2 | 50.50' | S80°E |\n| L3 | 75' | S20°W |`,
  `L1 N10°30'E 100.00' L3 S20°W 75.00'\nL2 S80°E 50.50'`,
])('a list is read without its numbers and headings: %s', (text) => {
  expect(inFeet(text)).toEqual([
    [10.5, 100],
    [100, 50.5],
    [200, 75],
  ]);
});

test('a curve in a line table has to say which way it turns', () => {
  const line = `L1 N0°E 100'\n`;
  expect(() => read(`${line}C1 50.00' 78.54' 90°00'00"`)).toThrow(/table of curves/);
  expect(inFeet(`${line}C1 right, radius 50 ft, arc 78.54 ft`)[1]).toEqual([45, 70.71, 90]);
});

test('decimals that may be minutes and seconds are asked about', () => {
  const text = 'N12.3000E 100 ft\nS 45.1530 E 50 ft\n200.4500 10 ft';
  expect(() => read(text)).toThrow(`12.3000°, or 12°30'00"`);
  expect(() => parseBearing('N12.3000E')).toThrow(`12.3000°, or 12°30'00"`);
  const azimuths = (typed) => inFeet(typed).map(([azimuth]) => azimuth);
  expect(azimuths(withAnglesAs(text, 'dms'))).toEqual([12.5, 134.74, 200.75]);
  expect(azimuths(withAnglesAs(text, 'degrees'))).toEqual([12.3, 134.85, 200.45]);
  // No angle has 75 minutes.
  expect(azimuths('Thence N12.3000E 100 ft; thence N 45.7500 E 50 ft')).toEqual([12.3, 45.75]);
});
