import { expect, test } from 'vitest';
import { BackEndSaves } from '../../src/editor/back-end.js';
import * as commands from '../../src/editor/commands.js';
import { groupTotalsOf } from '../../src/editor/group-totals.js';
import { answerPrompt, promptOf } from '../../src/editor/prompt.js';
import { selectedIdsOf, selectIds } from '../../src/editor/selection.js';
import { describePageTool } from '../../src/editor/tools/from-page.js';
import { emptyProject, withSheet } from '../../src/project/edits.js';
import { EmbeddedFile } from '../../src/project/embedded-file.js';
import { editorWith, SCALE, scaledEditor } from '../support/editor.js';

const square = (id, side, more) => ({
  id,
  type: 'area',
  name: id,
  color: '#000000',
  space: 'image',
  points: [
    [0, 0],
    [side, 0],
    [side, side],
    [0, side],
  ],
  ...more,
});

test('a reference is changed and removed by its id, and forgets where its old value came from', () => {
  const { editor, figures } = editorWith({
    distances: [{ ...SCALE, printed: '80.00' }],
    measurements: [square('a', 100)],
  });
  commands.updateReference(editor, 'scale', { meters: 40 });
  expect(editor.sheet.distances).toEqual([{ ...SCALE, meters: 40 }]);
  expect(figures()[0].value).toBeCloseTo(25);
  const pin = commands.addPin(editor, { pixel: [1, 2], lngLat: [8, 47], time: 5 });
  commands.updateReference(editor, pin, { lngLat: [9, 47] });
  expect(editor.sheet.pins).toEqual([{ id: pin, pixel: [1, 2], lngLat: [9, 47], enabled: true }]);
  const { project } = editor;
  expect(() => commands.updateReference(editor, pin, { meters: 3 })).toThrow('at meters');
  expect(() => commands.removeReference(editor, 'a')).toThrow(
    'no pin or distance or rectangle with the id "a"',
  );
  expect(editor.project).toBe(project);
  commands.removeReference(editor, 'scale');
  expect(figures()).toEqual([undefined]);
});

test('totals add a group over all sheets, and say what they leave out', () => {
  const crossed = {
    points: [
      [0, 0],
      [90, 0],
      [0, 50],
      [50, 50],
    ],
  };
  const marks = { type: 'count', group: 'Oak' };
  const { editor } = scaledEditor({
    measurements: [
      square('a', 100),
      square('b', 50, { group: 'Oak' }),
      square('c', 9, marks),
      square('x', 0, crossed),
    ],
  });
  const add = (id, more) => editor.apply(withSheet(editor.project, { ...editor.sheet, id, ...more }));
  add('upstairs', { measurements: [square('d', 20, { group: 'oak' })] });
  add('unscaled', { distances: [], measurements: [square('e', 20, { group: 'Oak' })] });
  expect(groupTotalsOf(editor.project)).toMatchObject([
    {
      group: 'Oak',
      length: null,
      area: { value: expect.closeTo(29) },
      count: { value: 4 },
      missing: 1,
      unsure: 0,
    },
    { group: '', count: null, missing: 0, unsure: 1 },
  ]);
});

test('selecting by id shows the sheet, and clearing is one step that keeps the scale', () => {
  const { editor } = scaledEditor({ measurements: [square('a', 10), square('b', 20)] });
  editor.apply(withSheet(editor.project, { ...editor.sheet, id: 'other', measurements: [square('c', 5)] }));
  expect(() => selectIds(editor, ['a', 'c'])).toThrow('one sheet');
  selectIds(editor, ['c']);
  expect([editor.sheet.id, selectedIdsOf(editor)]).toEqual(['other', ['c']]);
  selectIds(editor, ['scale']);
  expect(selectedIdsOf(editor)).toEqual(['scale']);
  selectIds(editor, ['a', 'b']);
  expect(selectedIdsOf(editor)).toEqual(['a', 'b']);
  commands.clearMeasurements(editor);
  expect([editor.sheet.measurements, selectedIdsOf(editor), editor.survey.scaled]).toEqual([[], [], true]);
  editor.undo();
  expect(editor.sheet.measurements).toHaveLength(2);
});

test('a page reads the prompt, answers it and presses its buttons', async () => {
  const user = editorWith();
  const { editor } = user;
  await expect(answerPrompt(editor, '8 m')).rejects.toMatchObject({ code: 'not-asked' });
  user.mark('distance', [100, 30], [900, 30]);
  expect(promptOf(editor).input).toMatchObject({ name: 'length', unit: 'm' });
  await expect(answerPrompt(editor, 'wide')).rejects.toThrow('wide');
  await answerPrompt(editor, '80.00 m');
  user.mark('ruler', [0, 0], [300, 400]);
  const finish = promptOf(editor).actions.find(({ primary }) => primary);
  await finish.run();
  expect([editor.tool.busy, user.figures()[0].value]).toEqual([false, expect.closeTo(50)]);
  await expect(finish.run()).rejects.toMatchObject({ code: 'not-asked' });
});

test('a page’s tool draws with its own fields in one step, or only tells of clicks', () => {
  const user = scaledEditor();
  const { editor } = user;
  const clicks = [];
  for (const tool of [
    {
      name: 'x-oak',
      label: 'Oak',
      prompt: 'Outline it.',
      draws: { type: 'area', group: 'Wood', data: { sku: 7 } },
    },
    { name: 'x-lamp', label: 'Lamp', draws: { type: 'point', color: '#ff0000' } },
    { name: 'x-ask', label: 'Ask', onClick: (place) => clicks.push(place) },
  ])
    editor.addTool(describePageTool(tool));
  editor.setTool('x-oak');
  expect(editor.tool.prompt).toBe('Outline it.');
  expect(user.draw('x-oak', [0, 0], [100, 0], [0, 100]).value).toBeCloseTo(50);
  user.mark('x-lamp', [5, 5]);
  user.mark('x-ask', [7, 8]);
  expect(editor.sheet.measurements).toMatchObject([
    { name: 'Oak 1', group: 'Wood', data: { sku: 7 } },
    { name: 'Lamp 1', type: 'point', color: '#ff0000' },
  ]);
  expect(clicks).toEqual([{ pixel: [7, 8], position: null }]);
  editor.undo();
  editor.undo();
  expect(editor.sheet.measurements).toEqual([]);
});

test.each([
  [{ name: 'ruler' }, 'a name such as x-door'],
  [{ label: '' }, 'a label'],
  [{ key: 'F5' }, 'a single letter'],
  [{ draws: undefined }, 'either draws or onClick'],
  [{ draws: { type: 'blob' } }, 'at type'],
  [{ draws: { type: 'area', color: 'red' } }, '#2563eb'],
])('a tool with %o is refused when it is added', (fault, message) => {
  expect(() => describePageTool({ name: 'x-a', label: 'A', draws: { type: 'area' }, ...fault })).toThrow(
    message,
  );
});

/** An editor whose two sheets share a PDF, and a back end that notes what it gets. */
function withBackEnd() {
  const file = new EmbeddedFile(new Uint8Array([1, 2, 3]), 'application/pdf', 'plan.pdf');
  const { editor } = scaledEditor({ image: { file, width: 1000, height: 800, kind: 'plan' } });
  editor.apply(withSheet(editor.project, { ...editor.sheet, id: 'page 2' }));
  const [files, projects] = [[], []];
  const backEnd = {
    putFile: async (sent) => `/files/${files.push(sent)}`,
    putProject: async (project) => projects.push(project),
  };
  const saves = new BackEndSaves(editor);
  const save = (more) =>
    saves.save({ ...backEnd, ...more }, { project: editor.project, loads: editor.loads });
  return { editor, files, projects, save };
}

test('a back end gets each file once, and of saves that wait only the latest', async () => {
  const { editor, files, projects, save } = withBackEnd();
  await save();
  const saves = ['a', 'b', 'c'].map((name) => (editor.editProject({ ...editor.project, name }), save()));
  expect(editor.hasUnsavedWork).toBe(true);
  await Promise.all(saves);
  expect(files).toMatchObject([{ name: 'plan.pdf', type: 'application/pdf', size: 3 }]);
  expect(projects.map(({ name }) => name)).toEqual([undefined, 'c']);
  expect(projects[1].sheets.map(({ image }) => image.src)).toEqual(['/files/1', '/files/1']);
  expect(editor.hasUnsavedWork).toBe(false);
});

test('a failed save leaves the work unsaved, and another document does not displace one that waits', async () => {
  const { editor, files, projects, save } = withBackEnd();
  editor.editProject({ ...editor.project, name: 'first' });
  await expect(save({ putFile: () => Promise.reject(new Error('offline')) })).rejects.toThrow('offline');
  await expect(save({ putFile: async () => undefined })).rejects.toThrow('the file’s URL');
  await expect(save({ putProject: () => Promise.reject(new Error('full')) })).rejects.toThrow('full');
  expect(editor.hasUnsavedWork).toBe(true);
  const first = save();
  editor.load({ ...emptyProject(), name: 'second' });
  await Promise.all([first, save()]);
  expect([files.length, projects.map(({ name }) => name)]).toEqual([1, ['first', 'second']]);
});
