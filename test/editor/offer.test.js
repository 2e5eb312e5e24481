import { describe, expect, test } from 'vitest';
import { verdictCard } from '../../src/ui/panel/verdict.js';
import { editorWith, SCALE } from '../support/editor.js';

const SQUARE = [
  [100, 100],
  [200, 100],
  [200, 200],
  [100, 200],
];
const offered = ({ editor }) => editor.tools.filter((tool) => editor.offers(tool)).map(({ name }) => name);
const buttons = ({ editor }) => editor.toolActions.map(({ label }) => label);

function userWith(settings, sheet) {
  const user = editorWith(sheet);
  user.editor.configure(settings);
  return user;
}

describe('a list of tools', () => {
  test('takes plain and released names', () => {
    expect(offered(userWith({ tools: 'scale, planimeter' }))).toEqual(['select', 'distance', 'planimeter']);
  });

  test('limits the buttons beside a prompt', () => {
    const user = userWith({ tools: 'scale area' });
    expect(buttons(user)).toEqual(['Set the scale']);
    user.editor.setTool('area');
    expect([user.editor.toolName, buttons(user)]).toEqual(['planimeter', []]);
  });

  test.each([
    [undefined, 'Room, Area or Length'],
    ['scale area', 'Area'],
    ['count', 'a tool'],
  ])('%s is what the prompt names', (tools, names) => {
    expect(userWith({ tools }, { distances: [SCALE] }).editor.tool.prompt).toBe(
      `Ready to measure. Choose ${names}.`,
    );
  });

  test.each([
    [undefined, /with Scale.*with Pin/],
    ['scale area', /^First, give the picture a scale/],
    ['count', /^This picture has no scale/],
  ])('%s is all that the verdict names', (tools, step) => {
    expect(verdictCard(userWith({ tools }).editor).values).toContainEqual(expect.stringMatching(step));
  });

  test('puts down a tool that it no longer holds', () => {
    const { editor } = userWith({});
    editor.setTool('pin');
    editor.configure({ tools: 'area' });
    expect(editor.toolName).toBe('select');
  });
});

test('a tool goes with the part that it needs', () => {
  const all = offered(userWith({}));
  const lost = (hide) => all.filter((name) => !offered(userWith({ hide })).includes(name));
  expect(lost('map')).toEqual(expect.arrayContaining(['pin', 'place']));
  expect(lost('panel')).toContain('construct');
  expect([lost('open'), lost('save')]).toEqual([['replace'], []]);
});

describe('a locked calibration', () => {
  test('leaves measuring and its undo open', () => {
    const user = userWith({ lockCalibration: true }, { distances: [SCALE] });
    expect(user.draw('area', ...SQUARE).value).toBeCloseTo(100, 6);
    while (user.editor.canUndo) user.editor.undo();
    expect(user.figures()).toEqual([]);
  });

  test.each([{ distances: [] }, { model: 'affine' }, { crop: SQUARE }])('refuses the edit %j', (changes) => {
    const { editor, events } = userWith({ lockCalibration: true }, { distances: [SCALE] });
    const { project } = editor;
    expect(editor.edit({ ...editor.sheet, ...changes })).toBe(false);
    expect(editor.project).toBe(project);
    expect(events.at(-1)).toMatchObject({ type: 'measure-error', code: 'calibration-locked' });
  });

  test('can be set by code, and the user cannot undo that', () => {
    const { editor } = userWith({ lockCalibration: true });
    editor.apply({ ...editor.project, sheets: [{ ...editor.sheet, distances: [SCALE] }] });
    editor.undo();
    expect([editor.canUndo, editor.survey.scaled]).toEqual([false, true]);
  });

  test('asks for no scale, and keeps its tools down', () => {
    const user = userWith({ lockCalibration: true });
    user.editor.setTool('scale');
    expect([user.editor.toolName, buttons(user)]).toEqual(['select', []]);
    expect(user.editor.tool.prompt).toMatch(/has no scale/);
  });
});

describe('a notice', () => {
  test('of a tool goes with the next step or its undo', () => {
    const user = userWith({}, { distances: [SCALE] });
    user.draw('area', ...SQUARE);
    user.editor.notices.show({ topic: 'tool', text: 'What was cut off is now Room 2.' });
    user.editor.undo();
    expect(user.editor.notices.list).toEqual([]);
  });

  test('shows only while it holds', () => {
    const { editor } = userWith({});
    editor.notices.show({ topic: 'file', text: 'It has no scale.', holds: () => !editor.survey.scaled });
    expect(editor.notices.list).toHaveLength(1);
    editor.edit({ ...editor.sheet, distances: [SCALE] });
    expect(editor.notices.list).toEqual([]);
  });
});
