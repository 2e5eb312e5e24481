import { expect, test } from 'vitest';
import { statedScale } from '../../src/project/paper.js';
import { editorWith, scaledEditor } from '../support/editor.js';

const ENDS = [
  [100, 50],
  [864, 50],
];

function typing(text, user = editorWith()) {
  user.mark('distance', ...ENDS);
  user.editor.tool.input.onType(text);
  return user;
}

test('a bare 1375 is not taken as metres without asking, and the answer is remembered', () => {
  const user = typing('1375');
  const { editor } = user;
  expect(editor.tool.input.unit.value).toBe('m');
  expect(editor.tool.prompt).toBe('1.375 km; the picture is about 1.8 km wide.');
  user.answer('1375');
  user.answer('1375');
  expect(editor.sheet.distances).toEqual([]);
  expect(user.notices()).toMatch(/Which unit/);
  user.press('1375 cm (18 m wide)');
  expect(editor.sheet.distances).toMatchObject([{ meters: 13.75, unit: 'cm' }]);
  expect(user.notices()).toBe('');

  typing('1375', user);
  expect(editor.tool.input.unit.value).toBe('cm');
  expect(editor.tool.prompt).toBe('13.75 m; the picture is about 18 m wide.');
  user.answer('1375');
  expect(editor.sheet.distances).toHaveLength(2);
});

test.each([
  ['13.75', 13.75],
  ['1375 m', 1375],
  ['2.5 km', 2500],
  ['85', 85],
  ['45\' 1"', 13.7414],
])('%s is taken at once', (text, meters) => {
  const user = typing(text);
  user.answer(text);
  expect(user.editor.sheet.distances[0].meters).toBeCloseTo(meters, 9);
});

test('a unit that was chosen beside the field, or confirmed, is not asked about again', () => {
  const chosen = typing('1375');
  chosen.editor.tool.input.unit.choose('m');
  chosen.answer('1375');
  const confirmed = typing('1375');
  confirmed.answer('1375');
  confirmed.press('1375 m (1.8 km wide)');
  confirmed.click(...ENDS);
  confirmed.answer('1380');
  expect([chosen, confirmed].map(({ editor }) => editor.sheet.distances.map(({ meters }) => meters))).toEqual(
    [[1375], [1375, 1380]],
  );
});

test.each([
  ['contradicts the scale', scaledEditor, '7640', '7640 cm (100 m wide)'],
  ['makes a plan tiny', editorWith, '0.02', '0.02 km (26 m wide)'],
  ['has thousands', editorWith, '13 750', '13 750 mm (18 m wide)'],
])('it asks about a number that %s', (_, make, text, offer) => {
  const user = typing(text, make());
  user.answer(text);
  expect([...user.buttons().keys()]).toContain(offer);
});

test('it asks about a rectangle’s size too', () => {
  const user = editorWith({ image: { width: 1000, height: 800, kind: 'photo' } });
  user.mark('rectangle', [200, 200], [497, 200], [497, 410], [200, 410]);
  user.answer('297 x 210');
  user.press('297 x 210 mm (1 m wide)');
  expect(user.editor.sheet.rectangles).toMatchObject([{ width: 0.297, height: 0.21, unit: 'mm' }]);
});

test.each([
  ['45 ft', 'imperial', '45 ft'],
  ['45\'-1 1/2"', 'ft-in', '45\' 1 1/2"'],
  ['13.70', 'metric', '13.70 m'],
])('figures follow a first scale of %s, which is shown as it was typed', (text, units, shown) => {
  const user = typing(text);
  user.answer(text);
  const [distance] = user.editor.sheet.distances;
  expect(user.editor.i18n.givenLength(distance.meters, distance)).toBe(shown);
  typing('14 m', user).answer('14 m');
  expect(user.editor.units).toBe(units);
});

test.each([
  ['1/4" = 1\'-0"', 'ft-in'],
  ['1" = 20\'', 'imperial'],
  ['1:100', 'metric'],
])('figures follow a stated scale of %s', (text, units) => {
  const image = { width: 1000, height: 800, kind: 'plan', paper: 'drawn' };
  expect(editorWith({ image, scale: statedScale(image, text) }).editor.units).toBe(units);
});

test('the page’s units come before the scale’s, and the user’s stay with the project through undo', () => {
  const user = typing('45 ft');
  const { editor } = user;
  editor.configure({ units: 'metric' });
  user.answer('45 ft');
  expect(editor.units).toBe('metric');
  editor.chooseUnits('acres');
  editor.undo();
  expect(editor.sheet.distances).toEqual([]);

  const reloaded = editorWith().editor;
  reloaded.configure({ units: 'metric' });
  reloaded.load(editor.project);
  expect(reloaded.units).toBe('acres');
  reloaded.configure({ units: 'ha' });
  expect(reloaded.units).toBe('ha');
});

test('a user who may not edit chooses units without changing the project', () => {
  const { editor } = scaledEditor();
  const { project } = editor;
  editor.configure({ readonly: true });
  editor.chooseUnits('ft');
  expect(editor.units).toBe('ft');
  expect(editor.project).toBe(project);
});
