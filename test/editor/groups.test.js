import { expect, test } from 'vitest';
import { addMeasurement, updateMeasurement } from '../../src/editor/commands.js';
import { regroup } from '../../src/editor/shape-edits.js';
import { emptySheet, withSheet } from '../../src/project/edits.js';
import { groupsOf } from '../../src/project/groups.js';
import { scaledEditor } from '../support/editor.js';

const CORNERS = [
  [100, 100],
  [200, 100],
  [200, 200],
];

function takeoff() {
  const user = scaledEditor();
  const shapes = () => user.editor.sheet.measurements;
  const add = (tool, group) => {
    user.draw(tool, ...CORNERS);
    if (group) regroup(user.editor, shapes().slice(-1), group);
    return shapes().at(-1);
  };
  return { editor: user.editor, shapes, add };
}

test('groups that are made room by room each get their own colour', () => {
  const { add } = takeoff();
  const colors = ['Oak', 'Tile', 'Carpet', 'Oak'].map((group) => add('planimeter', group).color);
  expect(new Set(colors).size).toBe(3);
  expect(colors[3]).toBe(colors[0]);
});

test('a group carries over only to shapes of the same kind', () => {
  const { add } = takeoff();
  add('planimeter', 'Carpet');
  expect(add('count').group).toBeUndefined();
  expect(add('planimeter').group).toBe('Carpet');
});

test('a group that is named beforehand takes the next shape and its kind, and no other', () => {
  const { editor, add } = takeoff();
  add('planimeter', 'Carpet');
  editor.setNewGroup('Doors');
  const groups = ['count', 'planimeter', 'count'].map((tool) => add(tool).group);
  expect(groups).toEqual(['Doors', 'Carpet', 'Doors']);
});

test('"tile" joins "Tile", on any sheet, and a whole group can be spelled anew', () => {
  const { editor, shapes, add } = takeoff();
  add('planimeter', 'Oak');
  const { color } = add('planimeter', 'Tile');
  const second = { ...editor.sheet, id: emptySheet().id, measurements: [] };
  editor.editProject(withSheet(editor.project, second));
  editor.showSheet(second.id);
  expect(add('planimeter', 'tile')).toMatchObject({ group: 'Tile', color });
  add('planimeter', 'lino');
  regroup(editor, shapes().slice(-1), 'Lino');
  expect(shapes().at(-1).group).toBe('Lino');
});

test('spellings from a file are one group, and those without a group come last', () => {
  const shapes = [undefined, 'Oak floor', 'Tile', 'oak  FLOOR', ' '].map((group) => ({ group }));
  expect([...groupsOf(shapes)].map(([name, { length }]) => [name, length])).toEqual([
    ['Oak floor', 2],
    ['Tile', 1],
    ['', 2],
  ]);
});

test('a page’s shapes take their group’s colour, unless the page has given them one', () => {
  const { editor } = scaledEditor();
  const add = (more) => addMeasurement(editor, { type: 'count', space: 'image', points: [[5, 5]], ...more });
  const [, , plain, own] = [{ group: 'Oak' }, { group: 'oak' }, {}, { color: '#123456' }].map(add);
  add({ group: 'Tile' });
  for (const id of [plain, own]) updateMeasurement(editor, id, { group: 'Oak' });
  const [oak, ...others] = editor.sheet.measurements.map(({ color }) => color);
  expect(others).toEqual([oak, oak, '#123456', expect.not.stringMatching(oak)]);
});
