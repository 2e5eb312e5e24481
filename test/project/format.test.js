import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { projectJsonSchema } from '../../scripts/project-schema.mjs';
import { parseProject } from '../../src/project/parse.js';
import { projectSchema } from '../../src/project/schema.js';
import { surveyOf } from '../../src/project/survey.js';
import { errorOf } from '../support/scenes-expect.js';

const text = readFileSync('test/fixtures/version-1.measure.json', 'utf8');
const spoiled = (spoil) => {
  const document = JSON.parse(text);
  spoil(document, document.sheets[0]);
  return document;
};

test('a version 1 file opens whole', () => {
  const migrated = { ...JSON.parse(text), version: 3 };
  expect(parseProject(text)).toEqual(migrated);
  expect(parseProject(`\uFEFF${text}`)).toEqual(migrated);
});

test.each([
  ['hall', 40 * 30 - 10 * 10],
  ['wall', 50],
  ['step', 5],
  ['corner', 90],
  ['axis', 90],
  ['well', Math.PI * 100],
  ['doors', 3],
  ['equator', (6378137 * Math.PI) / 180],
])('its measurement "%s" has the figure that geometry gives', (id, truth) => {
  const sheet = parseProject(text).sheets.find(({ measurements }) => measurements.some((m) => m.id === id));
  const { figure } = surveyOf(sheet).read(sheet.measurements.find((shape) => shape.id === id));
  expect(figure.value).toBeCloseTo(truth, 2);
});

test('the published JSON Schema takes it, and refuses a wrong one', () => {
  const isValid = new Ajv().compile(projectJsonSchema(projectSchema));
  for (const version of [1, 2, 3])
    expect(isValid(JSON.parse(readFileSync(`test/fixtures/version-${version}.measure.json`, 'utf8')))).toBe(
      true,
    );
  expect(isValid(spoiled((_, sheet) => (sheet.pins[0].lngLat = [8, 95])))).toBe(false);
});

test('the least that a page can write gets its defaults', () => {
  expect(parseProject({ version: 1, sheets: [{ id: 'a', image: null }] }).sheets[0]).toMatchObject({
    model: 'auto',
    pins: [],
    measurements: [],
  });
});

test.each([
  [(_, sheet) => (sheet.pins[1].lngLat = [8, 95]), /sheets\.0\.pins\.1\.lngLat/],
  [(_, sheet) => delete sheet.distances[0].meters, /distances\.0\.meters\. It is missing/],
  [(_, sheet) => (sheet.pins[0].colour = 'red'), /colour\. There is no such field/],
  [(_, sheet) => (sheet.pins[1].id = 'a'), /same id/],
  [(_, sheet) => sheet.measurements[0].accuracies.pop(), /one accuracy for each point/],
  [(_, sheet) => (sheet.measurements[0].color = 'url(x)'), /colour such as/],
  [(document) => (document.sheets = []), /sheets/],
])('a fault is named, case %#', (spoil, message) => {
  expect(errorOf(() => parseProject(spoiled(spoil)))).toMatchObject({
    code: 'invalid-project',
    message: expect.stringMatching(message),
  });
});

test('a newer or cut file is refused as such', () => {
  expect(errorOf(() => parseProject(spoiled((document) => (document.version = 99)))).code).toBe(
    'newer-project',
  );
  expect(errorOf(() => parseProject(text.slice(0, 500))).message).toMatch(/not valid JSON/);
});
