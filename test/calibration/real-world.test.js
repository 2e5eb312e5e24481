// What real fixes, lenses, drones and maps do, each on data that is generated to do the same.
import { describe, expect, test } from 'vitest';
import { frameAt, RADIUS_68 } from '../../bench/accuracy/scenes.mjs';
import { calibrate } from '../../src/calibration/calibrate.js';
import { photographer, rectangleAt } from '../support/cameras.js';
import {
  gap,
  geodesic,
  planView,
  random,
  sceneOf,
  SIZE,
  sketchView,
  SPOTS,
  trial,
  ZURICH,
} from '../support/scenes.js';
import { codesOf, expectInside } from '../support/scenes-expect.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(random(7919 * (i + 1)), i));
const shareOf = (flags) => flags.filter(Boolean).length / flags.length;
const earth = frameAt(ZURICH);

describe('a device’s fixes', () => {
  const scene = sceneOf(planView({ scale: 0.06 }));
  const MIDDLE = [1000, 750];
  const START = Date.UTC(2024, 5, 1);

  /** Six fixes a minute apart, with an error that wanders slowly and one that stays. */
  function walk({ normal }, isTimed) {
    const sigma = 4 / RADIUS_68;
    const bias = [sigma * normal(), sigma * normal()];
    let drift = [sigma * normal(), sigma * normal()];
    const pins = SPOTS.slice(0, 6).map((pixel, i) => {
      drift = drift.map((part) => 0.4 * part + 0.92 * sigma * normal());
      const error = drift.map((part, axis) => part + bias[axis] + 0.6 * sigma * normal());
      const time = isTimed ? START + 60_000 * i : undefined;
      return { pixel, lngLat: scene.lngLat(pixel, error), accuracy: 4, time };
    });
    const fit = calibrate({ image: scene.image, pins });
    return geodesic(fit.toLngLat(MIDDLE), scene.lngLat(MIDDLE)) <= fit.positionMargin(MIDDLE);
  }

  test('share an error that more pins do not average away', () => {
    expect(shareOf(times(200, (dice) => walk(dice, true)))).toBeGreaterThan(0.92);
    expect(shareOf(times(200, (dice) => walk(dice, false)))).toBeLessThan(0.8);
  });

  test('tell a position better over days, and a length better within seconds', () => {
    const [quick, slow] = [5000, 86_400_000].map((pause) =>
      calibrate({
        image: scene.image,
        pins: scene.pins(6, { accuracy: 4 }).map((pin, i) => ({ ...pin, time: START + i * pause })),
      }),
    );
    expect(slow.positionMargin(MIDDLE)).toBeLessThan(0.6 * quick.positionMargin(MIDDLE));
    expect(quick.length(SPOTS.slice(0, 2)).margin).toBeLessThan(0.8 * slow.length(SPOTS.slice(0, 2)).margin);
  });
});

describe('a focal length from EXIF', () => {
  const image = { ...SIZE, kind: 'photo' };
  const exif = (focal) => ({ fx: focal, fy: focal, cx: 999.5, cy: 749.5, accuracy: 0.03 });

  function shoot(dice, focal, distortion) {
    const camera = { ...exif(focal), distortion };
    const { see, ground } = photographer({ camera, height: 1, pitch: dice.between(-90, -60) });
    const reach = [800 / focal, 600 / focal];
    const mark = (point) => see(point).map((value) => value + dice.normal());
    const corners = rectangleAt(ground(0, 0), 0.3, 0.2, dice.between(0, 6)).map(mark);
    const fit = calibrate({ image, camera: exif(focal), rectangles: [{ corners, width: 0.3, height: 0.2 }] });
    const ends = [-1, 1].map((side) =>
      ground(side * reach[0] * dice.between(0.5, 1), reach[1] * dice.between(-1, 1)),
    );
    return { fit, figure: fit.length(ends.map(mark)), truth: gap(...ends) };
  }

  test.each([1600, 900])('of %i pixels leaves the lens unchecked', (focal) => {
    const { fit } = shoot(random(1), focal, []);
    expect(fit.warnings).toMatchObject([{ code: 'unchecked', message: expect.stringContaining('lens') }]);
  });

  test('of an action camera gives margins that allow for its barrel', () => {
    const shots = times(60, (dice) => shoot(dice, 900, [-0.25, 0.07]));
    expect(
      shareOf(shots.map(({ figure, truth }) => Math.abs(figure.value - truth) <= figure.margin)),
    ).toBeGreaterThan(0.9);
  });
});

describe('a drone’s yaw', () => {
  const camera = { fx: 1600, fy: 1600, cx: 999.5, cy: 749.5, distortion: [] };
  const truth = { height: 40, yaw: 70, pitch: -90 };
  const { see } = photographer({ camera, ...truth });
  const pinAt = (point) => ({ pixel: see(point), lngLat: earth.toLngLat(point), accuracy: 0.5 });
  const PINS = [pinAt([-12, -9]), pinAt([13, 8]), pinAt([10, -11])];
  const placed = (pins, pose) =>
    calibrate({
      image: { ...SIZE, kind: 'photo' },
      camera,
      pins,
      pose: { ...truth, lngLat: ZURICH, ...pose },
    });
  const probe = pinAt([-10, 12]);

  test.each([
    [180, 1],
    [180, 3],
    [75, 2],
  ])('that is %i degrees wrong is overruled by %i pins', (error, count) => {
    const fit = placed(PINS.slice(0, count), { yaw: truth.yaw + error });
    expect(fit.pins.some(({ outlier }) => outlier)).toBe(false);
    expect(fit.warnings).toContainEqual(
      expect.objectContaining({ message: expect.stringMatching(/compass/) }),
    );
    expectInside(
      { value: geodesic(fit.toLngLat(probe.pixel), probe.lngLat), margin: fit.positionMargin(probe.pixel) },
      0,
    );
    expect(geodesic(fit.toLngLat(probe.pixel), probe.lngLat)).toBeLessThan(2);
  });

  test('that is right raises no warning, and a doubtful one widens positions', () => {
    expect(codesOf(placed(PINS))).not.toContain('outlier');
    const [sure, unsure] = [{}, { yawAccuracy: 40 }].map((pose) =>
      placed([], pose).positionMargin(probe.pixel),
    );
    expect(unsure).toBeGreaterThan(2 * sure);
  });
});

describe('a warped map', () => {
  const sketch =
    (meters, scale = 1) =>
    (dice) =>
      sketchView(planView({ scale }), meters, dice);

  test('is told from a mistake, and its warp is in the margins', () => {
    const { size, warnings } = trial(calibrate, { view: sketch(25), pins: 7, sigma: 0.5 }, 50);
    expect(size).toBeGreaterThan(0.88);
    expect(warnings['not-to-scale']).toBeGreaterThan(0.5);
    expect(warnings['references-disagree'] ?? 0).toBeLessThan(0.2);
  });

  test('says how good its lengths are, and blames no pin', () => {
    const scene = sceneOf(sketch(25)(random(5)));
    const warning = calibrate({ image: scene.image, pins: scene.pins(7) }).warnings.find(
      ({ code }) => code === 'not-to-scale',
    );
    expect(warning).toMatchObject({
      message: expect.stringMatching(/good to about [\d.]+ %/),
      references: [],
    });
  });

  test('of a few metres is not blamed on the pins', () => {
    expect(trial(calibrate, { view: sketch(5, 0.2), pins: 7, sigma: 0.3 }, 50).size).toBeGreaterThan(0.88);
  });

  test('gets a spline where its pins prove one, and is the better for it', () => {
    const situation = { view: sketch(25), pins: 30, sigma: 0.5 };
    const [auto, rigid] = ['auto', 'homography'].map((model) =>
      trial(calibrate, { ...situation, model }, 15),
    );
    const typical = ({ errors }) => errors.toSorted((a, b) => a - b)[errors.length >> 1];
    expect(auto.models['thin-plate-spline']).toBeGreaterThan(0.7);
    expect(typical(auto)).toBeLessThan(0.5 * typical(rigid));
    expect(auto.size).toBeGreaterThan(0.88);
  });

  test('is not seen in a true map with rough pins', () => {
    const { models } = trial(calibrate, { view: () => planView({ scale: 1 }), pins: 12, sigma: 6 }, 100);
    expect(models['thin-plate-spline'] ?? 0).toBeLessThan(0.03);
  });
});
