import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { readFiles, writeFiles } from '../../src/formats.js';
import { surveyOf } from '../../src/project/survey.js';
import { figuresOf, measuredProject } from '../support/jobs.js';
import { planAt, quartersPng } from '../support/pictures.js';
import { fileOf } from '../support/tools.js';

const textOf = async (...args) => Buffer.from((await writeFiles(...args)).files[0].bytes).toString();
const expectSame = (found, wanted, key, share) =>
  found.forEach((figure, i) =>
    expect(Math.abs(figure[key] - wanted[i][key]), `${key} ${i}`).toBeLessThanOrEqual(share * wanted[i][key]),
  );
const TAPE = { distances: [{ id: 'tape', from: [100, 30], to: [900, 30], meters: 80.05 }] };

test.each(
  ['geojson', 'kml'].flatMap((format) => [
    [format, [8.54, 47.37]],
    [format, [179.9996, -16]],
  ]),
)('%s at %j reopens with the same names, figures and margins', async (format, origin) => {
  const project = measuredProject({}, planAt(origin, 0.1, 25));
  const [before] = project.sheets;
  const [after] = (await readFiles((await writeFiles(project, format)).files)).project.sheets;
  const looks = ({ measurements }) =>
    measurements.map(({ name, type, color, group }) => ({ name, type, color, group }));
  expect(looks(after)).toEqual(looks(before));
  expectSame(figuresOf(after), figuresOf(before), 'value', 1e-8);
  expectSame(figuresOf(after), figuresOf(before), 'margin', 0.01);
});

test('GeoJSON keeps to RFC 7946: closed rings, the right hand, and a cut at the antimeridian', async () => {
  const turn = (ring) =>
    Math.sign(ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y), 0));
  const { coordinates } = JSON.parse(await textOf(measuredProject(), 'geojson')).features[1].geometry;
  expect(coordinates.map(turn)).toEqual([1, -1]);
  expect(coordinates[0].at(-1)).toEqual(coordinates[0][0]);
  const { features } = JSON.parse(await textOf(measuredProject({}, planAt([179.9996, -16], 0.1)), 'geojson'));
  expect(features.slice(0, 2).map(({ geometry }) => [geometry.type, geometry.coordinates.length])).toEqual([
    ['MultiLineString', 2],
    ['MultiPolygon', 2],
  ]);
  expect(Math.max(...features[1].geometry.coordinates.flat(3).map(Math.abs))).toBe(180);
});

test.each([
  ['points', {}],
  ['points', TAPE],
  ['points', { model: 'thin-plate-spline' }],
  ['annotation', {}],
  ['annotation', TAPE],
  ['annotation', { model: 'homography' }],
  ['world', {}],
  ['world', { model: 'affine' }],
])('a calibration as %s reopens to the same figures, case %#', async (format, changes) => {
  const project = measuredProject(changes);
  const { files } = await writeFiles(project, format);
  const { sheets } = (await readFiles([...files, fileOf('plan.png', quartersPng())])).project;
  expect(sheets).toHaveLength(1);
  expectSame(
    figuresOf(sheets[0], project.sheets[0].measurements),
    figuresOf(project.sheets[0]),
    'value',
    1e-7,
  );
});

const withPins = (more, changes) => {
  const project = measuredProject(changes);
  const [sheet] = project.sheets;
  return { ...project, sheets: [{ ...sheet, pins: sheet.pins.map((pin, i) => ({ ...pin, ...more(i) })) }] };
};
async function reopened(project, format) {
  const { files, notes } = await writeFiles(project, format);
  const [sheet] = (await readFiles([...files, fileOf('plan.png', quartersPng())])).project.sheets;
  return {
    sheet,
    notes,
    before: surveyOf(project.sheets[0]).calibration,
    after: surveyOf(sheet).calibration,
  };
}
const DIAGONAL = [
  [200, 200],
  [800, 600],
];

describe.each(['points', 'annotation'])('control points as %s', (format) => {
  test.each([
    ['a basemap', () => ({ source: { id: 'SWISSIMAGE (Switzerland)', accuracy: 2 } })],
    ['two sheets', (i) => ({ source: { id: `=a, "${i % 2}"`, accuracy: 1, scaleAccuracy: 0.01 } })],
    ['a device', (i) => ({ accuracy: 4, time: 1717156800123 + 20_000 * i })],
    ['a match', () => ({ matched: 'aerial' })],
  ])('keep the error of pins from %s', async (_, more) => {
    const image = { ...measuredProject().sheets[0].image, kind: 'photo' };
    const { before, after } = await reopened(withPins(more, { image }), format);
    expect(after.positionMargin([500, 400])).toBeCloseTo(before.positionMargin([500, 400]), 4);
    expect(after.length(DIAGONAL).margin).toBeCloseTo(before.length(DIAGONAL).margin, 4);
    expect(after.warnings).toEqual(before.warnings);
  });

  test('that are read off a calibration are no surer than it, and say what is lost', async () => {
    const distances = [{ ...TAPE.distances[0], accuracy: 1, enabled: true }];
    const project = withPins(() => ({ accuracy: 3, source: { id: 'map', accuracy: 2 } }), { distances });
    const { before, after, notes } = await reopened(project, format);
    for (const marginOf of [(one) => one.positionMargin([500, 400]), (one) => one.length(DIAGONAL).margin]) {
      expect(marginOf(after) / marginOf(before)).toBeGreaterThan(0.98);
      expect(marginOf(after) / marginOf(before)).toBeLessThan(1.3);
    }
    expect(notes[0]).toMatch(/not its warnings/);
  });
});

test('a fix’s time that a spreadsheet has rewritten is refused, and not guessed', async () => {
  const text = 'lng,lat,pixelX,pixelY,fixTime\n8.54,47.37,100,100,01/02/2024 12:00\n8.541,47.37,900,100,';
  await expect(readFiles([fileOf('plan.csv', text), fileOf('plan.png', quartersPng())])).rejects.toThrow(
    /is not the time of a fix/,
  );
});

test('a table has figures with margins and units, and a formula stays text', async () => {
  const project = measuredProject();
  const { data } = Papa.parse(await textOf(project, 'csv', { units: 'imperial' }), {
    header: true,
    skipEmptyLines: true,
  });
  const [length, area] = figuresOf(project.sheets[0]);
  expect(data[0]).toMatchObject({
    name: '\'=SUM(A1) <b>&"',
    unit: 'ft',
  });
  expect(data[1]).toMatchObject({
    name: 'Двор 庭',
    group: 'Plots',
    unit: 'ft2',
  });
  expect(Math.abs(data[0].value - length.value / 0.3048)).toBeLessThan(data[0].margin / 10);
  expect(Math.abs(data[1].value - area.value / 0.3048 ** 2)).toBeLessThan(data[1].margin / 10);
});

test.each([
  ['world', { model: 'homography' }, /homography model does more/],
  ['geojson', { pins: [], ...TAPE }, /no position/],
  ['points', { pins: [], ...TAPE }, /Add pins/],
  ['csv', { measurements: [] }, /no measurements/],
  ['shapefile', {}, /not a format/],
])('%s is refused with the reason, case %#', async (format, changes, message) => {
  await expect(writeFiles(measuredProject(changes), format)).rejects.toMatchObject({
    code: 'cannot-export',
    message: expect.stringMatching(message),
  });
});
