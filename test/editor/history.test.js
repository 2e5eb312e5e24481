import { expect, test } from 'vitest';
import * as commands from '../../src/editor/commands.js';
import { remove } from '../../src/editor/remove.js';
import { emptySheet, withSheet } from '../../src/project/edits.js';
import { LIMITS } from '../../src/project/limits.js';
import { parseProject } from '../../src/project/parse.js';
import { mutator } from '../fuzz/mutate.js';
import { editorWith, scaledEditor } from '../support/editor.js';
import { expectFigure } from '../support/workbench.js';

const [A, B, C, D] = [
  [200, 200],
  [600, 200],
  [600, 500],
  [200, 500],
];
const line = (id) => ({ id, type: 'length', name: id, color: '#000000', space: 'image', points: [A, B] });

test('undo brings back an outline that Escape dropped, still open for drawing', () => {
  const { editor, events, mark, click, figures } = scaledEditor();
  const before = editor.project;
  mark('planimeter', A, B, C);
  editor.cancelTool();
  expect(editor.project).toEqual(before);
  editor.setTool('select');
  events.length = 0;

  editor.undo();
  expect(events.map(({ type }) => type)).toEqual(['measure-add', 'tool-change', 'measure-start']);
  expect(editor.toolName).toBe('planimeter');
  click(D);
  editor.tool.finish();
  expectFigure(figures()[0], 1200);
  editor.undo();
  expect(editor.project).toEqual(before);
  expect(editor.canUndo).toBe(false);
});

test('a dropped outline waits behind later work, and redo drops it again', () => {
  const { editor, mark, draw } = scaledEditor();
  mark('planimeter', A, B, C);
  editor.cancelTool();
  draw('ruler', C, D);
  const after = editor.project;
  editor.undo();
  editor.undo();
  expect(editor.tool.draft.shape.points).toEqual([A, B, C]);
  editor.redo();
  expect(editor.tool.draft).toBeUndefined();
  editor.undo();
  expect(editor.tool.draft.shape.points).toEqual([A, B, C]);
  editor.redo();
  editor.redo();
  expect(editor.project).toEqual(after);
});

test.each(['crop', 'detail', 'straight', 'rectangle'])(
  'undo brings back the points of a dropped %s',
  (tool) => {
    const { editor, mark } = editorWith();
    const before = editor.project;
    mark(tool, A, B, C);
    editor.cancelTool();
    expect([editor.tool.draft, editor.project]).toEqual([undefined, before]);
    editor.undo();
    expect(editor.tool.draft.shape.points).toEqual([A, B, C]);
  },
);

test('undo brings back a dropped hole, on its own sheet', () => {
  const { editor, draw, mark, click, figures } = scaledEditor();
  const { id } = editor.sheet;
  editor.editProject(withSheet(editor.project, emptySheet()));
  draw('planimeter', A, B, C, D);
  mark('hole', [300, 300], [400, 300], [400, 400]);
  editor.cancelTool();
  expectFigure(figures()[0], 1200);
  editor.showSheet(editor.project.sheets[1].id);
  editor.undo();
  expect(editor.sheet.id).toBe(id);
  click([300, 400]);
  editor.tool.finish();
  expectFigure(figures()[0], 1100);
});

test('a random walk of drawing, dropping, undo and redo can always be undone to its start and redone', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const { editor, click } = scaledEditor();
    const { below, pick } = mutator(seed);
    const start = editor.project;
    const tap = () => editor.toolName !== 'select' && click([below(1000), below(800)]);
    const steps = [
      tap,
      tap,
      tap,
      () => editor.setTool(pick(['ruler', 'planimeter', 'hole', 'crop', 'circle', 'select'])),
      () => editor.tool.finish(),
      () => editor.tool.busy && editor.tool.back(),
      () => editor.cancelTool(),
      () => !editor.tool.busy && remove(editor),
      () => editor.undo(),
      () => editor.redo(),
    ];
    for (let i = 0; i < 80; i++) pick(steps)();
    editor.setTool('select');
    while (editor.canRedo) editor.redo();
    const end = editor.project;
    expect(parseProject(end)).toEqual(end);
    while (editor.canUndo) editor.undo();
    expect(editor.project, `seed ${seed}`).toEqual(start);
    while (editor.canRedo) editor.redo();
    expect(editor.project, `seed ${seed}`).toEqual(end);
  }
});

test('a click or a construction past a limit is refused with its reason, and the project still opens', async () => {
  const measurements = Array.from({ length: LIMITS.measurements }, (_, i) => line(`${i}`));
  const { editor, mark, click, notices, construct, fill } = scaledEditor({ measurements });
  const full = editor.project;
  mark('ruler', C);
  expect(notices()).toBe('A sheet holds at most 10,000 measurements.');
  await construct('polar');
  click(C);
  fill('90', '5');
  editor.tool.finish();
  expect(notices()).toMatch(/at most 10,000/);
  expect(() => commands.addMeasurement(editor, line('more'))).toThrow(/at most 10,000/);
  expect(editor.project).toBe(full);
});

test('limits hold for vertices, sheets and values that the format cannot hold', () => {
  const { editor, notices } = scaledEditor();
  const points = Array.from({ length: LIMITS.vertices + 1 }, (_, i) => [i, 0]);
  expect(editor.edit({ ...editor.sheet, measurements: [{ ...line('a'), points }] })).toBe(false);
  expect(notices()).toMatch(/the limit is 100000/);
  const sheets = Array.from({ length: LIMITS.sheets + 1 }, emptySheet);
  expect(editor.editProject({ ...editor.project, sheets })).toBe(false);
  expect(editor.edit({ ...editor.sheet, crop: [A, B, [NaN, 0]] })).toBe(false);
  expect(editor.canUndo).toBe(false);
});

test('every change is announced without being asked for', () => {
  const { editor, click } = scaledEditor();
  for (const change of [
    () => editor.setTool('distance'),
    () => click(A),
    () => click(B),
    () => editor.tool.input.onType('4'),
    () => editor.tool.input.unit.choose('cm'),
    () => editor.configure({ snap: false }),
    () => editor.notices.show({ topic: 'file', text: 'Hello' }),
    () => editor.select({ list: 'distances', id: 'scale' }),
    () => (editor.dragging = true),
  ]) {
    const { revision } = editor.changes;
    change();
    expect(editor.changes.revision, String(change)).toBeGreaterThan(revision);
  }
});

test('only the user’s own edits are unsaved work, until they are saved or undone', () => {
  const { editor, draw } = scaledEditor();
  commands.addMeasurement(editor, line('page'));
  editor.chooseUnits('ft');
  expect(editor.hasUnsavedWork).toBe(false);
  draw('ruler', C, D);
  expect(editor.hasUnsavedWork).toBe(true);
  editor.undo();
  expect(editor.hasUnsavedWork).toBe(false);
  editor.redo();
  commands.removeMeasurement(editor, 'page');
  expect(editor.hasUnsavedWork).toBe(true);
  editor.markSaved(editor.project);
  expect(editor.hasUnsavedWork).toBe(false);
});
