import { expect, test, vi } from 'vitest';
import { emptySheet, withSheet } from '../../src/project/edits.js';
import { recordsOf } from '../../src/project/record.js';
import { copiesFor } from '../../src/revision/copy.js';
import { editorWith, SCALE, scaledEditor } from '../support/editor.js';
import { cornersOf } from '../support/revisions.js';

const image = { width: 2000, height: 1000, kind: 'plan' };
const finer = { ...emptySheet(), image, distances: [{ ...SCALE, meters: 32 }] };

function copyRoom(user, other) {
  user.editor.editProject(withSheet(user.editor.project, other));
  const figure = user.draw('area', ...cornersOf([400, 300, 500, 380]));
  user.editor.putToolDown();
  user.editor.selectShapes([user.editor.sheet.measurements[0].id]);
  user.press('Copy to another sheet');
  user.editor.showSheet(other.id);
  return figure;
}

test('a room is pasted at its true size, as one step, and is no surer than it was', async () => {
  const user = scaledEditor({ distances: [{ ...SCALE, accuracy: 2 }] });
  const original = copyRoom(user, finer);
  await user.press('Paste 1 shape');
  const [[left, top], , [right, bottom]] = user.editor.sheet.measurements[0].points;
  expect([right - left, bottom - top]).toEqual([expect.closeTo(250, 2), expect.closeTo(200, 2)]);
  const [{ value, margin }] = user.figures();
  expect(value).toBeCloseTo(80, 3);
  expect(margin / original.margin).toBeCloseTo(1, 1);
  expect(user.editor.tool.pointerMode).toBe('move-selection');
  user.editor.undo();
  expect(user.editor.project.sheets.map(({ measurements }) => measurements.length)).toEqual([1, 0]);
});

test.each([
  ['the other sheet', scaledEditor, { ...emptySheet(), image }],
  ['its own sheet', editorWith, finer],
])('nothing is pasted where %s has no scale', async (_, start, other) => {
  const user = start();
  copyRoom(user, other);
  user.editor.tool.press('v', true);
  await vi.waitFor(() => expect(user.notices()).toMatch(/Both sheets need a scale/));
  expect(user.editor.sheet.measurements).toEqual([]);
});

test('between sheets that are on the map, a shape keeps its place', () => {
  const pinned = (...pixels) =>
    [
      [8, 47],
      [8.001, 46.9995],
    ].map((lngLat, i) => ({ id: `${i}`, pixel: pixels[i], lngLat, enabled: true }));
  const line = {
    id: 'a',
    name: '',
    type: 'length',
    space: 'image',
    color: '#000000',
    points: [
      [100, 100],
      [900, 700],
    ],
  };
  const from = { ...emptySheet(), image, pins: pinned(...line.points), measurements: [line] };
  const to = { ...emptySheet(), image, pins: pinned([1500, 100], [1200, 500]) };
  const [{ points }] = copiesFor([line], from, to);
  expect(points.flat()).toEqual([1500, 100, 1200, 500].map((value) => expect.closeTo(value, 2)));
  const onMap = { ...emptySheet(), measurements: copiesFor([line], from, emptySheet()) };
  expect(onMap.measurements[0].points[0]).toEqual([expect.closeTo(8, 7), expect.closeTo(47, 7)]);
  expect(recordsOf(onMap)[0].figure.value).toBeCloseTo(recordsOf(from)[0].figure.value, 3);
});
