import { describe, expect, test } from 'vitest';
import { regroup } from '../../src/editor/shape-edits.js';
import { editorWith, scaledEditor, spotOnMap } from '../support/editor.js';

const [A, B, C, D] = [
  [200, 200],
  [600, 200],
  [600, 500],
  [200, 500],
];

describe('what was undone has no say in later results:', () => {
  test('an arc, in what Backspace takes', () => {
    const { editor, mark, click, press } = scaledEditor();
    mark('ruler', A);
    press('Arc');
    click([300, 195], [400, 200]);
    const count = editor.tool.draft.shape.points.length;
    editor.undo();
    for (let i = 1; i < count; i++) click([200 + 20 * i, 400]);
    editor.tool.back();
    expect(editor.tool.draft.shape.points).toHaveLength(count - 1);
  });

  test('half an arc, in the next shape', () => {
    const { editor, mark, click, press } = scaledEditor();
    mark('ruler', A);
    press('Arc');
    click([400, 100]);
    while (editor.canUndo) editor.undo();
    click(C, D);
    expect(editor.tool.draft.shape.points).toEqual([C, D]);
  });

  test('a first point, in how later edits are undone', () => {
    const { editor, mark } = scaledEditor();
    mark('ruler', A);
    editor.undo();
    for (const name of ['one', 'two']) editor.edit({ ...editor.sheet, name });
    editor.setTool('select');
    editor.undo();
    expect(editor.sheet.name).toBe('one');
  });

  test('a group, in the group of the next shape', () => {
    const { editor, draw } = scaledEditor();
    draw('planimeter', A, B, C);
    regroup(editor, editor.sheet.measurements, 'Carpet');
    editor.undo();
    draw('planimeter', A, C, D);
    expect(editor.sheet.measurements.map(({ group }) => group)).toEqual([undefined, undefined]);
  });
});

describe.each([
  ['cancelled', (editor) => editor.cancelTool()],
  ['undone', (editor) => editor.undo()],
])('a position that is still being converted is dropped when the work is %s:', (_, stop) => {
  const PROJECTED = 'EPSG:32632 465300 5247100';

  test('for a pin', async () => {
    const { editor, mark, click, answer } = editorWith();
    mark('pin', A);
    const converted = answer(PROJECTED);
    stop(editor);
    await converted;
    click(B);
    expect(editor.sheet.pins).toEqual([]);
  });

  test('for a construction', async () => {
    const { editor, construct, answer } = editorWith({ image: undefined });
    await construct('tapes');
    editor.tool.tap(spotOnMap([8.54, 47.37]));
    const { tool } = editor;
    const converted = answer(PROJECTED);
    stop(editor);
    await converted;
    expect(tool.form.hasAllPoints).toBe(false);
    expect(editor.tool.draft).toBeUndefined();
  });
});
