import { describe, expect, test, vi } from 'vitest';
import { loadPdfjs, openPdfDocument } from '../../src/cli/pdfjs.js';
import { readPdfDrawing } from '../../src/drawing/vectors/pdf.js';
import { describeProof, describeUnmatched } from '../../src/editor/drawing/describe-proof.js';
import { readAndScale } from '../../src/editor/drawing/proved-scale.js';
import { ShownDrawing } from '../../src/editor/drawing/shown-drawing.js';
import { readIntoNew } from '../../src/formats/read/read.js';
import { drawingApi } from '../../src/image/drawing-api.js';
import { editorWith, spotAt } from '../support/editor.js';
import { scaleViewport } from '../support/pdfs.js';
import { areaOf, planPdf, ROOMS } from '../support/plan-pdf.js';

const { OPS } = await loadPdfjs();

/** An editor that has read a generated plan. The worker's methods run on this thread. */
async function opened(options, sheet) {
  const { bytes, toPixel } = await planPdf(options);
  const { project } = await readIntoNew([{ name: 'plan.pdf', bytes }], { unit: 'none' });
  const user = editorWith({ ...project.sheets[0], ...sheet });
  const { editor } = user;
  const api = drawingApi();
  editor.pictures.drawing = new ShownDrawing(editor.changes, {
    image: editor.sheet.image,
    vectors: async () => readPdfDrawing(await openPdfDocument(new Uint8Array(bytes)), 1, OPS),
    startWorker: async () => ({ call: async (name, ...args) => api[name](...args) }),
  });
  await readAndScale(editor, editor.drawing, () => true);
  const click = async (...points) => {
    user.click(...points.map(toPixel));
    await new Promise((resolve) => setTimeout(resolve));
  };
  const lengthOf = (...points) => user.draw('ruler', ...points.map(toPixel)).value;
  return {
    ...user,
    toPixel,
    click,
    lengthOf,
    proof: () => describeProof(editor.sheet, editor.drawing.scale, editor.i18n),
  };
}

const blankUnit = (ratio) => ({ VP: [scaleViewport([0, 0, 595, 420], (ratio * 0.0254) / 72, ' ')] });

describe('the scale', () => {
  test('comes from the dimensions, whatever the note says, and undo takes it back', async () => {
    const user = await opened({ note: 'SCALE 1:50' });
    expect(user.proof()).toBe('1:75, from 11 dimensions. The note says 1:50, so this sheet was shrunk.');
    expect(user.editor.survey.calibration.checked).toBe(true);
    expect(user.editor.hasUnsavedWork).toBe(false);
    user.editor.undo();
    expect(user.editor.survey.scaled).toBe(false);
  });

  test('is not taken from a note alone, nor put over the user’s own', async () => {
    expect((await opened({ note: 'SCALE 1:50', hasText: false })).editor.survey.scaled).toBe(false);
    const own = { id: 'own', from: [0, 0], to: [100, 0], meters: 5, enabled: true };
    expect((await opened({}, { distances: [own] })).editor.sheet.distances).toEqual([own]);
  });

  test('replaces one that the file states wrongly', async () => {
    const user = await opened({ entries: { VP: [scaleViewport([0, 0, 595, 420], 0.01, 'm')] } });
    expect(user.lengthOf([0, 0], [10, 0])).toBeCloseTo(10, 2);
    expect(user.editor.survey.calibration.warnings).toEqual([]);
  });

  test('warns of a second note whose view was not found', async () => {
    const { editor } = await opened({ note: 'PLAN 1:75, DETAIL 1:20' });
    expect(describeUnmatched(editor.sheet, editor.drawing.scale, editor.i18n)).toMatch(/also names 1:20/);
  });

  test('answers a blank unit, and without dimensions asks what each answer would mean', async () => {
    const proved = await opened({ entries: blankUnit(75) });
    expect([proved.editor.sheet.scale.text, proved.notices()]).toEqual(['1:75', '']);
    const user = await opened({ entries: blankUnit(75), hasText: false });
    user.press('m: 1:75 (16 m wide)');
    expect(user.lengthOf([0, 0], [10, 0])).toBeCloseTo(10, 2);
  });

  test('takes one click on a dimension line and its number', async () => {
    const user = await opened({ hasText: false });
    user.editor.setTool('distance');
    user.editor.tool.tap(spotAt(user.toPixel([3, -1.4]), { snapped: 'edge' }));
    user.answer('10');
    expect(user.lengthOf([0, 0], [0, 7])).toBeCloseTo(7, 2);
  });
});

describe('the room tool', () => {
  const values = (user) => user.figures().map(({ value }) => Number(value.toFixed(1)));
  const rounded = (...boxes) => boxes.map((box) => Number(areaOf(box).toFixed(1)));

  test('previews a room, and a click makes it a named area of four corners', async () => {
    const user = await opened();
    const { editor } = user;
    editor.setTool('room');
    editor.tool.hover(spotAt(user.toPixel([2, 1.2])));
    await vi.waitFor(() => expect(editor.tool.previews).toMatchObject([{ name: 'KITCHEN' }]));
    expect(editor.sheet.measurements).toEqual([]);
    await user.click([2, 1.2]);
    const [{ value, margin }] = user.figures();
    expect(Math.abs(value - areaOf(ROOMS.KITCHEN))).toBeLessThan(margin);
    expect(editor.sheet.measurements).toMatchObject([
      { type: 'area', name: 'KITCHEN', points: { length: 4 } },
    ]);
    for (const point of [
      [2.5, 2.2],
      [2, 5],
      [3, 2.4],
    ])
      await user.click(point);
    expect([editor.sheet.measurements.length, editor.selectedShape.name]).toEqual([2, 'KITCHEN']);
  });

  test('joins a neighbour, steps back, and divides along a line', async () => {
    const user = await opened();
    user.editor.setTool('room');
    await user.click([2, 2.2]);
    user.press('Join');
    await user.click([2, 5]);
    expect(values(user)).toEqual(rounded([0.3, 0.3, 4.2, 6.7]));
    user.press('Smaller');
    await user.click([7, 3.5]);
    user.press('Divide');
    await user.click([4.35, 4]);
    await user.click([9.7, 4]);
    expect(values(user)).toEqual(rounded(ROOMS.KITCHEN, [4.35, 0.3, 9.7, 4]));
  });

  test('a Divide that was undone cuts no more, and redo brings it back', async () => {
    const user = await opened();
    const { editor } = user;
    editor.setTool('room');
    await user.click([7, 3.5]);
    user.press('Divide');
    await user.click([4.35, 4]);
    await user.click([9.7, 4]);
    editor.undo();
    expect(editor.tool.previews).toEqual([]);
    editor.redo();
    expect(editor.tool.previews).toHaveLength(1);
    editor.undo();
    editor.undo();
    await user.click([7, 3.5]);
    expect(values(user)).toEqual(rounded(ROOMS.LIVING));
  });

  test('a search adds nothing once it is cancelled, undone or left', async () => {
    const user = await opened();
    const { editor } = user;
    const before = editor.project;
    for (const stop of [() => editor.cancelTool(), () => editor.undo(), () => editor.setTool('ruler')]) {
      editor.setTool('room');
      editor.tool.tap(spotAt(user.toPixel([2, 2.2])));
      stop();
      await user.click();
      expect(editor.project, String(stop)).toBe(before);
      expect(editor.tool.prompt).not.toBe(editor.i18n.t('room.searching'));
    }
  });

  test('proposes all rooms that are left, and adds those not clicked away', async () => {
    const user = await opened();
    user.editor.setTool('room');
    await user.click([2, 2.2]);
    user.press('All rooms');
    await vi.waitFor(() => expect(user.editor.tool.previews).toHaveLength(2));
    await user.click([2, 5]);
    user.press('Add them');
    expect(values(user)).toEqual(rounded(ROOMS.KITCHEN, ROOMS.LIVING));
  });

  test('says so where there is no room, or no scale', async () => {
    const user = await opened();
    user.editor.setTool('room');
    await user.click([12.5, 8.6]);
    expect([user.notices(), user.figures()]).toEqual([expect.stringMatching(/No room/), []]);
    user.editor.undo();
    expect(user.editor.tool.prompt).toMatch(/set the scale first/);
  });
});
