import { expect, test } from 'vitest';
import { makeJob, SCENES } from '../../bench/accuracy/scenes.mjs';
import { calibrate } from '../../src/calibration/calibrate.js';
import { MODEL_NAMES } from '../../src/calibration/models/models.js';
import { calibrateCamera } from '../../src/board/solve.js';
import { oziDatum } from '../../src/crs/read-ozi.js';
import { parseCrs } from '../../src/crs/resolve.js';
import { toWkt } from '../../src/crs/wkt.js';
import { calibrateDepth } from '../../src/depth/calibrate.js';
import { bufferPath, planProfile, roundCorners, traverse, wedge } from '../../src/geodesy.js';
import { I18n } from '../../src/i18n/i18n.js';
import { ENGLISH } from '../../src/messages/en/all.js';
import { parseCoordinates } from '../../src/units/coordinates.js';
import { readArea } from '../../src/units/parse-area.js';
import { parseAngle, parseBearing, parseCourse } from '../../src/units/parse-bearing.js';
import { parseDeed } from '../../src/units/parse-deed.js';
import { parseHeightLimit, parseSlope } from '../../src/units/parse-height.js';
import { parseLength } from '../../src/units/parse-length.js';
import { readPitch } from '../../src/units/parse-pitch.js';
import { parseScale } from '../../src/units/parse-scale.js';
import { mutator } from '../fuzz/mutate.js';
import { SIZE, sketchedPins } from '../support/scenes.js';

/** Swaps each Latin letter outside the placeholders for a Cyrillic one. */
const toCyrillic = (template) =>
  typeof template === 'string'
    ? template.replace(/\{\w+\}|[a-z]/gi, (found) =>
        found.length > 1 ? found : String.fromCharCode(found.toLowerCase().charCodeAt(0) + 975),
      )
    : mapValues(template, toCyrillic);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

const i18n = new I18n({ units: 'metric', locale: 'ru', strings: mapValues(ENGLISH, toCyrillic) });

/** The warnings of some work, or its error. */
function problemsOf(work) {
  try {
    return work()?.warnings ?? [];
  } catch (error) {
    return [error];
  }
}

/** Checks that each translation has no Latin word but those of `quoted`, and returns the keys. */
function expectTranslated(problems, quoted = '') {
  for (const problem of problems) {
    const text = i18n.explain(problem instanceof Error ? 'error' : 'warning', problem);
    const english = (text.match(/[a-z]+/gi) ?? []).filter(
      (word) => !quoted.toLowerCase().includes(word.toLowerCase()),
    );
    expect(english, problem.message).toEqual([]);
    expect(problem.key, problem.message).toBeDefined();
    expect(i18n.t(JSON.parse(JSON.stringify({ ...problem, message: '' })))).toBe(text);
  }
  return problems.map(({ key }) => key);
}

test('no English is left in the warnings and errors of generated scenes', () => {
  const { below, pick } = mutator(11);
  const some = (list = []) => list.slice(0, pick([0, 1, 2, 3, 99, 99, 99]));
  const keys = Array.from({ length: 150 }, (_, seed) => {
    const { input } = makeJob(pick(Object.values(SCENES)), seed);
    const mirror = below(8) ? 1 : -1;
    const pins = some(input.pins).map((pin) => ({ ...pin, pixel: [mirror * pin.pixel[0], pin.pixel[1]] }));
    const distances = some(input.distances).map((one) => ({
      ...one,
      meters: one.meters * pick([1, 1, 0.7, 3]),
    }));
    const model = below(3) ? 'auto' : pick(MODEL_NAMES);
    const scale = below(5) ? undefined : { metersPerPixel: 0.01 };
    return expectTranslated(problemsOf(() => calibrate({ ...input, pins, distances, model, scale })));
  });
  expect(new Set(keys.flat()).size).toBeGreaterThan(20);
});

test('nor in those of splines, depth maps, checkerboards and constructions', () => {
  const [here, there] = [
    [8, 47],
    [8.001, 47],
  ];
  const depth = (kind, lengths) => () =>
    calibrateDepth({
      image: { width: 100, height: 100 },
      camera: { fx: 100, fy: 100, cx: 50, cy: 50 },
      depth: { width: 2, height: 2, values: [2, 2, 2, 2], kind },
      distances: lengths.map(([x, meters]) => ({ from: [10, 10], to: [x, 10], meters })),
    });
  const works = [
    () => calibrate({ image: SIZE, pins: sketchedPins(101).pins }),
    depth('inverse', []),
    depth('inverse', [[60, 1]]),
    depth('metric', [
      [60, 9],
      [90, 9],
      [200, 1],
      [300, 1],
    ]),
    () => calibrateCamera([[]], SIZE),
    () => bufferPath([here, there], 1e9),
    () => wedge(here, 0, 400, 10),
    () => traverse(here, []),
    () => roundCorners([here, there, [8.001, 47.001]], 500),
    () => planProfile([{ along: 0, least: 2, most: 1 }]),
  ];
  for (const work of works) expect(expectTranslated(problemsOf(work))).not.toEqual([]);
});

const inMeters = (parse) => (text) => parse(text, { unit: 'm' });
const readDeed = (text) =>
  parseDeed(text, { unit: 'm' }, (_, error) => {
    throw error;
  });
const DEEDS = [
  `Beginning at a pin; thence N 45°30' E fifty (50) feet; thence south 3 chains 20 links to the point of beginning.`,
  `thence N 10° E 100 feet; thence along a curve to the right, radius 50 feet, a central angle of 90°, an arc of 78.54 feet`,
];
const SYSTEMS = ['EPSG:25832', 'EPSG:2263'].flatMap((code) => [
  code,
  parseCrs(code).definition,
  toWkt(parseCrs(code)),
]);
/** Symbols and terms that are typed alike in every language. */
const SYMBOLS = 'mm, cm, m, km, in, ft, yd, mi, nmi proj zone unnamed e';

test.each([
  ['lengths', parseLength, ['3.5 m', `12'-6 1/2"`, '1,234 cm', '-2 ft']],
  ['areas', (text) => readArea(text, 'm2'), ['24.5 m²']],
  ['pitches', readPitch, ['6:12', '80°']],
  ['coordinates', parseCoordinates, ['47.3769, 8.5417', '151.2, 33.5']],
  ['bearings', parseBearing, [`N 45°30' E`]],
  ['angles', parseAngle, [`12°30'`]],
  ['courses', inMeters(parseCourse), [`S 12°30'15" W 120.5 ft`, '90 40 10']],
  ['height limits', inMeters(parseHeightLimit), ['2 to 3 m']],
  ['slopes', parseSlope, ['5 %']],
  ['scales', parseScale, ['1:25 000', '1 cm = 5 m']],
  ['deeds', readDeed, DEEDS],
  ['coordinate systems', parseCrs, SYSTEMS],
  ['datums', oziDatum, ['Potsdam']],
])('no English is left in the errors of damaged %s', (name, parse, samples) => {
  const { pick, text } = mutator(name.length);
  const keys = Array.from({ length: 300 }, () => {
    const typed = text(pick(samples));
    return expectTranslated(
      problemsOf(() => parse(typed)),
      `${typed} ${SYMBOLS}`,
    );
  });
  expect(keys.flat().length).toBeGreaterThan(20);
});

test('a placeholder with a capital starts its value with one, and the count chooses the verb', () => {
  const strings = {
    'names.pin': { one: 'punkt {numbers}', other: 'punkte {numbers}' },
    'fit.samePixel': { one: '{Names} liegt falsch.', other: '{Names} liegen falsch: {names}.' },
  };
  const pins = [
    [8, 47],
    [8.1, 47],
  ].map((lngLat) => ({ pixel: [5, 5], lngLat }));
  const [error] = problemsOf(() => calibrate({ image: SIZE, pins }));
  expect(new I18n({ units: 'metric', locale: 'de', strings }).explain('error', error)).toBe(
    'Punkte 1 und 2 liegen falsch: punkte 1 und 2.',
  );
});
