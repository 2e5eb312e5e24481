import { expect, test } from 'vitest';
import { headlineOf, nextStepOf, reasonIn } from '../../src/i18n/describe-verdict.js';
import { I18n } from '../../src/i18n/i18n.js';
import { emptySheet } from '../../src/project/edits.js';
import { surveyOf } from '../../src/project/survey.js';
import { verdictOf } from '../../src/project/verdict.js';
import { cameraView, planView, sceneOf } from '../support/scenes.js';

const scene = sceneOf(planView());
const i18n = new I18n({ units: 'metric', locale: 'en' });

const listed = (references) => references.map((one, i) => ({ id: `r${i}`, enabled: true, ...one }));
const sheetWith = ({ pins = [], distances = [] }) => ({
  ...emptySheet(),
  image: scene.image,
  pins: listed(pins),
  distances: listed(distances),
});
const gradeOf = (references) => verdictOf(sheetWith(references)).grade;

test('a picture without references has no scale, and the bare map needs none', () => {
  expect([gradeOf({}), verdictOf(emptySheet()).grade]).toEqual(['none', 'bare']);
});

test('one known length is unchecked, with one next step that its reason does not repeat', () => {
  const sheet = sheetWith({ distances: scene.distances(1) });
  const verdict = verdictOf(sheet);
  expect(headlineOf(i18n, verdict)).toBe('Scale not checked');
  expect(nextStepOf(i18n, sheet, verdict)).toMatch(/^Measure one more/);
  expect(reasonIn(i18n, verdict.cause, verdict)).toMatch(/would go unnoticed\.$/);
});

test('pins that agree but are rough are not green, and the line gives the margin', () => {
  const verdict = verdictOf(sheetWith({ pins: scene.pins(6, { accuracy: 30 }) }));
  expect(headlineOf(i18n, verdict)).toMatch(/^Rough scale: ± \d+%$/);
});

test('a position whose rotation is unknown is not green', () => {
  const distances = scene.distances(5);
  expect(gradeOf({ distances })).toBe('checked');
  expect(gradeOf({ distances, pins: scene.pins(1) })).toBe('unturned');
});

test('a correct extra length never reads as a step back', () => {
  const order = ['none', 'rough', 'unchecked', 'partlyChecked', 'checked'];
  const starts = [
    [],
    ...[2, 3, 4, 6].flatMap((n) => [0.3, 1, 5].map((accuracy) => scene.pins(n, { accuracy }))),
  ];
  for (const pins of starts) {
    const grades = [0, 1, 2, 3, 4].map((count) => gradeOf({ pins, distances: scene.distances(count) }));
    const ranks = grades.map((grade) => order.indexOf(grade));
    expect(ranks, `${pins.length} pins of ${pins[0]?.accuracy} m: ${grades}`).toEqual(ranks.toSorted());
    expect(ranks).not.toContain(-1);
  }
});

test('a length that the pins are too rough to test keeps their green, and a wrong one loses it', () => {
  const pins = scene.pins(4, { accuracy: 2 });
  const [tape] = scene.distances(1);
  const sheet = sheetWith({ pins, distances: [tape] });
  expect([surveyOf(sheet).calibration.checked, verdictOf(sheet).grade]).toEqual([false, 'checked']);
  expect(gradeOf({ pins, distances: [{ ...tape, meters: 1.2 * tape.meters }] })).toBe('doubtful');
});

test('judging a sheet leaves its survey in place', () => {
  const sheet = sheetWith({ pins: scene.pins(4, { accuracy: 2 }), distances: scene.distances(1) });
  const survey = surveyOf(sheet);
  verdictOf(sheet);
  expect(surveyOf(sheet)).toBe(survey);
});

test('a correct length on a photo whose angle is unknown is not blamed', () => {
  const photo = sceneOf(cameraView(), { kind: 'photo' });
  const references = { pins: photo.pins(2, { accuracy: 0.3 }), distances: photo.distances(1) };
  expect(verdictOf({ ...sheetWith(references), image: photo.image }).grade).toBe('rough');
});
