import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { box, geodesic, geodesicArea, planView, sceneOf, SIZE, SPOTS, webMap } from '../support/scenes.js';
import { expectInside, expectNear } from '../support/scenes-expect.js';

const LINE = [
  [50, 80],
  [1950, 1400],
];
const RING = box(100, 100, 1700, 1200);

test.each([
  ['at 78° north', [15.6, 78.2]],
  ['across the antimeridian', [180, -16.8]],
  ['around the south pole', [0, -90]],
  ['on the equator', [0, 0]],
])('a plan %s is measured on the ellipsoid', (_, origin) => {
  const scene = sceneOf(planView({ scale: 2, turn: 15 }), { origin });
  const fit = calibrate({ image: SIZE, pins: scene.pins(5) });
  const place = (pixels) => pixels.map((pixel) => scene.lngLat(pixel));
  expect(fit).toMatchObject({ model: 'similarity', projection: 'local', warnings: [] });
  expectNear(fit.length(LINE).value, geodesic(...place(LINE)), 1e-7);
  expectNear(fit.area(RING).value, geodesicArea(place(RING)), 1e-7);
  for (const pixel of RING) {
    expect(Math.abs(fit.toLngLat(pixel)[0])).toBeLessThanOrEqual(180);
    expect(fit.toPixel(scene.lngLat(pixel))).toEqual(pixel.map((c) => expect.closeTo(c, 3)));
  }
});

test.each([
  ['the Alps', [9, 46.5], 9, 4],
  ['the Alps', [9, 46.5], 9, 3],
  ['Svalbard', [16, 78], 7, 5],
  ['Fiji', [179.5, -17], 9, 6],
  ['Europe', [10, 50], 5, 5],
  ['the world', [0, 10], 3, 6],
])('a web map of %s (%j, zoom %i, %i pins) is fitted as Mercator', (_, center, zoom, count) => {
  const lngLatOf = webMap(center, zoom);
  const pins = SPOTS.slice(0, count).map((pixel) => ({ pixel, lngLat: lngLatOf(pixel) }));
  const fit = calibrate({ image: SIZE, pins });
  expect(fit).toMatchObject({ model: 'similarity', projection: 'mercator', warnings: [] });
  expectNear(fit.length(LINE).value, geodesic(...LINE.map(lngLatOf)), 1e-7);
  const ring = box(700, 200, 600);
  expectNear(fit.area(ring).value, geodesicArea(ring.map(lngLatOf)), 1e-7);
  expectNear(
    fit.metersPerPixel([900, 100]),
    Math.sqrt(geodesicArea(box(899.5, 99.5, 1).map(lngLatOf))),
    1e-4,
  );
});

test('two pins on a web map leave a margin that holds the truth', () => {
  const lngLatOf = webMap([9, 60], 8);
  const fit = calibrate({
    image: SIZE,
    pins: SPOTS.slice(0, 2).map((pixel) => ({ pixel, lngLat: lngLatOf(pixel) })),
  });
  const line = [
    [100, 50],
    [1900, 50],
  ];
  expectInside(fit.length(line), geodesic(...line.map(lngLatOf)));
});

test('a printed map of 400 km is not taken for a web map', () => {
  const scene = sceneOf(planView({ scale: 200 }));
  const fit = calibrate({ image: SIZE, pins: scene.pins(6) });
  expect(fit).toMatchObject({ model: 'similarity', projection: 'local' });
  expectNear(fit.length(LINE).value, geodesic(...LINE.map((pixel) => scene.lngLat(pixel))), 1e-4);
});
