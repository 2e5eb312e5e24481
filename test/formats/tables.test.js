import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseProject, readFiles, writeFiles } from '../../src/formats.js';
import { numberCells } from '../../src/formats/write/spreadsheet.js';
import { summaryText } from '../../src/formats/write/summary-table.js';
import { I18n } from '../../src/i18n/i18n.js';
import { measuredProject } from '../support/jobs.js';
import { fileOf } from '../support/tools.js';

// Ten pixels are a metre.
const room = (name, x, side, more) => ({
  id: name,
  name,
  type: 'area',
  space: 'image',
  points: [0, 1, 2, 3].map((i) => [x + (i % 3 ? side : 0), i > 1 ? side : 0]),
  ...more,
});
const sheetOf = (id, measurements) => ({
  id,
  name: id,
  image: null,
  distances: [{ id: 'tape', from: [0, 0], to: [1000, 0], meters: 100 }],
  measurements,
});
const GROUND = sheetOf('Ground', [
  room('=Hall', 0, 100, { group: 'Tiles', height: { value: 2.5 } }),
  room('1.10', 200, 55, { group: 'Tiles', doubtful: true }),
  room('Roof\t"east"', 400, 200, { pitch: { value: 60 } }),
]);
const projectOf = (...sheets) => parseProject({ version: 2, sheets });
const textOf = async (...args) => Buffer.from((await writeFiles(...args)).files[0].bytes).toString();
const rowsOf = (text) =>
  Papa.parse(text, { header: true, delimitersToGuess: ['\t', ','], skipEmptyLines: true }).data;

test.each([
  [12.34567, 0.0123, ['12.346', '0.013']],
  [6317.2, 191, ['6320', '200']],
  [0.1 + 0.2, 0.03, ['0.3', '0.03']],
  [1234.56789, 0, ['1234.568', '0']],
  [0, 0, ['0', '0']],
])('%d ± %d is rounded to its margin', (value, margin, cells) => {
  expect(numberCells({ value, margin }, { size: 1 })).toEqual(cells);
});

test('the table keeps its first columns, adds the quantities, and warns once', async () => {
  const text = await textOf(projectOf(GROUND), 'csv');
  expect(text).toMatch(
    /^\uFEFFsheet,group,name,type,value,margin,unit,perimeter,perimeter_margin,perimeter_unit,note,/,
  );
  const [hall, store, roof] = rowsOf(text);
  expect(hall).toMatchObject({
    value: '100',
    height: '2.5',
    wall_area: '100',
    volume: '250',
    volume_unit: 'm3',
  });
  expect(roof).toMatchObject({ pitch: '60', sloped_area: '800', volume: '' });
  expect([hall, store, roof].map((row) => !!row.sheet_warnings)).toEqual([true, false, false]);
});

test('the summary totals groups, sheets and all, and says what a total rests on', async () => {
  const upper = sheetOf('Upper', [room('Loft', 0, 100), room('Bed', 0, 50)]);
  const rows = rowsOf(await textOf(projectOf(GROUND, upper), 'summary'));
  const totals = rows.filter(({ Name }) => /^(Subt|T)otal/.test(Name));
  expect(totals.map((row) => Math.round(row['Area (m²)']))).toEqual([130, 400, 530, 125, 655]);
  expect(totals[0].Notes).toBe('Includes 1 outline that may be wrong.');
  expect(totals[3].Notes).toMatch(/overlap.*: Loft and Bed\. Together the areas cover 100 ±/);
  expect(rows.filter(({ Sheet, Group }) => Sheet === 'Ground' && Group === 'Warning')).toHaveLength(1);
});

test('the text for pasting has tabs and the locale’s decimal mark, and names stay text', async () => {
  const rows = rowsOf(await summaryText(projectOf(GROUND), new I18n({ units: 'metric', locale: 'de' })));
  expect(rows.slice(0, 4).map(({ Name }) => Name)).toEqual(["'=Hall", "'1.10", 'Subtotal', 'Roof "east"']);
  expect(rows[0]['Height (m)']).toBe('2,5');
});

test.each(['geojson', 'kml'])('%s carries a height, a pitch and doubt out and back', async (format) => {
  const project = measuredProject();
  const more = {
    height: { value: 2.4, accuracy: expect.closeTo(0.03, 9) },
    pitch: { value: 0 },
    doubtful: true,
  };
  Object.assign(project.sheets[0].measurements[1], more, { height: { value: 2.4, accuracy: 0.03 } });
  const [path, yard] = (await readFiles((await writeFiles(project, format)).files)).project.sheets[0]
    .measurements;
  expect(yard).toMatchObject(more);
  expect(Object.keys(path).filter((key) => key in more)).toEqual([]);
});

test('another program’s height, whose unit is not known, is not read', async () => {
  const geometry = {
    type: 'LineString',
    coordinates: [
      [8, 47],
      [8, 48],
    ],
  };
  const feature = { type: 'Feature', geometry, properties: { height: 30, unit: '4B' } };
  const { project } = await readFiles([fileOf('wall.geojson', JSON.stringify(feature))]);
  expect(project.sheets[0].measurements[0].height).toBeUndefined();
});

test.each([
  ['summary', 'Lot 7-8.summary.csv'],
  ['dxf', 'Lot 7-8 - plan.dxf'],
  ['world', 'plan.pgw'],
])('%s of a named project with two sheets is %s', async (format, name) => {
  const [sheet] = measuredProject().sheets;
  const project = { ...measuredProject(), name: 'Lot 7/8', sheets: [sheet, { ...sheet, id: 'second' }] };
  expect((await writeFiles(project, format)).files[0].name).toBe(name);
});
