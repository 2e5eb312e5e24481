import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { metersBetween, planAt, travel } from '../support/pictures.js';
import { random } from '../support/scenes.js';

const image = { width: 2000, height: 1500, kind: 'plan' };
const FAR = [1900, 1400];
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** A plan of 5 cm a pixel whose top faces `turn`, with one pin, and an arrow that points to `azimuth`. */
function planWith(turn, { length = 200, azimuth = 0, slip = () => 0 } = {}) {
  const ground = planAt([8.54, 47.37], 0.05, turn);
  const angle = ((azimuth - turn) * Math.PI) / 180;
  const ends = [0, length].map((along) => [1600 + along * Math.sin(angle), 300 - along * Math.cos(angle)]);
  const [from, to] = ends.map((end) => end.map((part) => part + slip()));
  const input = {
    image,
    pins: [{ pixel: [200, 200], lngLat: ground([200, 200]), accuracy: 0.1 }],
    distances: [{ from: [100, 50], to: [1900, 50], meters: 90 }],
    north: { from, to },
  };
  return { ground, input, missOf: (fit) => metersBetween(fit.toLngLat(FAR), ground(FAR)) };
}

test.each([0, 90, 180, 233])('one pin and the arrow place a plan that faces %d°', (turn) => {
  const { input, missOf } = planWith(turn);
  const stated = { ...input, distances: [], scale: { metersPerPixel: 0.05 } };
  for (const fit of [calibrate(input), calibrate(stated)]) {
    expect(missOf(fit)).toBeLessThan(0.05);
    expect(codesOf(fit)).toEqual(['unchecked']);
    // The far corner is 104 m from the pin, and 4° there are 7 m.
    expect(fit.positionMargin(FAR)).toBeGreaterThan(6);
    expect(fit.positionMargin(FAR)).toBeLessThan(10);
  }
});

test('the arrow changes no length and no margin of one', () => {
  const { input } = planWith(90);
  const [turned, unturned] = [input, { ...input, north: undefined }].map((one) =>
    calibrate(one).length([[0, 0], FAR]),
  );
  expect(turned.value).toBeCloseTo(unturned.value, 4);
  expect(turned.margin / unturned.margin).toBeCloseTo(1, 1);
});

test('a declination is taken off', () => {
  const { input, missOf } = planWith(40, { azimuth: -12 });
  expect(missOf(calibrate({ ...input, north: { ...input.north, azimuth: -12 } }))).toBeLessThan(0.05);
});

test.each([12, 200])('the margin holds for an arrow of %d pixels that is 2° off', (length) => {
  const { normal, between } = random(length);
  const held = Array.from({ length: 150 }, () => {
    const { input, missOf } = planWith(between(0, 360), { length, azimuth: 2 * normal(), slip: normal });
    const fit = calibrate(input);
    return missOf(fit) <= fit.positionMargin(FAR);
  });
  expect(held.filter(Boolean).length / held.length).toBeGreaterThan(0.89);
});

test('a short arrow is warned of', () => {
  expect(codesOf(calibrate(planWith(90, { length: 12 }).input))).toContain('rotation-uncertain');
});

test('good pins overrule the arrow, and rough ones are helped by it or show it to be backwards', () => {
  const { input, ground, missOf } = planWith(90);
  const backwards = { from: input.north.to, to: input.north.from };
  const good = [...input.pins, { pixel: FAR, lngLat: ground(FAR), accuracy: 0.1 }];
  expect(missOf(calibrate({ ...input, pins: good, north: backwards }))).toBeLessThan(0.05);

  const rough = [
    { ...input.pins[0], accuracy: 4 },
    { pixel: [800, 200], lngLat: travel(ground([800, 200]), 90, 5), accuracy: 4 },
  ];
  const fitWith = (north) => calibrate({ ...input, pins: rough, north });
  expect(missOf(fitWith(input.north))).toBeLessThan(missOf(fitWith(undefined)) / 2);
  expect(fitWith(backwards).warnings).toContainEqual(
    expect.objectContaining({ code: 'outlier', references: [{ kind: 'north', index: 0 }] }),
  );
});

test('an arrow without a length is refused', () => {
  const north = { from: [5, 5], to: [5, 5] };
  expect(() => calibrate({ ...planWith(0).input, north })).toThrow(/north arrow/);
});
