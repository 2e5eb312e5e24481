import { expect, test } from 'vitest';
import { splitArea } from '../../src/editor/areas/area-steps.js';
import { movePoint } from '../../src/project/points.js';
import { SCALE, scaledEditor } from '../support/editor.js';
import { planAt } from '../support/pictures.js';
import { box } from '../support/scenes.js';

async function withDeed() {
  const user = scaledEditor();
  await user.construct('traverse');
  user.click([200, 600]);
  user.fill('N 40\nE 60\nS 40\nW 60');
  user.editor.tool.finish();
  return {
    ...user,
    change: (changes) => user.editor.edit({ ...user.editor.sheet, ...changes }),
    points: () => user.editor.sheet.measurements[0].points.flat().map(Math.round),
  };
}

test('a deed keeps its size and its point of beginning when the picture gets another scale', async () => {
  const { editor, change, figures, points, draw } = await withDeed();
  draw('length', [100, 100], [300, 100]);
  // A scale is often replaced by deleting the old one first.
  change({ distances: [] });
  change({ distances: [{ ...SCALE, meters: 160 }] });
  expect(figures().map(({ value }) => value)).toEqual([expect.closeTo(2400, 2), expect.closeTo(40, 4)]);
  expect(points()).toEqual([200, 600, 200, 400, 500, 400, 500, 600]);
  editor.undo();
  editor.undo();
  expect(points()).toEqual([200, 600, 200, 200, 800, 200, 800, 600]);
});

test('it stays as it lies on the picture when pins place that', async () => {
  const { change, figures, points } = await withDeed();
  const ground = planAt([8.54, 47.37], 0.2, 40);
  const pinAt = (pixel) => ({ id: pixel.join(), pixel, lngLat: ground(pixel), enabled: true });
  change({ distances: [], pins: [pinAt([0, 0]), pinAt([1000, 800])] });
  expect(figures()[0].value).toBeCloseTo(2400, 1);
  expect(points()).toEqual([200, 600, 200, 400, 500, 400, 500, 600]);
});

test('a corner that is moved by hand stays moved', async () => {
  const { editor, change, figures } = await withDeed();
  const corner = { list: 'measurements', id: editor.sheet.measurements[0].id, ring: 0, index: 2 };
  editor.edit(movePoint(editor.sheet, corner, { space: 'image', point: [500, 200], sigma: 1 }));
  expect(figures()[0].value).toBeCloseTo(1800, 2);
  change({ distances: [{ ...SCALE, meters: 120 }] });
  expect(figures()[0].value).toBeCloseTo(1800, 2);
});

test('the parts of a deed that is split keep their own sizes', async () => {
  const { editor, change, figures } = await withDeed();
  const cut = [100, 700].map((y) => ({ space: 'image', point: [350, y], sigma: 1 }));
  splitArea(editor, editor.sheet.measurements[0], cut, { title: 'type.area' });
  const parts = [expect.closeTo(1800, 1), expect.closeTo(600, 1)];
  expect(figures().map(({ value }) => value)).toEqual(parts);
  change({ distances: [{ ...SCALE, meters: 160 }] });
  expect(figures().map(({ value }) => value)).toEqual(parts);
});

test('a hole in a deed keeps its size and its place in it', async () => {
  const { editor, change, figures } = await withDeed();
  const [deed] = editor.sheet.measurements;
  change({ measurements: [{ ...deed, holes: [box(600, 300, 100)], accuracies: undefined }] });
  change({ distances: [{ ...SCALE, meters: 160 }] });
  expect(figures()[0].value).toBeCloseTo(2300, 1);
  expect(editor.sheet.measurements[0].holes[0][0].map(Math.round)).toEqual([400, 450]);
});

test('a traverse asks what the decimals of its bearings are, only where that is open', async () => {
  const user = scaledEditor();
  await user.construct('traverse');
  user.click([200, 600]);
  const question = () => user.editor.tool.form.fields.find(({ label }) => /decimals/.test(label));
  user.fill('N 40.5 E 10');
  expect(question()).toBeUndefined();
  user.fill('N44.3000E 10');
  expect(user.editor.tool.previews).toEqual([]);
  question().set('dms');
  const [[x0, y0], [x1, y1]] = user.editor.tool.previews[0].points;
  expect((Math.atan2(x1 - x0, y0 - y1) * 180) / Math.PI).toBeCloseTo(44.5, 3);
});
