import { expect, test } from 'vitest';
import { frameAt } from '../../bench/accuracy/scenes.mjs';
import { calibrate } from '../../src/calibration/calibrate.js';
import { BARREL, CAMERA, photographer, rectangleAt } from '../support/cameras.js';
import { gap, geodesic, random, SIZE, ZURICH } from '../support/scenes.js';
import { errorOf } from '../support/scenes-expect.js';

const image = { ...SIZE, kind: 'photo' };
const earth = frameAt(ZURICH);
const BENT = { ...CAMERA, distortion: BARREL };
const PERFECT = { ...CAMERA, distortion: [] };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** References on a table or floor, clicked with `click` pixels of error. */
function shoot(options, dice = random(1), click = 0) {
  const { see, ground } = photographer({ height: 1, pitch: -55, yaw: 20, roll: 4, ...options });
  const mark = (point) => see(point).map((value) => value + click * dice.normal());
  const spot = () => ground(dice.between(-0.55, 0.55), dice.between(-0.4, 0.4));
  const ends = (pair = [spot(), spot()]) => (gap(...pair.map(see)) > 500 ? pair : ends());
  const tape = ([from, to] = ends()) => ({ from: mark(from), to: mark(to), meters: gap(from, to) });
  const between = (from, to, share) => from.map((part, i) => part + share * (to[i] - part));
  return {
    see,
    tape,
    corners: (width, height) =>
      rectangleAt(
        ground(dice.between(-0.1, 0.1), dice.between(-0.1, 0.1)),
        width,
        height,
        dice.between(0, 6),
      ).map(mark),
    pins: (count) =>
      Array.from({ length: count }, spot).map((point) => ({
        pixel: mark(point),
        lngLat: earth.toLngLat(point),
      })),
    lines: () =>
      [
        [-0.6, -0.42, 0.6, -0.42],
        [-0.6, 0.42, 0.6, 0.42],
        [0.58, -0.45, 0.58, 0.45],
      ].map(([a, b, c, d]) => ({
        points: [0, 0.25, 0.5, 0.75, 1].map((share) => mark(between(ground(a, b), ground(c, d), share))),
      })),
  };
}

const worstError = (fit, shot) =>
  Math.max(
    ...Array.from({ length: 8 }, () => shot.tape()).map(({ from, to, meters }) =>
      Math.abs(fit.length([from, to]).value / meters - 1),
    ),
  );
const sheet = (shot, width = 0.297, height = 0.21) => ({
  corners: shot.corners(width, height),
  width,
  height,
});

test.each([
  ['a rectangle, without a camera', {}, (shot) => ({ rectangles: [sheet(shot)] }), 1e-6],
  [
    'one whose corners run the other way',
    {},
    (shot) => ({ rectangles: [{ corners: shot.corners(0.3, 0.2).reverse(), width: 0.3, height: 0.2 }] }),
    1e-6,
  ],
  [
    'a rectangle through a known lens',
    { camera: BENT },
    (shot) => ({ camera: BENT, rectangles: [sheet(shot)] }),
    1e-6,
  ],
  [
    'the same from a camera calibrated at half the size',
    { camera: BENT },
    (shot) => ({
      camera: { fx: 800, fy: 800, cx: 504.5, cy: 372, width: 1000, height: 750, distortion: BARREL },
      rectangles: [sheet(shot)],
    }),
    1e-6,
  ],
  [
    'one side of a rectangle, and the camera',
    {},
    (shot) => ({ camera: PERFECT, rectangles: [{ corners: shot.corners(0.5, 0.3), height: 0.3 }] }),
    1e-5,
  ],
  [
    'a rectangle of unknown size, a distance and the camera',
    {},
    (shot) => ({
      camera: PERFECT,
      rectangles: [{ corners: shot.corners(0.5, 0.3) }],
      distances: [shot.tape()],
    }),
    1e-5,
  ],
  [
    'pins through an unknown lens',
    { camera: BENT },
    (shot) => ({ pins: shot.pins(14), pixelAccuracy: 0.2 }),
    2e-3,
  ],
  [
    'a rectangle and straight lines through an unknown lens',
    { camera: BENT },
    (shot) => ({ rectangles: [sheet(shot, 0.6, 0.4)], lines: shot.lines(), pixelAccuracy: 0.2 }),
    4e-3,
  ],
])('%s gives the lengths on the plane', (_, options, references, tolerance) => {
  const shot = shoot(options);
  const input = references(shot);
  const fit = calibrate({ image, ...input });
  expect(worstError(fit, shot)).toBeLessThan(tolerance);
  expect(fit.lens).toBe(!options.camera ? 'none' : input.camera ? 'given' : 'estimated');
  expect(codes(fit).filter((code) => code !== 'unchecked')).toEqual([]);
  for (const pixel of [
    [0, 0],
    [2000, 1500],
    [700, 900],
  ])
    expect(gap(fit.fromGround(fit.toGround(pixel)), pixel)).toBeLessThan(1e-3);
});

test.each([
  ['a sheet of paper alone', {}, (shot) => ({ rectangles: [sheet(shot)] })],
  ['a card and the camera', {}, (shot) => ({ camera: PERFECT, rectangles: [sheet(shot, 0.0856, 0.054)] })],
  [
    'a sheet, and a focal length that is 3 % off',
    {},
    (shot, { normal }) => ({
      camera: { ...CAMERA, fx: 1600 + (shot.off = 48 * normal()), fy: 1600 + shot.off, accuracy: 0.03 },
      rectangles: [sheet(shot)],
    }),
  ],
  [
    'an unknown rectangle, a distance and the camera',
    {},
    (shot) => ({
      camera: PERFECT,
      rectangles: [{ corners: shot.corners(0.5, 0.3) }],
      distances: [shot.tape()],
    }),
  ],
  [
    'an unknown rectangle and a distance alone',
    {},
    (shot) => ({ rectangles: [{ corners: shot.corners(0.5, 0.3) }], distances: [shot.tape()] }),
  ],
  ['twelve pins through an unknown lens', { camera: BENT }, (shot) => ({ pins: shot.pins(12) })],
])('the margins hold for %s', (_, options, references) => {
  const isLensKnown = references(shoot(options), random(1)).camera?.distortion;
  const probes = Array.from({ length: 60 }, (_, job) => {
    const dice = random(7919 * (job + 1));
    const shot = shoot({ ...options, pitch: dice.between(-90, -45), yaw: dice.between(0, 360) }, dice, 1);
    const fit = calibrate({ image, ...references(shot, dice) });
    return Array.from({ length: 5 }, () => shot.tape()).map(({ from, to, meters }) => {
      const { value, margin } = fit.length([from, to]);
      return { error: Math.abs(value / meters - 1), margin: margin / meters };
    });
  }).flat();
  const middle = (key) => probes.map((probe) => probe[key]).sort((a, b) => a - b)[probes.length >> 1];
  expect(probes.filter(({ error, margin }) => error <= margin).length / probes.length).toBeGreaterThan(0.9);
  // Where the lens is unknown the margins allow for a distortion that these photos do not have.
  expect(middle('margin') / middle('error')).toBeLessThan(isLensKnown ? 10 : 17);
});

test('a camera notices a rectangle’s sizes that are swapped, but not the wrong paper', () => {
  const { corners } = sheet(shoot({}));
  const withSizes = (width, height) =>
    calibrate({ image, camera: PERFECT, rectangles: [{ corners, width, height }] });
  expect(withSizes(0.42, 0.297).warnings).toMatchObject([
    { code: 'unchecked', message: expect.stringContaining('a mistake in rectangle 1') },
  ]);
  expect(codes(withSizes(0.21, 0.297))).toContain('camera-mismatch');
  expect(codes(calibrate({ image, rectangles: [{ corners, width: 0.297, height: 0.21 }] }))).toEqual([
    'unchecked',
  ]);
});

test.each([
  [
    {
      rectangles: [
        {
          corners: [
            [0, 0],
            [90, 0],
            [0, 60],
            [90, 60],
          ],
          width: 1,
        },
      ],
    },
    'invalid-input',
    /Rectangle 1 crosses itself/,
  ],
  [
    {
      rectangles: [
        {
          corners: [
            [0, 0],
            [90, 0],
            [90, 60],
            [0, 60],
          ],
        },
      ],
    },
    'too-few-references',
    /Add a known distance/,
  ],
  [
    {
      lines: [
        {
          points: [
            [0, 0],
            [9, 9],
          ],
        },
      ],
    },
    'invalid-input',
    /Line 1/,
  ],
  [{ camera: { ...CAMERA, width: 1600, height: 900 } }, 'invalid-input', /other proportions/],
  [{ camera: { ...CAMERA, fx: NaN } }, 'non-finite', /camera\.fx/],
  [{ camera: CAMERA, pose: { lngLat: ZURICH, height: 40, yaw: 0, pitch: 30 } }, 'beyond-horizon', /sky/],
])('case %# is refused', (input, code, message) => {
  expect(errorOf(() => calibrate({ image, ...input }))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([-90, -40])('a drone at a pitch of %i places its photo', (pitch) => {
  const pose = { height: 40, yaw: -132, pitch, roll: 3 };
  const fit = calibrate({ image, camera: BENT, pose: { ...pose, lngLat: ZURICH } });
  for (const { pixel, lngLat } of shoot({ ...pose, camera: BENT }).pins(5))
    expect(geodesic(fit.toLngLat(pixel), lngLat)).toBeLessThan(1e-3);
  expect([fit.scaleSource, codes(fit)]).toEqual(['pose', ['unchecked']]);
});

test('a drone’s margins allow for its sensors, and pins tighten them', () => {
  const tally = [0, 2, 5].map(() => ({ held: 0, margin: 0 }));
  for (let job = 1; job <= 50; job++) {
    const dice = random(104729 * job);
    const { normal } = dice;
    const shot = shoot(
      {
        height: 40 + 2.8 * normal(),
        yaw: 70 + 5 * normal(),
        pitch: -80 + 2.5 * normal(),
        roll: 0,
        at: [2.6 * normal(), 2.6 * normal()],
      },
      dice,
      1,
    );
    [0, 2, 5].forEach((count, i) => {
      const pins = shot.pins(count).map((pin) => ({ ...pin, accuracy: 0.03 }));
      const fit = calibrate({
        image,
        camera: PERFECT,
        pose: { lngLat: ZURICH, height: 40, yaw: 70, pitch: -80 },
        pins,
      });
      const [{ from, to, meters }, [pin]] = [shot.tape(), shot.pins(1)];
      const { value, margin } = fit.length([from, to]);
      tally[i].held +=
        ((Math.abs(value - meters) <= margin) +
          (geodesic(fit.toLngLat(pin.pixel), pin.lngLat) <= fit.positionMargin(pin.pixel))) /
        100;
      tally[i].margin += margin / meters / 50;
    });
  }
  for (const { held } of tally) expect(held).toBeGreaterThan(0.88);
  expect(tally.map(({ margin }, i) => margin < [0.2, 0.07, 0.015][i])).toEqual([true, true, true]);
});
