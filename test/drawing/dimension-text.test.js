import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelsIn } from '../../src/drawing/dimensions/labels.js';
import { notesIn } from '../../src/drawing/dimensions/notes.js';
import { parseDimension } from '../../src/drawing/dimensions/parse-dimension.js';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1 });
const run = (text, x = 0, y = 0, size = 10) => ({
  text,
  origin: [x, y],
  direction: [1, 0],
  length: 0.5 * size * text.length,
  size,
});

test('reads feet, inches and fractions however they are spaced', () => {
  const joint = fc.constantFrom("'", "'-", "' - ", '’ ');
  holds(fc.nat(300), joint, fc.nat(11), fc.nat(7), (feet, between, inches, half) => {
    const { value, step, unit } = parseDimension(`${feet}${between}${inches} ${2 * half + 1}/16"`);
    expect(value).toBeCloseTo(0.0254 * (12 * feet + inches + (2 * half + 1) / 16), 9);
    expect([step, unit]).toEqual([0.0254 / 16, 'ft-in']);
  });
});

test('reads decimals with either mark, and knows their last digit', () => {
  holds(
    fc.integer({ min: 1, max: 99_999 }),
    fc.nat(3),
    fc.constantFrom('.', ','),
    (digits, decimals, mark) => {
      const number = digits / 10 ** decimals;
      const { value, step, unit } = parseDimension(number.toFixed(decimals).replace('.', mark));
      expect(value).toBeCloseTo(number, 9);
      expect([step, unit]).toEqual([1 / 10 ** decimals, undefined]);
    },
  );
});

test('gives a positive length or nothing, whatever the text', () => {
  holds(fc.string({ unit: fc.constantFrom(...`0123459 .,'"-/mx½`), maxLength: 9 }), (text) => {
    const { value = 1, step = 1 } = parseDimension(text) ?? {};
    return value > 0 && step > 0 && Number.isFinite(value + step);
  });
});

test.each([
  [',15', 0.15],
  ['3 600', 3600],
  ['3.600 mm', 3.6],
  ['2,5 m', 2.5],
  [`44'`, 13.4112],
  [`12.5'`, 3.81],
  ['8"', 0.2032],
  ['½"', 0.0127],
  [`6'-0" TYP.`, 1.8288],
])('reads %s', (text, value) => {
  expect(parseDimension(text).value).toBeCloseTo(value, 9);
});

test.each([
  '',
  '0',
  '01',
  '12 m²',
  '1/100',
  '1:50',
  '+2.70',
  '-0,30',
  'P1',
  '3%',
  '20.11.2015',
  `3'-14"`,
  '80 x 210',
])('takes "%s" for no length', (text) => {
  expect(parseDimension(text)).toBeUndefined();
});

test('joins superscripts and stacked fractions, and parts a tight chain', () => {
  const read = (...runs) => labelsIn(runs).map(({ text, value }) => [text, Number(value.toFixed(6))]);
  expect(read(run('88'), run('5', 10, -4, 6))).toEqual([['88⁵', 88.5]]);
  expect(read(run('2,13'), run('5', 20, -4, 6))).toEqual([['2,13⁵', 2.135]]);
  expect(read(run('21 m'), run('2', 20, -4, 6))).toEqual([]);
  expect(read(run(`1'-4`), run('1', 21, -5, 7), run('2', 21, 3, 7), run('"', 26))).toEqual([
    [`1'-4 1/2"`, 0.4191],
  ]);
  expect(read(run(',15 1,00'))).toEqual([
    [',15', 0.15],
    ['1,00', 1],
  ]);
});

test('finds scale notes, and not page numbers or times', () => {
  const texts = ['ESCALA: 1/100', 'M 1:50', `1/4" = 1'-0"`, '1/2', '11:18:47 AM', `SCALE: 1/8" = 1'-0"`];
  expect(notesIn(texts.map((text) => run(text))).map(({ ratio }) => ratio)).toEqual([100, 50, 48, 96]);
});
