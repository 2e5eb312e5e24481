import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { frameAt } from '../../bench/accuracy/scenes.mjs';
import { CAMERA, photographer } from '../support/cameras.js';
import { box, gap, geodesic, random, SIZE, ZURICH } from '../support/scenes.js';

const frame = frameAt(ZURICH);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const grid = (across, down, [width, height]) =>
  Array.from({ length: across * down }, (_, i) => [
    width * ((i % across) / (across - 1) - 0.5),
    height * (Math.floor(i / across) / (down - 1) - 0.5),
  ]);

describe('a drone photo that is matched to an aerial', () => {
  const HEIGHT = 80;
  const { see } = photographer({ height: HEIGHT, pitch: -88, yaw: 20 });
  const drone = { camera: CAMERA, pose: { lngLat: ZURICH, height: HEIGHT, yaw: 20, pitch: -88 } };
  const pinsAt = (up, across = 4, down = 3) =>
    grid(across, down, [56, 40]).map((spot) => ({
      pixel: see([...spot, up]),
      lngLat: frame.toLngLat(spot),
      matched: 'aerial',
    }));
  const fit = (more) => calibrate({ image: { ...SIZE, kind: 'photo' }, ...more });
  const LINE = [see([-25, -10]), see([25, 10])];
  const TRUTH = gap([-25, -10], [25, 10]);
  const tape = (meters = 40) => ({ from: see([-20, 15]), to: see([20, 15]), meters, accuracy: 0.02 });

  test.each([
    ['without', {}, 'verdict.maybeRoofs'],
    ['with', drone, 'verdict.likelyRoofs'],
  ])('has the ground inside its margins when it fits the roofs, %s the drone’s height', (_, more, key) => {
    const calibration = fit({ pins: pinsAt(10), ...more });
    const { value, margin } = calibration.length(LINE);
    expect(value / TRUTH).toBeCloseTo(0.875, 2);
    expect(margin).toBeGreaterThan(TRUTH - value);
    expect(calibration.checked).toBe(false);
    expect(calibration.warnings).toMatchObject([{ code: 'maybe-roofs', key }]);
    const area = calibration.area(box(-15, -15, 30).map(see));
    expect(area.margin).toBeGreaterThan(900 - area.value);
    const corner = see([35, 25]);
    expect(calibration.positionMargin(corner)).toBeGreaterThan(
      geodesic(calibration.toLngLat(corner), frame.toLngLat([35, 25])),
    );
  });

  test('has a narrower margin where the drone’s height agrees with the match', () => {
    const [alone, agreed] = [{}, drone].map((more) => fit({ pins: pinsAt(0), ...more }));
    expect(agreed.length(LINE).margin).toBeLessThan(0.55 * alone.length(LINE).margin);
    expect(agreed.warnings[0].key).toBe('verdict.maybeRoofs');
  });

  test.each([
    ['one length', () => ({ distances: [tape()] })],
    ['one length and the drone’s height', () => ({ distances: [tape()], ...drone })],
    [
      'two lengths',
      () => ({
        distances: [tape(), { from: see([-20, -15]), to: see([-20, 15]), meters: 30, accuracy: 0.02 }],
      }),
    ],
  ])('is settled by %s on the ground, and blames none', (_, more) => {
    const calibration = fit({ pins: pinsAt(10), ...more() });
    const { value, margin } = calibration.length(LINE);
    expect(value / TRUTH).toBeCloseTo(1, 2);
    expect(margin / value).toBeLessThan(more().distances.length > 1 ? 0.05 : 0.1);
    // Pins that may be on roofs cannot check a single length.
    expect(codes(calibration)).toEqual(more().distances.length > 1 ? [] : ['unchecked']);
  });

  test('still shows a length in the wrong unit', () => {
    expect(codes(fit({ pins: pinsAt(10), distances: [tape(40 / 0.3048)] }))).toContain('scale-conflict');
  });

  test('gains nothing from more pins', () => {
    const [few, many] = [pinsAt(0), pinsAt(0, 10, 8)].map((pins) => fit({ pins, distances: [tape()] }));
    expect(many.length(LINE).margin / few.length(LINE).margin).toBeGreaterThan(0.97);
    expect(many.positionMargin(LINE[0]) / few.positionMargin(LINE[0])).toBeGreaterThan(0.97);
  });

  test('keeps the doubt under a spline, which is never chosen for it', () => {
    const { normal } = random(3);
    const pins = pinsAt(0, 6, 5).map((pin, i) => ({
      ...pin,
      pixel: pin.pixel.map((c) => c + 30 * Math.sin(i / 4) + normal()),
    }));
    expect(fit({ pins }).model).not.toBe('thin-plate-spline');
    const spline = fit({ pins: pinsAt(10), model: 'thin-plate-spline' });
    expect(codes(spline)).toContain('maybe-roofs');
    expect(spline.length(LINE).margin).toBeGreaterThan(0.125 * TRUTH);
  });
});

describe('a plan that is matched to another', () => {
  const pins = (matched) =>
    grid(4, 3, [1600, 1200]).map(([x, y]) => ({
      pixel: [1000 + x, 750 + y],
      lngLat: frame.toLngLat([0.01 * (x + 0.02 * y), -0.01 * y]),
      matched,
    }));
  const fit = (kind, matched) => calibrate({ image: { ...SIZE, kind }, pins: pins(matched) });

  test('is not sheared to fit, unless it is a photo or was pinned by hand', () => {
    expect(fit('plan', 'plan').model).toBe('similarity');
    expect(fit('photo', 'plan').model).not.toBe('similarity');
    expect(fit('plan', undefined).model).toBe('affine');
  });

  test('has no roofs, and margins of about a percent however well its pins agree', () => {
    const exact = pins('plan').map((pin) => ({
      ...pin,
      lngLat: frame.toLngLat([pin.pixel[0] / 100, -pin.pixel[1] / 100]),
    }));
    const calibration = calibrate({ image: SIZE, pins: exact });
    const { value, margin } = calibration.length([exact[0].pixel, exact[11].pixel]);
    expect(calibration.warnings).toEqual([]);
    expect(margin / value).toBeGreaterThan(0.009);
    expect(margin / value).toBeLessThan(0.013);
  });
});
