import { expect, test } from 'vitest';
import * as commands from '../../src/editor/commands.js';
import { emptySheet, withoutSheet, withSheet } from '../../src/project/edits.js';
import { scaledEditor } from '../support/editor.js';

const [A, B, C, D] = [
  [200, 200],
  [600, 200],
  [600, 500],
  [200, 500],
];
const line = (id) => ({ id, type: 'length', name: id, color: '#000000', space: 'image', points: [A, B] });

/** The events since the last call, each with its measurement's number of points. */
const told = ({ events }) =>
  events.splice(0).map(({ type, measurement: shape }) => {
    const name = type.replace('measure-', '');
    return shape ? `${name} ${[shape.points, ...(shape.holes ?? [])].flat().length}` : name;
  });

test('a drawn shape starts with its first point, and ends before the next tool is in hand', () => {
  const user = scaledEditor();
  user.mark('planimeter', A, B, C);
  user.editor.setTool('hole');
  expect(told(user)).toEqual([
    'tool-change',
    'start 1',
    'update 2',
    'add 3',
    'update 3',
    'end 3',
    'tool-change',
  ]);
  expect(user.editor.announcement).toMatch(/^Area 1: 600/);
  user.click([500, 250]);
  user.editor.cancelTool();
  expect(told(user)).toEqual(['start 3', 'update 4', 'update 3', 'end 3']);
});

test('a dropped shape is removed, and does not end', () => {
  const user = scaledEditor();
  user.mark('planimeter', A, B);
  user.editor.setTool('select');
  expect(told(user)).toEqual(['tool-change', 'start 1', 'update 2', 'remove', 'tool-change']);
});

test('a shape that is made in one step starts and ends at once', async () => {
  const user = scaledEditor();
  user.mark('box', A, C);
  expect(told(user)).toEqual(['tool-change', 'add 4', 'start 4', 'end 4']);
  await user.construct('polar');
  user.click(D);
  user.fill('90', '5');
  user.editor.tool.finish();
  expect(told(user)).toEqual(['tool-change', 'add 1', 'tool-change', 'start 1', 'end 1']);
});

test('a shape is one step of the history by the time that it ends', () => {
  const user = scaledEditor();
  const { editor, events } = user;
  events.push = ({ type }) => type === 'measure-end' && editor.undo();
  user.draw('ruler', A, B, C);
  expect(editor.sheet.measurements).toEqual([]);
});

test('changes are told on every sheet, with that sheet’s figures', () => {
  const user = scaledEditor({ measurements: [line('a'), line('b'), line('c')] });
  const { editor, events } = user;
  const [first, second] = [editor.sheet, emptySheet()];
  editor.editProject(withSheet(editor.project, second));
  editor.showSheet(second.id);
  commands.removeMeasurement(editor, 'a');
  commands.updateMeasurement(editor, 'b', { points: [B, C] });
  editor.editProject(withoutSheet(editor.project, first.id));
  expect(events).toMatchObject([
    { type: 'measure-remove', id: 'a' },
    { type: 'measure-update', measurement: { id: 'b', value: expect.closeTo(30) } },
    { type: 'measure-remove', id: 'b' },
    { type: 'measure-remove', id: 'c' },
  ]);
});

test('what the page changes during a drag neither starts nor ends', () => {
  const user = scaledEditor({ measurements: [line('a'), line('b')] });
  const { editor } = user;
  editor.dragging = true;
  editor.edit({
    ...editor.sheet,
    measurements: editor.sheet.measurements.with(0, { ...line('a'), points: [A, B, C] }),
  });
  commands.updateMeasurement(editor, 'b', { points: [A, B, C, D] });
  editor.dragging = false;
  expect(told(user)).toEqual(['start 2', 'update 3', 'update 4', 'end 3']);
});
