import { describe, expect, test } from 'vitest';
import { readScale } from '../../src/drawing/dimensions/read-scale.js';
import { withDimensions, withViews } from '../../src/drawing/dimensions/with-dimensions.js';
import { emptySheet } from '../../src/project/edits.js';
import { LIMITS } from '../../src/project/limits.js';
import { surveyOf } from '../../src/project/survey.js';
import { house, MARKS, Plan, POINT } from '../support/dimensioned-plans.js';

const viewsOf = (plan) => readScale(...plan.vectors()).views;
const ratiosOf = (plan) =>
  viewsOf(plan).map(({ metersPerPixel }) => Number((metersPerPixel / POINT).toFixed(1)));
const inMeters = (meters) => `${meters.toFixed(2)} m`;
const noted = (plan, ...notes) => notes.reduce((all, note, i) => all.text(note, [1000, 750 + 20 * i]), plan);
const withDetail = (options) =>
  house({
    plan: house(),
    ratio: 20,
    write: inMeters,
    doors: false,
    corner: [950, 100],
    chains: [
      [0.55, 0.7],
      [0.62, 0.9],
    ],
    ...options,
  });

describe('the scale', () => {
  test.each(Object.keys(MARKS))('is read from lines that end in a %s', (mark) => {
    for (const gap of [false, true]) {
      const [view] = viewsOf(house({ mark, gap }).moved({ degrees: 25, zoom: 0.8 }));
      expect(view.metersPerPixel / POINT).toBeCloseTo(125, 2);
      expect(view.dimensions.filter(({ agrees }) => agrees)).toHaveLength(9);
    }
  });

  const chains = [
    [3.2, 0.885, 2.6, 0.76],
    [3.65, 0.99, 4.7],
  ];
  test.each([
    ['mm', (meters) => `${Math.round(1000 * meters)}`],
    ['mm', (meters) => Math.round(1000 * meters).toLocaleString('de')],
    ['cm', (meters) => (100 * meters).toFixed(1)],
    ['m', (meters) => (meters < 1 ? `${Math.round(1000 * meters) / 10}` : meters.toFixed(3))],
    ['ft', (meters) => (meters / 0.3048).toFixed(2)],
  ])('takes its unit, %s, from the doors', (unit, write) => {
    const [view] = viewsOf(house({ write, chains }));
    expect([view.unit, view.dimensions.length]).toEqual([unit, 9]);
    expect(view.metersPerPixel / POINT).toBeCloseTo(100, 1);
  });

  test('takes its unit from a note, but never its value', () => {
    const plan = noted(house({ doors: false }), '1:100');
    expect(ratiosOf(plan)).toEqual([100]);
    expect(ratiosOf(plan.moved({ zoom: 0.5 }))).toEqual([200]);
  });

  test('is read from the sizes in the rooms, if they are the clear sizes', () => {
    const flat = (wall) =>
      [
        [3.1, 4.4],
        [1.8, 2.3],
        [5.2, 3.7],
        [2.7, 6.1],
      ].reduce((plan, sizes, i) => {
        const [width, height] = sizes.map((meters) => (meters - wall) / (100 * POINT));
        return plan
          .box(200 * i, 0, 200 * i + width, height)
          .text(sizes.map(inMeters).join(' x '), [200 * i + width / 2, height / 2]);
      }, new Plan());
    expect(ratiosOf(flat(0))).toEqual([100]);
    expect(ratiosOf(flat(0.12))).toEqual([]);
  });

  test('needs a note beside only two dimensions', () => {
    const plan = new Plan()
      .dimension(`20'-0"`, [100, 100], [280, 100])
      .dimension(`30'-0"`, [80, 400], [80, 130]);
    expect(ratiosOf(plan)).toEqual([]);
    expect(ratiosOf(noted(plan, `1/8" = 1'-0"`))).toEqual([96]);
  });
});

describe('nothing is proved', () => {
  const numbers = [120, 185, 240, 310, 365, 430, 505];
  const each = (draw) => noted(numbers.reduce(draw, new Plan()), '1:100');
  const perUnit = 0.01 / (100 * POINT);
  test.each([
    ['by a note alone', () => noted(new Plan().box(100, 100, 500, 400), '1:100')],
    ['on a blank page', () => new Plan()],
    ['by bare numbers with nothing to tell their unit', () => house({ doors: false })],
    ['where the note and the doors disagree on the unit', () => noted(house(), '1:10')],
    ['where two notes fit two units', () => noted(house({ doors: false }), '1:100', '1:10')],
    ['on a sheet that was stretched one way', () => house({ write: inMeters }).moved({ stretch: 1.02 })],
    ['by a detail, where the plan itself has no unit', () => withDetail({ plan: house({ doors: false }) })],
    [
      'by a detail, where the plan itself has only a note',
      () => withDetail({ plan: noted(new Plan(), '1:100', '1:20') }),
    ],
    [
      'by a bar chart',
      () =>
        each((plan, n, i) =>
          plan
            .box(100, 20 * i, 100 + n * perUnit, 20 * i + 12)
            .text(`${n}`, [100 + (n * perUnit) / 2, 20 * i + 6]),
        ),
    ],
    [
      'by equal lines with rising numbers',
      () => each((plan, _, i) => plan.dimension(`${301 + i}`, [100, 40 * i], [186, 40 * i])),
    ],
    [
      'by a scale bar',
      () =>
        [1, 2, 4, 8, 16].reduce(
          (plan, n) => plan.dimension('', [15 * n, 50], [30 * n, 50]).text(`${n} m`, [30 * n - 1, 44]),
          new Plan(),
        ),
    ],
  ])('%s', (_, make) => expect(viewsOf(make())).toEqual([]));
});

describe('as known distances', () => {
  const blank = () => ({
    ...emptySheet(),
    image: { width: 1191, height: 842, kind: 'plan', paper: 'drawn' },
  });
  const lengthOn = (sheet, ...points) => surveyOf(sheet).read({ type: 'length', space: 'image', points });

  test('rounded dimensions give a checked scale whose margin holds the truth', () => {
    const plan = house({
      chains: [
        [3.204, 4.147, 2.603, 5.046],
        [3.654, 2.248, 4.703],
      ],
    });
    const { calibration } = surveyOf(withDimensions(blank(), viewsOf(plan)[0]));
    const { value, margin } = calibration.length(
      [
        [300, 300],
        [800, 300],
      ],
      { pixelAccuracy: 0.01 },
    );
    expect([calibration.checked, calibration.warnings]).toEqual([true, []]);
    expect(Math.abs(value - 500 * 100 * POINT)).toBeLessThan(margin);
    expect(margin / value).toBeLessThan(0.001);
  });

  test('a mistyped dimension is an outlier', () => {
    const plan = house({
      chains: [
        [3.2, 4.15, 2.6, 5.05],
        [3.65, 2.25, 4.7, 1.9],
      ],
    }).dimension('730', [400, 400], [600, 400]);
    const sheet = withDimensions(blank(), viewsOf(plan)[0]);
    const { distances } = surveyOf(sheet).calibration;
    expect(sheet.distances.filter((_, i) => distances[i].outlier).map(({ printed }) => printed)).toEqual([
      '730',
    ]);
  });

  test('another view becomes a detail, once', () => {
    const views = viewsOf(withDetail());
    const sheet = withViews(blank(), views, () => 'Detail');
    expect(lengthOn(sheet, [400, 300], [500, 300]).figure.value).toBeCloseTo(100 * 100 * POINT, 3);
    expect(lengthOn(sheet, [960, 150], [1060, 150]).figure.value).toBeCloseTo(100 * 20 * POINT, 3);
    expect(withViews(sheet, views, () => 'Detail')).toEqual(sheet);
  });

  test('they stay within the limit on references', () => {
    const distances = Array(LIMITS.references - 2).fill({ from: [0, 0], to: [1, 1] });
    expect(withDimensions({ ...blank(), distances }, viewsOf(house())[0]).distances).toHaveLength(
      LIMITS.references,
    );
  });
});
