import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/calibration/calibrate.js';
import { box, cameraView, geodesic, planView, sceneOf, SPOTS } from '../support/scenes.js';
import { codesOf, expectInside, expectNear } from '../support/scenes-expect.js';

const PROBE = [
  [300, 300],
  [1500, 1100],
];
const SCENES = {
  similarity: sceneOf(planView({ turn: 30 })),
  affine: sceneOf(planView({ turn: -100, stretch: 1.1 })),
  homography: sceneOf(cameraView({ turn: 200 }), { kind: 'photo' }),
};

describe.each(Object.entries(SCENES))('an exact %s', (model, scene) => {
  test.each(
    [5, 10].flatMap((count) => [
      [count, 'plan'],
      [count, 'photo'],
    ]),
  )('is recovered from %i pins on a %s', (count, kind) => {
    const fit = calibrate({ image: { ...scene.image, kind }, pins: scene.pins(count) });
    // Five pins cannot rule out that a photo's lens bends.
    const checked = count > 5 || kind === 'plan';
    expect(fit).toMatchObject({ model, checked, georeferenced: true, scaleSource: 'pins' });
    expect(codesOf(fit)).toEqual(checked ? [] : ['unchecked']);
    expectNear(fit.length(PROBE).value, scene.length(...PROBE), 1e-7);
    expectNear(fit.area(box(300, 300, 900)).value, scene.area(box(300, 300, 900)), 1e-6);
    expect(geodesic(fit.toLngLat([40, 60]), scene.lngLat([40, 60]))).toBeLessThan(1e-4);
    expect(fit.toPixel(scene.lngLat([40, 60]))).toEqual([expect.closeTo(40, 3), expect.closeTo(60, 3)]);
  });

  test('is recovered from distances alone', () => {
    const fit = calibrate({ image: scene.image, distances: scene.distances(7) });
    expect(fit).toMatchObject({ model, georeferenced: false, scaleSource: 'distances' });
    expect(codesOf(fit).filter((code) => code !== 'unchecked')).toEqual([]);
    expectNear(fit.length(PROBE).value, scene.length(...PROBE), 1e-6);
  });

  test('gives the same result each time, and leaves its input alone', () => {
    const pins = scene
      .pins(8, { accuracy: 3 })
      .map((pin, i) => ({ ...pin, lngLat: scene.lngLat(pin.pixel, [i % 3, i ? 0 : 40]) }));
    const input = { image: scene.image, pins, distances: scene.distances(2) };
    const copy = structuredClone(input);
    const report = (fit) => [JSON.stringify(fit), fit.length(PROBE), fit.toLngLat([1, 2])];
    const first = calibrate(input);
    const before = report(first);
    calibrate({ image: scene.image, distances: scene.distances(6) });
    expect(report(calibrate(input))).toEqual(before);
    expect(report(first)).toEqual(before);
    expect(input).toEqual(copy);
  });
});

describe('auto', () => {
  test('keeps the similarity where a stretch is lost in the pins’ stated accuracy', () => {
    const scene = sceneOf(planView({ stretch: 1.02 }));
    const modelAt = (accuracy) => calibrate({ image: scene.image, pins: scene.pins(8, { accuracy }) }).model;
    expect([modelAt(10), modelAt(0.05)]).toEqual(['similarity', 'affine']);
  });

  test('falls back where the pins lie along a line, and the margin shows it', () => {
    const scene = SCENES.homography;
    const pins = [200, 500, 800, 1100, 1400, 1700].map((x) => ({
      pixel: [x, 750],
      lngLat: scene.lngLat([x, 750]),
    }));
    const fit = calibrate({ image: scene.image, pins });
    expect(fit.model).toBe('similarity');
    expect(codesOf(fit)).toEqual(['perspective-unknown']);
    const across = [
      [1000, 750],
      [1000, 1400],
    ];
    expect(fit.length(across).margin).toBeGreaterThan(0.01 * scene.length(...across));
  });

  test('takes a resized plan for stretched, not its one upright distance for wrong', () => {
    const scene = sceneOf(planView({ scale: 0.01, stretch: 1.2 }));
    const fit = calibrate({ image: scene.image, distances: scene.distances(3) });
    expectInside(fit.length(PROBE), scene.length(...PROBE));
    expectInside(
      fit.length([
        [500, 100],
        [500, 900],
      ]),
      8,
    );
  });

  test('weighs pins by their accuracy', () => {
    const scene = SCENES.similarity;
    const pins = scene.pins(4, { accuracy: 0.05 });
    pins.push({ pixel: SPOTS[6], lngLat: scene.lngLat(SPOTS[6], [15, 10]), accuracy: 25 });
    const fit = calibrate({ image: scene.image, pins });
    expect(geodesic(fit.toLngLat(SPOTS[6]), scene.lngLat(SPOTS[6]))).toBeLessThan(0.01);
    expect(fit.pins[4]).toEqual({ residual: expect.closeTo(Math.hypot(15, 10), 1), outlier: false });
  });
});

describe('a forced model', () => {
  test.each(['similarity', 'affine', 'homography'])('%s fits a true plan without complaint', (model) => {
    const scene = SCENES.similarity;
    const fit = calibrate({ image: scene.image, pins: scene.pins(10, { accuracy: 0.01 }), model });
    expect(fit).toMatchObject({ model, warnings: [] });
    expectNear(fit.length(PROBE).value, scene.length(...PROBE), 1e-7);
  });

  test('that is too simple is used, with a warning and a margin that holds the truth', () => {
    const scene = SCENES.homography;
    const fit = calibrate({ image: scene.image, pins: scene.pins(10), model: 'similarity' });
    expect(fit.model).toBe('similarity');
    expect(codesOf(fit)).toContain('model-mismatch');
    expectInside(fit.length(PROBE), scene.length(...PROBE));
  });

  test.each([
    ['similarity', 2],
    ['affine', 3],
    ['homography', 4],
  ])('%s passes through %i pins, and says that nothing checks it', (model, count) => {
    const scene = SCENES[model];
    const fit = calibrate({ image: scene.image, pins: scene.pins(count), model });
    for (const { residual } of fit.pins) expect(residual).toBeLessThan(1e-5);
    expect(fit.checked).toBe(false);
    expect(codesOf(fit)).toContain('unchecked');
    const { value, margin } = fit.length([SPOTS[0], SPOTS[1]], { pixelAccuracy: 0 });
    expect(margin / value).toBeGreaterThan(0.01);
  });
});

describe('wrong references', () => {
  const withWrong = (scene, count, wrong, more) =>
    scene
      .pins(count, more)
      .map((pin, i) =>
        wrong.includes(i) ? { ...pin, lngLat: scene.lngLat(pin.pixel, [25, 5 * i - 20]) } : pin,
      );
  const outliersOf = (results) => results.flatMap(({ outlier }, i) => (outlier ? i : []));

  test.each([
    ['similarity', 5, [2]],
    ['similarity', 10, [0, 3, 7]],
    ['affine', 8, [5]],
    ['homography', 10, [1, 6]],
  ])('on a %s with %i pins, %j are left out and named', (model, count, wrong) => {
    const scene = SCENES[model];
    for (const accuracy of [undefined, 0.5]) {
      const fit = calibrate({ image: scene.image, pins: withWrong(scene, count, wrong, { accuracy }) });
      expect(fit.model).toBe(model);
      expect(outliersOf(fit.pins)).toEqual(wrong);
      expect(fit.warnings).toEqual(
        wrong.map((index) => ({
          code: 'outlier',
          message: expect.stringContaining(`Pin ${index + 1} `),
          references: [{ kind: 'pin', index }],
          key: 'verdict.outlier',
          values: { count: 1, names: expect.objectContaining({ message: `pin ${index + 1}` }) },
        })),
      );
      expectNear(fit.length(PROBE).value, scene.length(...PROBE), 1e-6);
    }
  });

  test.each([
    ['swapped latitude and longitude', ([lng, lat]) => [lat, lng]],
    ['a lost sign', ([lng, lat]) => [lng, -lat]],
    ['0, 0', () => [0, 0]],
  ])('a pin with %s is left out', (_, spoil) => {
    const scene = SCENES.similarity;
    for (const count of [4, 6]) {
      const pins = scene.pins(count);
      pins[1].lngLat = spoil(pins[1].lngLat);
      const fit = calibrate({ image: scene.image, pins });
      expect(outliersOf(fit.pins)).toEqual([1]);
      expect(codesOf(fit)).toEqual(['outlier']);
      expectNear(fit.length(PROBE).value, scene.length(...PROBE), 1e-6);
      expect(fit.length(PROBE).margin).toBeLessThan(0.05 * scene.length(...PROBE));
    }
  });

  test('a disabled pin keeps its number and has no effect', () => {
    const scene = SCENES.similarity;
    const pins = [{ pixel: [NaN, 0], lngLat: [0, 0], enabled: false }, ...withWrong(scene, 6, [2])];
    const fit = calibrate({ image: scene.image, pins });
    expect(fit.pins[0]).toEqual({ residual: null, outlier: false });
    expect(fit.warnings).toMatchObject([{ references: [{ kind: 'pin', index: 3 }] }]);
  });

  test('of three pins none is singled out, but the margin allows for it', () => {
    const scene = SCENES.similarity;
    const fit = calibrate({ image: scene.image, pins: withWrong(scene, 3, [1], { accuracy: 1 }) });
    expect(outliersOf(fit.pins)).toEqual([]);
    expect(codesOf(fit)).toContain('references-disagree');
    expectInside(fit.length(PROBE), scene.length(...PROBE));
  });

  test('a distance typed in the wrong unit is left out', () => {
    const scene = SCENES.similarity;
    const distances = scene.distances(5);
    distances[3].meters /= 0.3048;
    const fit = calibrate({ image: scene.image, distances });
    expect(outliersOf(fit.distances)).toEqual([3]);
    expectNear(fit.length(PROBE).value, scene.length(...PROBE), 1e-6);
  });

  test.each([
    ['similarity', 3],
    ['similarity', 6],
    ['homography', 8],
  ])('a mirrored %s with %i pins is called mirrored', (model, count) => {
    const scene = SCENES[model];
    const flip = ([x, y]) => [scene.image.width - x, y];
    const pins = scene.pins(count).map((pin) => ({ ...pin, pixel: flip(pin.pixel) }));
    const fit = calibrate({ image: scene.image, pins });
    expect(fit.warnings).toMatchObject([{ code: 'mirrored', message: expect.stringContaining('mirrored') }]);
    expectNear(fit.length(PROBE.map(flip)).value, scene.length(...PROBE), 1e-6);
  });
});
