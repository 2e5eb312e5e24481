import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAngle, formatArea, formatLength } from '../../src/units/format.js';

const FOOT = 0.3048;

test.each([
  ['200.00 ± 0.01 ft', formatLength, 199.999999997 * FOOT, 1.8e-8 * FOOT, 'ft'],
  [`200' 0" ± 1/16"`, formatLength, 199.999999997 * FOOT, 1e-15, 'ft-in'],
  ['100.000 ± 0.001 m', formatLength, 99.999999999, 1e-9],
  ['1.234568 ± 0.000001 km', formatLength, 1234.56789, 1e-9],
  ['2.013 ± 0.004 mm', formatLength, 0.0020131, 3.2e-6],
  ['0.0052 ± 0.0003 mm', formatLength, 5.2e-6, 3e-7],
  ['0 mm', formatLength, -3e-9, 0],
  ['24,000.0 ± 0.1 ft²', formatArea, 23999.9999997 * FOOT ** 2, 1e-7, 'ft2'],
  ['3.142 ± 0.012 mm²', formatArea, 3.14159e-6, 1.2e-8],
  ['90.000 ± 0.001°', formatAngle, 89.99999999, 2e-8],
  ['0°', formatAngle, 1e-9, 0],
])('%s has no digits of round-off, and all that are real', (text, format, value, margin, units) =>
  expect(format(value, { margin, units, locale: 'en' })).toBe(text),
);

test('a margin is never printed smaller than it is', () => {
  const sized = fc.integer({ min: -1800, max: 700 }).map((power) => 10 ** (power / 100));
  const unit = fc.constantFrom(
    [formatLength, 'ft', FOOT],
    [formatLength, 'mm', 1e-3],
    [formatArea, 'km2', 1e6],
  );
  fc.assert(
    fc.property(sized, sized, unit, (value, margin, [format, units, size]) => {
      const printed = format(value, { margin, units, locale: 'en' }).split('± ')[1].replaceAll(',', '');
      expect(parseFloat(printed) * size).toBeGreaterThanOrEqual(margin * (1 - 1e-8));
    }),
    { seed: 1, numRuns: 500 },
  );
});
