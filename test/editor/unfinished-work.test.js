import { expect, test, vi } from 'vitest';
import { scaledEditor } from '../support/editor.js';

async function withDeed() {
  const user = scaledEditor();
  await user.construct('traverse');
  user.click([200, 600]);
  user.fill('N 40\nE 60\nS 40\nW 60');
  user.editor.unfinished.sync();
  return user;
}

/** A new editor with the stored session of another, before the page has given it the project. */
function reloaded({ session }) {
  const user = scaledEditor();
  user.editor.session.values = JSON.parse(JSON.stringify(session.values));
  user.editor.unfinished.sync();
  return user;
}

test('a construction is resumed once its sheet is there, and only until it is added', async () => {
  const first = await withDeed();
  const { editor, press, figures } = reloaded(first.editor);
  editor.load(first.editor.project);
  editor.unfinished.sync();
  await vi.waitFor(() => expect(editor.tool.form?.title).toBe('Traverse'));
  editor.unfinished.sync();
  press('Add');
  expect(figures()[0].value).toBeCloseTo(2400, 1);
  editor.unfinished.sync();
  expect(editor.session.get('tool')).toBeUndefined();
});

test('typed text counts as unfinished until it is added or cancelled', async () => {
  for (const label of ['Add', 'Cancel']) {
    const { editor, press, construct, click } = await withDeed();
    editor.setTool('distance');
    expect(editor.unfinished.exists).toBe(true);
    await construct('traverse');
    click([200, 600]);
    press(label);
    expect(editor.unfinished.exists, label).toBe(false);
  }
});

test('stored input of another shape is ignored', async () => {
  const { editor } = await withDeed();
  const stored = editor.session.get('tool');
  editor.putToolDown();
  editor.session.values = { fields: { 'traverse courses': 7 }, tool: { ...stored, input: { marks: [[1]] } } };
  editor.unfinished.sync();
  await vi.waitFor(() => expect(editor.tool.form?.fields[0].value).toBe(''));
  expect(editor.tool.draft).toBeUndefined();
});
