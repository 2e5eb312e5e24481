// Where several explanations fit, the everyday one wins, and no prior passes for a check.
import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { frameAt } from '../../bench/accuracy/scenes.mjs';
import { BARREL, CAMERA, photographer, rectangleAt } from '../support/cameras.js';
import { gap, random, SIZE, ZURICH } from '../support/scenes.js';

const frame = frameAt(ZURICH);
const photo = { ...SIZE, kind: 'photo' };
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const WIDE = { ...CAMERA, fx: 1100, fy: 1100, accuracy: 0.045 };

/** A drone that says 50 m, over ground that is `height` below it. */
function droneOver(height, pitch, referencesOf) {
  const { see, ground } = photographer({ camera: WIDE, height, pitch, yaw: 40 });
  const pose = { lngLat: ZURICH, height: 50, yaw: 40, pitch };
  const calibration = calibrate({ image: photo, camera: WIDE, pose, ...referencesOf(see, ground) });
  const ends = [ground(-0.7, 0.4), ground(-0.3, 0.55)];
  return { calibration, ratio: calibration.length(ends.map(see)).value / gap(...ends) };
}
const tapeOf = (factor) => (see, ground) => {
  const ends = [ground(-0.5, -0.1), ground(0.4, 0.2)];
  return {
    distances: [{ from: see(ends[0]), to: see(ends[1]), meters: factor * gap(...ends), accuracy: 0.02 }],
  };
};
const twoPins = (see, ground) => ({
  pins: [ground(-0.6, -0.2), ground(0.6, 0.3)].map((spot) => ({
    pixel: see(spot),
    lngLat: frame.toLngLat(spot),
    accuracy: 0.1,
  })),
});

test.each([
  [32, -90],
  [42, -70],
  [61, -90],
  [70, -60],
])(
  'ground %d m below a drone that says 50 m is not put down to its lens, at a pitch of %d°',
  (height, pitch) => {
    for (const references of [tapeOf(1), twoPins]) {
      const { calibration, ratio } = droneOver(height, pitch, references);
      expect(calibration.lens).toBe('none');
      expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
    }
  },
);

test('a length in the wrong unit on a drone photo is questioned', () => {
  const { calibration } = droneOver(50, -90, tapeOf(1 / 0.3048));
  expect(calibration.warnings[0]).toMatchObject({ code: 'scale-conflict', values: { factor: 3.3 } });
});

/** Three pins from a map on a plan of 200 m, of which one is `off` metres wrong. */
function threePins({ between, normal }, off) {
  const [wrong, turn] = [Math.floor(between(0, 3)), between(0, 7)];
  const pins = [
    [200, 1300],
    [1000, 150],
    [1800, 1200],
  ].map((pixel, i) => {
    const miss = i === wrong ? off : 0;
    const spot = [pixel[0] / 10 + miss * Math.cos(turn), -pixel[1] / 10 + miss * Math.sin(turn)];
    const lngLat = frame.toLngLat(spot.map((meters) => meters + 0.4 * normal()));
    return { pixel, lngLat, pixelAccuracy: 3, source: { id: 'map', accuracy: 2 } };
  });
  return calibrate({ image: SIZE, pins });
}

test.each([12, 40, 100])('three pins of which one is %d m off are doubted', (off) => {
  const source = random(off);
  for (let job = 0; job < 12; job++) expect(codes(threePins(source, off))).toContain('references-disagree');
});

test('three sound pins are not', () => {
  const source = random(5);
  for (let job = 0; job < 20; job++) expect(codes(threePins(source, 0))).not.toContain('references-disagree');
});

test('a small rectangle near the rim claims no check of the lens, and its margins allow for one', () => {
  const { between, normal } = random(8);
  const inside = Array.from({ length: 24 }, (_, job) => {
    const camera = { ...CAMERA, distortion: BARREL };
    const { see, ground } = photographer({
      camera,
      height: 1,
      pitch: between(-88, -65),
      roll: between(0, 360),
    });
    const middle = ground(job % 2 ? 0.4 : -0.4, job % 4 < 2 ? 0.28 : -0.28);
    const corners = rectangleAt(middle, 0.21, 0.15, between(0, 3)).map((spot) =>
      see(spot).map((c) => c + normal()),
    );
    const calibration = calibrate({ image: photo, rectangles: [{ corners, width: 0.21, height: 0.15 }] });
    expect(calibration.lens).toBe('none');
    expect(calibration.checks.find(({ fault }) => fault === 'lens').checked).toBe(false);
    const ends = [ground(-0.3, 0.05), ground(0.3, -0.05)];
    const { value, margin } = calibration.length(ends.map(see));
    return Math.abs(value - gap(...ends)) <= margin;
  });
  expect(inside.filter(Boolean).length).toBeGreaterThan(21);
});
