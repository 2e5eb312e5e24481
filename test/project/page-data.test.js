import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as commands from '../../src/editor/commands.js';
import { readFiles, writeFiles } from '../../src/formats.js';
import { emptySheet, withSheet } from '../../src/project/edits.js';
import { isSameWork } from '../../src/storage/records.js';
import { editorWith } from '../support/editor.js';

const LINE = {
  type: 'length',
  space: 'world',
  points: [
    [8, 47],
    [8.001, 47],
  ],
};
const POINT = { type: 'point', space: 'world', points: [[8, 47]], accuracies: [2] };

function editorWithData(data) {
  const { editor } = editorWith({ image: null, name: 'Yard' });
  for (const shape of [LINE, POINT]) commands.addMeasurement(editor, { ...shape, data });
  commands.updateSheet(editor, editor.sheet.id, { data: [data] });
  commands.updateProject(editor, { data: { data } });
  return editor;
}

const reopened = async (project, format) =>
  (await readFiles((await writeFiles(project, format)).files)).project;
const dataIn = ({ data, sheets }) => [
  data,
  ...sheets.flatMap((sheet) => [sheet.data, ...sheet.measurements.map((one) => one.data)]),
];

test.each(['project', 'zip', 'geojson'])('any JSON comes back from %s', async (format) => {
  const picture = { src: `data:image/png;base64,${'QUJD'.repeat(500)}` };
  const values = fc.sample(fc.jsonValue({ maxDepth: 3 }), { seed: 5, numRuns: 25 });
  for (const given of [0, false, '', '{"a":1}', picture, JSON.parse('{"__proto__":1}'), ...values]) {
    const data = JSON.parse(JSON.stringify(given)) ?? 'none';
    const back = await reopened(editorWithData(data).project, format);
    expect(JSON.stringify(dataIn(back))).toBe(JSON.stringify([{ data }, [data], data, data]));
  }
});

test('from GeoJSON, a point keeps its margin, and sheets with data of their own stay apart', async () => {
  const editor = editorWithData(1);
  const second = { ...emptySheet(), name: 'Roof', data: 'roof' };
  editor.apply(withSheet(editor.project, second));
  editor.showSheet(second.id);
  commands.addMeasurement(editor, { ...LINE, data: 2 });
  const back = await reopened(editor.project, 'geojson');
  expect(dataIn(back)).toEqual([{ data: 1 }, [1], 1, 1, 'roof', 2]);
  expect(back.sheets[0].measurements[1]).toMatchObject({ type: 'point', accuracies: [expect.closeTo(2)] });
});

const cycle = {};
cycle.self = cycle;

test.each([
  ['a function', { run() {} }],
  ['NaN', [NaN]],
  ['a date', new Date(0)],
  ['a map', new Map()],
  ['a cycle', cycle],
  ['too much', 'x'.repeat(31_999)],
])('%s is refused, and nothing changes', (_, data) => {
  const editor = editorWithData('x'.repeat(31_980));
  const { project, sheet } = editor;
  expect(() => commands.updateMeasurement(editor, sheet.measurements[0].id, { data })).toThrow('32,000');
  expect(() => commands.updateSheet(editor, sheet.id, { data })).toThrow('32,000');
  expect(() => commands.updateProject(editor, { data })).toThrow('32,000');
  expect(editor.project).toBe(project);
});

test('data is copied, any change to it counts as work, and undefined removes it', () => {
  const editor = editorWithData(1);
  const data = { list: [] };
  commands.updateProject(editor, { data });
  const before = editor.project;
  data.list = {};
  expect(before.data).toEqual({ list: [] });
  commands.updateProject(editor, { data });
  expect(isSameWork(before, editor.project)).toBe(false);
  commands.updateProject(editor, { data: undefined });
  expect(editor.project).not.toHaveProperty('data');
});
