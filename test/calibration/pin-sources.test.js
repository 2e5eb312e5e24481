import { expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { emptySheet } from '../../src/project/edits.js';
import { sourceAt } from '../../src/project/sheet-source.js';
import { surveyOf } from '../../src/project/survey.js';
import { metersBetween, planAt } from '../support/pictures.js';

const image = { width: 1000, height: 800, kind: 'plan' };
const ground = planAt([8.54, 47.37], 0.1, 25);
const CORNERS = [
  [100, 100],
  [900, 100],
  [900, 700],
  [100, 700],
];
const LINE = [
  [200, 400],
  [800, 400],
];
const pinsOn = (source, shift = 0) =>
  CORNERS.map((pixel) => ({
    pixel,
    lngLat: ground([pixel[0] + shift, pixel[1]]),
    accuracy: 0.1,
    source,
    enabled: true,
  }));

test('a basemap’s shift is in the margin of positions, however many pins there are, and not in that of lengths', () => {
  const [plain, onMap] = [undefined, { id: 'map', accuracy: 2 }].map((source) =>
    calibrate({ image, pins: pinsOn(source, 25) }),
  );
  const miss = metersBetween(onMap.toLngLat([500, 400]), ground([500, 400]));
  expect(plain.positionMargin([500, 400])).toBeLessThan(miss);
  expect(onMap.positionMargin([500, 400])).toBeCloseTo(3.26, 1);
  expect(onMap.length(LINE)).toEqual(plain.length(LINE));
});

test('a surveyed pin among pins on a shifted map is no blunder, and does not bend lengths', () => {
  const surveyed = { pixel: [500, 100], lngLat: ground([500, 100]), accuracy: 0.02 };
  const calibration = calibrate({ image, pins: [...pinsOn({ id: 'map', accuracy: 2 }, 25), surveyed] });
  expect(calibration.pins.filter(({ outlier }) => outlier)).toEqual([]);
  expect(calibration.length(LINE).value).toBeCloseTo(60, 1);
});

test('a sheet that is pinned to another is no surer than that one, in place or in size', () => {
  const first = { ...emptySheet(), image, pins: pinsOn().map((pin) => ({ ...pin, accuracy: 2 })) };
  const below = surveyOf(first).calibration;
  const above = calibrate({
    image,
    pins: CORNERS.map((pixel) => ({
      pixel,
      lngLat: below.toLngLat(pixel),
      accuracy: 0.05,
      source: sourceAt(first, pixel),
    })),
  });
  const exact = { pixelAccuracy: 0 };
  expect(above.positionMargin([500, 400])).toBeGreaterThan(below.positionMargin([500, 400]));
  expect(above.length(LINE, exact).margin / below.length(LINE, exact).margin).toBeCloseTo(1, 0.5);
  expect(above.area(CORNERS, [], exact).margin / below.area(CORNERS, [], exact).margin).toBeCloseTo(1, 0.5);
});

test('a source without an accuracy is refused', () => {
  expect(() => calibrate({ image, pins: pinsOn({ id: 'map' }) })).toThrow(/source\.accuracy/);
});
