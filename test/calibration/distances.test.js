import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import {
  box,
  cameraView,
  geodesic,
  LINES,
  planView,
  random,
  sceneOf,
  SIZE,
  WGS84,
  ZURICH,
} from '../support/scenes.js';
import { codesOf, expectInside, expectNear } from '../support/scenes-expect.js';

const TAPE = { from: [100, 100], to: [1100, 100], meters: 10 };
const photo = sceneOf(cameraView({ height: 3, pitch: 40 }), { kind: 'photo' });

describe('one distance', () => {
  test('gives a scale and no position', () => {
    const fit = calibrate({ image: SIZE, distances: [TAPE] });
    expect(fit).toMatchObject({
      model: 'similarity',
      georeferenced: false,
      scaleSource: 'distances',
      checked: false,
    });
    expect(codesOf(fit)).toEqual(['unchecked']);
    expect(fit.length([TAPE.from, TAPE.to]).value).toBeCloseTo(10, 11);
    expect(
      fit.length([
        [0, 0],
        [300, 400],
        [300, 0],
      ]).value,
    ).toBeCloseTo(9, 11);
    expect(fit.area(box(0, 0, 400, 300), [box(100, 100, 100)]).value).toBeCloseTo(11, 11);
    expect(fit.metersPerPixel([5, 5])).toBeCloseTo(0.01, 13);
  });

  test('has the margin that the clicks and the tape propagate to', () => {
    const fit = calibrate({
      image: SIZE,
      distances: [{ ...TAPE, accuracy: 0.02 }],
      pixelAccuracy: 2,
      model: 'similarity',
    });
    const clicks = Math.SQRT2 * 2 * 0.01;
    const scale = Math.hypot(clicks, 0.02) / 10;
    expectNear(
      fit.length([
        [0, 0],
        [0, 500],
      ]).margin,
      1.96 * Math.hypot(clicks, 5 * scale),
      0.05,
    );
    // Each corner of a square moves its area by half a diagonal.
    expectNear(fit.area(box(0, 0, 500)).margin, 1.96 * Math.hypot(2 * 25 * scale, 5 * clicks), 0.05);
  });

  test('on a photo warns of the perspective, and the margin allows for it', () => {
    const fit = calibrate({ image: photo.image, distances: photo.distances(1) });
    expect(codesOf(fit)).toEqual(['perspective-unknown', 'unchecked']);
    expect(fit.length(LINES[2]).margin / fit.length(LINES[2]).value).toBeGreaterThan(0.2);
  });

  test('with one pin places the image north-up', () => {
    const fit = calibrate({
      image: SIZE,
      distances: [TAPE],
      pins: [{ pixel: [1900, 1400], lngLat: ZURICH }],
    });
    expect(codesOf(fit)).toContain('rotation-unknown');
    expect(geodesic(fit.toLngLat([1900, 1400]), ZURICH)).toBeLessThan(1e-6);
    const [lng, lat] = fit.toLngLat([1900, 400]);
    expect(WGS84.Inverse(ZURICH[1], ZURICH[0], lat, lng)).toMatchObject({
      azi1: expect.closeTo(0, 4),
      s12: expect.closeTo(10, 6),
    });
  });

  test('with one pin leaves a position anywhere on its circle around the pin', () => {
    const fit = calibrate({
      image: SIZE,
      distances: [TAPE],
      pins: [{ pixel: [1900, 100], lngLat: ZURICH, accuracy: 0.01 }],
    });
    expect(fit.positionMargin([1900, 100])).toBeLessThan(0.1);
    expectNear(fit.positionMargin([900, 100]), 20, 0.05);
  });
});

describe('a typed distance with GPS pins', () => {
  const floor = sceneOf(planView({ scale: 0.02, turn: 40 }));
  const gps = (scene, count, seed) => {
    const { normal } = random(seed);
    return scene
      .pins(count, { accuracy: 3 })
      .map((pin) => ({ ...pin, lngLat: scene.lngLat(pin.pixel, [2 * normal(), 2 * normal()]) }));
  };

  test.each([
    ['a floor plan', floor],
    ['a photo', sceneOf(cameraView({ height: 200 }), { kind: 'photo' })],
    ['a map of 200 km', sceneOf(planView({ scale: 100 }))],
  ])('measures as typed on %s', (_, scene) => {
    for (const count of [2, 3, 4, 8]) {
      for (const slip of [1, 1.03, 3]) {
        const [tape] = scene.distances(1);
        tape.meters *= slip;
        const fit = calibrate({ image: scene.image, pins: gps(scene, count, count), distances: [tape] });
        expect(fit.scaleSource).toBe('distances');
        expectNear(fit.length([tape.from, tape.to]).value, tape.meters, 1e-8);
      }
    }
  });

  test('takes position and rotation from the pins', () => {
    const fit = calibrate({
      image: SIZE,
      pins: floor.pins(4, { accuracy: 3 }),
      distances: floor.distances(1),
    });
    expect(codesOf(fit)).not.toContain('scale-conflict');
    expect(geodesic(fit.toLngLat([0, 0]), floor.lngLat([0, 0]))).toBeLessThan(1e-4);
  });

  test.each([3, undefined])('warns where the two disagree (accuracy %s), and blames no pin', (accuracy) => {
    const [tape] = floor.distances(1);
    const fit = calibrate({
      image: SIZE,
      pins: floor.pins(5, { accuracy }),
      distances: [{ ...tape, meters: 2 * tape.meters }],
    });
    expect(fit.warnings[0]).toMatchObject({
      code: 'scale-conflict',
      references: [{ kind: 'distance', index: 0 }],
    });
    expect(fit.warnings[0].message).toContain('2 times smaller');
    expect(fit.pins.some(({ outlier }) => outlier)).toBe(false);
  });

  test('is weighed with them where it states an accuracy', () => {
    const [tape] = floor.distances(1, { accuracy: 2 });
    const fit = calibrate({
      image: SIZE,
      pins: floor.pins(6, { accuracy: 0.05 }),
      distances: [{ ...tape, meters: tape.meters + 1 }],
    });
    expect(fit.scaleSource).toBe('pins-and-distances');
    expect(fit.length([tape.from, tape.to]).value).toBeCloseTo(tape.meters, 2);
  });
});

describe('several distances', () => {
  test('remove the perspective of a photo, whose metres per pixel are local', () => {
    const fit = calibrate({ image: photo.image, distances: photo.distances(6) });
    for (const [x, y] of [
      [1000, 50],
      [1000, 1450],
      [30, 700],
    ]) {
      expectNear(fit.metersPerPixel([x, y]), Math.sqrt(photo.area(box(x - 0.5, y - 0.5, 1))), 1e-5);
    }
    expect(fit.metersPerPixel([1000, 50]) / fit.metersPerPixel([1000, 1450])).toBeGreaterThan(2);
    expectNear(fit.area(box(200, 200, 1000)).value, photo.area(box(200, 200, 1000)), 1e-6);
  });

  test('that contradict each other get a warning and a margin that holds both', () => {
    const fit = calibrate({
      image: SIZE,
      distances: [TAPE, { from: [100, 130], to: [1100, 130], meters: 12 }],
    });
    expect(codesOf(fit)).toContain('references-disagree');
    for (const truth of [10, 12])
      expectInside(
        fit.length([
          [100, 115],
          [1100, 115],
        ]),
        truth,
      );
  });
});
