import fc from 'fast-check';
import { expect, test } from 'vitest';
import { I18n } from '../../src/i18n/i18n.js';
import { formatScale } from '../../src/units/format-scale.js';
import { parseScale } from '../../src/units/parse-scale.js';

const [INCH, FOOT] = [0.0254, 0.3048];
const i18nIn = (units = 'metric', more) => new I18n({ units, locale: 'en', ...more });

test.each([
  ['17.43 m²', 'area', 17.4302, 0.013],
  ['17.4 m²', 'area', 17.4302, 0.13],
  ['17.4 ± 0.5 m²', 'area', 17.4302, 0.42],
  ['104 ± 11 m²', 'area', 104.2, 10.4],
  ['1,234.6 m²', 'area', 1234.567, 0.01],
  ['2.35 ha', 'area', 23456, 20],
  ['4.20 m', 'length', 4.2001, 0.002],
  ['21.0 cm', 'length', 0.21, 0.0004],
  ['2.01 mm', 'length', 0.0020131, 3.2e-6],
  ['0.00 m', 'length', 0, 0],
  ['188 ft²', 'area', 187.62 * FOOT ** 2, 0.013, 'imperial'],
  ['1.25 acres', 'area', 1.2512 * 43560 * FOOT ** 2, 3, 'imperial'],
  ['13.6 ft', 'length', 13.62 * FOOT, 0.002, 'imperial'],
  [`13' 7 1/4"`, 'length', 163.3 * INCH, 0.002, 'ft-in'],
  [`13' 7"`, 'length', 163.3 * INCH, 1.2 * INCH, 'ft-in'],
  [`13' 7" ± 5"`, 'length', 163.3 * INCH, 4.2 * INCH, 'ft-in'],
  ['5 3/16"', 'length', 5.19 * INCH, 1e-4, 'ft-in'],
  ['300 ft', 'length', 300.4 * FOOT, 2 * FOOT, 'ft-in'],
  ['43.58 m³', 'volume', 43.576, 0.05],
  ['0.4°', 'angle', 0.42, 0.1],
  ['90 ± 3°', 'angle', 90.2, 2.5],
  ['1,200', 'count', 1200, 0],
])('a plain figure reads %s', (text, kind, value, margin, units) =>
  expect(i18nIn(units).figure(kind, { value, margin }, 'plain')).toBe(text),
);

test('a label is shorter, and margins show where they are asked for', () => {
  const room = { value: 9.0302, margin: 0.013 };
  expect(i18nIn().figure('area', room, 'short')).toBe('9.0 m²');
  expect(i18nIn().figure('area', room, 'with-margin')).toBe('9.03 ± 0.02 m²');
  expect(i18nIn('metric', { margins: 'always' }).figure('area', room, 'short')).toBe('9.03 ± 0.02 m²');
  expect(i18nIn().figure('area', room)).toBe('9.030 ± 0.013 m²');
  expect(i18nIn('ft-in').figure('length', { value: 163.3 * INCH, margin: 0.002 }, 'short')).toBe(`13' 7"`);
});

test('two sides share their unit', () => {
  const side = (value) => ({ value, margin: 0.002 });
  expect(i18nIn().sides(side(4.15), side(0.85))).toBe('4.15 × 0.85 m');
  expect(i18nIn('ft-in').sides(side(12 * FOOT), side(126 * INCH))).toBe(`12' 0" × 10' 6"`);
});

test('a plain figure is never finer than its margin, and its margin is never too small', () => {
  const power = (min, max) => fc.double({ min, max, noNaN: true }).map((exponent) => 10 ** exponent);
  fc.assert(
    fc.property(power(-2, 5), power(-7, -0.3), (value, share) => {
      const margin = value * share;
      const parts = i18nIn('m').parts('length', { value, margin });
      const [shown, shownMargin] = [parts.number, parts.margin].map((text) =>
        Number(text.replaceAll(',', '')),
      );
      const decimals = parts.number.split('.')[1]?.length;
      if (decimals) expect(10 ** -decimals).toBeGreaterThan(margin / 10.001);
      expect(shownMargin).toBeGreaterThanOrEqual(margin * (1 - 1e-8));
      expect(Math.abs(shown - value)).toBeLessThanOrEqual(shownMargin * 0.501);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['1:100', 100.006, 0],
  ['1:100', 100.3, 0.5],
  ['1:100.3', 100.3, 0.05],
  ['1:103', 103.2, 25],
  ['1:105.6', 105.61, 0.02],
  ['1:1250', 1250.2, 0],
  ['1:25,000', 25003, 0],
  ['2:1', 0.5, 0],
  ['1:96', 96, 0],
  [`1/8" = 1'-0"`, 96.01, 0, true],
  [`1 1/2" = 1'-0"`, 8, 0, true],
  [`1" = 40'`, 480.1, 0, true],
  [`1" = 150'`, 1800, 0, true],
  ['1:97', 97, 0.1, true],
  ['1:100', 100, 0, true],
])('a scale reads %s, and can be typed back', (text, ratio, margin, imperial) => {
  expect(formatScale(ratio, { margin, imperial, locale: 'en' })).toBe(text);
  expect(Math.abs(parseScale(text) / ratio - 1)).toBeLessThan(0.005);
});
