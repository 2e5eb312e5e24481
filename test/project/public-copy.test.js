import { expect, test } from 'vitest';
import { setProject } from '../../src/editor/commands.js';
import { emptyProject, emptySheet } from '../../src/project/edits.js';
import { EmbeddedFile } from '../../src/project/embedded-file.js';
import { filesOf } from '../../src/project/files.js';
import { publicCopyOf } from '../../src/project/public-copy.js';
import { editorWith } from '../support/editor.js';

const file = new EmbeddedFile(new Uint8Array(6000).fill(7), 'application/pdf');

function editorWithPages() {
  const { editor } = editorWith();
  const sheet = (page) => ({ ...emptySheet(), image: { file, page, width: 9, height: 9, kind: 'plan' } });
  editor.apply({ ...emptyProject(), sheets: [1, 2, 3].map(sheet) });
  return editor;
}
const viaJson = (value) => JSON.parse(JSON.stringify(value));

test('JSON holds a shared file once, while every sheet has its whole URL', () => {
  const copy = publicCopyOf(editorWithPages().project);
  for (const value of [copy, { ...copy, name: 'Spread' }, { nested: copy }])
    expect(JSON.stringify(value).length).toBeLessThan(1.2 * file.dataUrl.length);
  const last = copy.sheets[2];
  for (const sheet of [last, { ...last }, viaJson(last), structuredClone(copy).sheets[2]])
    expect(sheet.image.src).toBe(file.dataUrl);
});

test.each([
  ['itself', (copy) => copy],
  ['a spread', (copy) => ({ ...copy, sheets: copy.sheets.map((sheet) => ({ ...sheet })) })],
  ['a clone', structuredClone],
  ['its JSON', viaJson],
])('the copy can be set back as %s, which keeps the history', (_, pass) => {
  const [editor, other] = [editorWithPages(), editorWith().editor];
  const { project } = editor;
  for (const target of [editor, other]) setProject(target, pass(publicCopyOf(project)));
  expect([editor.project === project, editor.canUndo]).toEqual([true, true]);
  expect([other.project, filesOf(other.project).length]).toEqual([project, 1]);
});

test('the other sheets keep their picture when a page removes the first, before or after JSON', () => {
  const editor = editorWithPages();
  const [copy, parsed] = [publicCopyOf(editor.project), viaJson(publicCopyOf(editor.project))];
  for (const { sheets } of [copy, parsed]) sheets.shift();
  expect(viaJson(copy).sheets[0].image.src).toBe(file.dataUrl);
  setProject(editor, parsed);
  expect(editor.project.sheets.map(({ image }) => image.file)).toEqual([file, file]);
});

test.each([
  (copy) => (copy.name = 'Changed'),
  (copy) => (copy.sheets[1].image.page = 9),
  (copy) => copy.sheets.pop(),
])('readers share one copy until it is changed by %s, and that one can still be set', (change) => {
  const editor = editorWithPages();
  const copy = publicCopyOf(editor.project);
  const before = structuredClone(copy);
  expect(publicCopyOf(editor.project)).toBe(copy);
  change(copy);
  expect(publicCopyOf(editor.project)).toEqual(before);
  expect(publicCopyOf(editor.project)).toBe(publicCopyOf(editor.project));
  setProject(editor, copy);
  expect(publicCopyOf(editor.project)).toEqual(copy);
});
