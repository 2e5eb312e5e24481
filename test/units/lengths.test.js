import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatAngle, formatArea, formatLength } from '../../src/units/format.js';
import { parseLength } from '../../src/units/parse-length.js';
import { errorOf } from '../support/scenes-expect.js';

const INCH = 0.0254;

describe('parseLength', () => {
  test.each([
    ['3.5 m', 3.5],
    ['350cm', 3.5],
    ['1,7 m', 1.7],
    [' .5 Metres ', 0.5],
    ['1 m 70 cm', 1.7],
    ['1 200 mm', 1.2],
    ['1,234.5 m', 1234.5],
    ['1.234,5 m', 1234.5],
    ['1’234.5 m', 1234.5],
    ['0,125 km', 125],
    ['2 nmi', 3704],
    ['1 mile', 1609.344],
    ['3 yd', 108 * INCH],
    [`12' 6"`, 150 * INCH],
    [`12'6`, 150 * INCH],
    [`12'-6 1/2"`, 150.5 * INCH],
    [`12'-6-1/2"`, 150.5 * INCH],
    ['12 ft 6 in', 150 * INCH],
    ['12 ft. 6 in.', 150 * INCH],
    ['12 feet, 6 inches', 150 * INCH],
    ['12’ 6”', 150 * INCH],
    ['12′ 6″', 150 * INCH],
    [`12' 6''`, 150 * INCH],
    ['12’–6½”', 150.5 * INCH],
    ['3/4"', 0.75 * INCH],
    [`12' 1/2"`, 144.5 * INCH],
  ])('reads %s', (text, meters) => expect(parseLength(text)).toBeCloseTo(meters, 10));

  test.each([
    ['12', { unit: 'ft' }, 144 * INCH],
    ['12 m', { unit: 'ft' }, 12],
    ['1,234 m', { locale: 'en-US' }, 1234],
    ['1,234 m', { locale: 'de-DE' }, 1.234],
    ['1.234 m', { locale: 'de-DE' }, 1234],
    ['1.234 m', { locale: 'fr-FR' }, 1.234],
    ['1’234', { unit: 'm', locale: 'de-CH' }, 1234],
  ])('reads %s with %j', (text, options, meters) =>
    expect(parseLength(text, options)).toBeCloseTo(meters, 10),
  );

  test.each([
    ['12', 'missing-unit'],
    ['1,234 m', 'ambiguous-number'],
    ['3 parsecs', 'unknown-unit'],
    ['-3 m', 'out-of-range'],
    ['', 'unreadable'],
    ['long', 'unreadable'],
    ['1.2.3 m', 'unreadable'],
    ['1/0"', 'unreadable'],
    ['3 m 4 m', 'unreadable'],
    ['3 m 4 in', 'unreadable'],
    ['3-4 m', 'unreadable'],
    ['1 m 7', 'unreadable'],
  ])('refuses "%s" as %s', (text, code) => expect(errorOf(() => parseLength(text)).code).toBe(code));

  test('gives a finite length or a coded error for any text', () => {
    const piece = fc.constantFrom(...`0 1 12 345 . , / - ' " m ft in e ½`.split(' '), ' ');
    fc.assert(
      fc.property(fc.string({ unit: piece }), (text) => {
        try {
          return Number.isFinite(parseLength(text, { unit: 'm' }));
        } catch (error) {
          return error.name === 'UnitError';
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('printing', () => {
  test.each([
    [3.5, {}, '3.5 m'],
    [0, {}, '0 m'],
    [0.004, {}, '4 mm'],
    [999.99, {}, '1 km'],
    [3.5, { units: 'cm' }, '350 cm'],
    [3.5, { locale: 'de' }, '3,5 m'],
    [3.048, { units: 'imperial' }, '10 ft'],
    [3218.688, { units: 'imperial' }, '2 mi'],
    [71.6 * INCH, { units: 'ft-in' }, `6' 0"`],
    [150 * INCH, { units: 'ft-in' }, `12' 6"`],
    [150.5 * INCH, { units: 'ft-in', margin: INCH / 4 }, `12' 6 1/2" ± 1/4"`],
    [71.99 * INCH, { units: 'ft-in', margin: INCH / 4 }, `6' 0" ± 1/4"`],
    [12.3456, { margin: 0.032 }, '12.35 ± 0.04 m'],
    [12.3456, { margin: 0.12 }, '12.35 ± 0.12 m'],
    [876.5, { margin: 43 }, '880 ± 50 m'],
  ])('%d m with %j is %s', (meters, options, text) =>
    expect(formatLength(meters, { locale: 'en', ...options })).toBe(text),
  );

  test.each([
    [48.2, {}, '48.2 m²'],
    [15000, {}, '1.5 ha'],
    [2.5e6, {}, '2.5 km²'],
    [5000, { units: 'ha' }, '0.5 ha'],
    [4046.8564224, { units: 'imperial' }, '1 acre'],
    [10117.141056, { units: 'acres' }, '2.5 acres'],
    [9.290304, { units: 'ft-in' }, '100 ft²'],
    [48.26, { margin: 0.5 }, '48.3 ± 0.5 m²'],
  ])('%d m² with %j is %s', (area, options, text) =>
    expect(formatArea(area, { locale: 'en', ...options })).toBe(text),
  );

  test('an angle has the digits of its margin', () =>
    expect(formatAngle(89.987, { margin: 0.4, locale: 'en' })).toBe('90.0 ± 0.4°'));

  test.each([formatLength, formatArea, formatAngle])('%o never prints NaN as a number', (format) => {
    expect(errorOf(() => format(NaN)).code).toBe('out-of-range');
    expect(errorOf(() => format(1, { margin: Infinity })).code).toBe('out-of-range');
  });

  test('what is printed reads back', () => {
    const lengths = fc.integer({ min: -3000, max: 7000 }).map((power) => 10 ** (power / 1000));
    const systems = fc.constantFrom('metric', 'imperial', 'ft-in', 'm', 'mm', 'ft', 'nmi');
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'es-ES', 'sv-SE');
    fc.assert(
      fc.property(lengths, systems, locales, (meters, units, locale) => {
        const text = formatLength(meters, { units, locale });
        expect(text).not.toMatch(/ 12"/);
        expect(Math.abs(parseLength(text, { locale }) - meters), text).toBeLessThanOrEqual(
          units === 'ft-in' ? 0.5001 * INCH : 5.001e-4 * meters,
        );
      }),
      { seed: 2, numRuns: 2000 },
    );
  });
});

test('a unit may stand for the decimal mark, where the digits after it leave no doubt', () => {
  expect(['3m50', '12 m 05', '2km500'].map((text) => parseLength(text))).toEqual([3.5, 12.05, 2500]);
  expect(() => parseLength('3m5')).toThrow(/not a length/);
});
