import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { gap, geodesic, LINES, planView, sceneOf, SIZE, SPOTS } from '../support/scenes.js';

const plan = sceneOf(planView());
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const DEGREES = { name: 'degrees', toPlane: (lngLat) => lngLat, toLngLat: (point) => point };
/** Across the antimeridian, 0.01 degrees to a pixel. */
const PACIFIC = { image: SIZE, crs: DEGREES, georeference: [170, 0.01, 0, 65, 0, -0.01] };
const pacific = ([x, y]) => [170 + x / 100, 65 - y / 100];

test('a stated scale gives lengths whose margin is that of the clicks', () => {
  const fit = calibrate({ image: SIZE, scale: { metersPerPixel: 0.1 } });
  const { value, margin } = fit.length(LINES[1]);
  expect(value).toBeCloseTo(plan.length(...LINES[1]), 9);
  expect(margin).toBeCloseTo(1.96 * 0.1 * Math.SQRT2, 1);
  expect([fit.scaleSource, fit.checked, codes(fit)]).toEqual(['stated-scale', false, ['unchecked']]);
});

test('a distance confirms it, or on a half-size print replaces it', () => {
  const [tape] = plan.distances(1);
  const confirmed = calibrate({ image: SIZE, scale: { metersPerPixel: 0.10005 }, distances: [tape] });
  expect([confirmed.checked, codes(confirmed)]).toEqual([true, []]);
  expect(confirmed.metersPerPixel([5, 5])).toBeCloseTo(0.10005, 9);
  const halved = calibrate({ image: SIZE, scale: { metersPerPixel: 0.05 }, distances: [tape] });
  expect(halved.metersPerPixel([5, 5])).toBeCloseTo(0.1, 9);
  expect(halved.warnings[0]).toMatchObject({
    code: 'scale-conflict',
    message: expect.stringContaining('50 %'),
  });
});

test('pins place a sheet with a stated scale, and do not change it', () => {
  const fit = calibrate({
    image: SIZE,
    scale: { metersPerPixel: 0.101 },
    pins: plan.pins(3, { accuracy: 5 }),
  });
  expect(fit.georeferenced).toBe(true);
  expect(fit.metersPerPixel([1000, 750])).toBeCloseTo(0.101, 6);
});

test('a georeference is followed exactly, both ways', () => {
  const fit = calibrate(PACIFIC);
  for (const pixel of SPOTS) {
    expect(geodesic(fit.toLngLat(pixel), pacific(pixel))).toBeLessThan(1e-6);
    expect(gap(fit.toPixel(fit.toLngLat(pixel)), pixel)).toBeLessThan(1e-6);
  }
  expect(fit.length(LINES[0]).value).toBeCloseTo(geodesic(...LINES[0].map(pacific)), 5);
  expect(codes(fit)).toEqual(['unchecked']);
});

test('pins check a georeference, and an inexact datum widens positions', () => {
  const pin = { pixel: SPOTS[0], lngLat: pacific(SPOTS[0]) };
  expect(calibrate({ ...PACIFIC, pins: [pin] })).toMatchObject({ checked: true, warnings: [] });
  expect(codes(calibrate({ ...PACIFIC, pins: [{ ...pin, pixel: SPOTS[1] }] }))).toEqual(['file-conflict']);
  const old = calibrate({ ...PACIFIC, crs: { ...DEGREES, accuracy: 5000 } });
  expect(codes(old)).toContain('datum-approximate');
  expect(old.positionMargin(SPOTS[0])).toBeGreaterThan(9000);
});

test('pins are fitted in a given system where they lie flat in it', () => {
  const pins = SPOTS.slice(0, 6).map((pixel) => ({ pixel, lngLat: pacific(pixel) }));
  const fit = calibrate({ image: SIZE, crs: DEGREES, pins });
  expect(fit.projection).toBe('crs');
  expect(geodesic(fit.toLngLat(SPOTS[8]), pacific(SPOTS[8]))).toBeLessThan(0.01);
  expect(calibrate({ image: SIZE, crs: DEGREES, pins: plan.pins(6) }).projection).toBe('local');
});
