import { describe, expect, test } from 'vitest';
import { roomArea } from '../../src/drawing.js';
import { describeProof, describeUnmatched } from '../../src/editor/drawing/describe-proof.js';
import { readAndScale } from '../../src/editor/drawing/proved-scale.js';
import { ShownDrawing } from '../../src/editor/drawing/shown-drawing.js';
import { readIntoNew } from '../../src/formats/read/read.js';
import { drawingSourceOf } from '../support/drawing-source.js';
import { editorWith, spotAt } from '../support/editor.js';
import { scaleViewport } from '../support/pdfs.js';
import { areaOf, planPdf, ROOMS } from '../support/plan-pdf.js';

/** An editor that has read a generated plan. The worker's methods run on this thread. */
async function opened(options, sheet) {
  const { bytes, toPixel } = await planPdf(options);
  const { project } = await readIntoNew([{ name: 'plan.pdf', bytes }], { unit: 'none' });
  const user = editorWith({ ...project.sheets[0], ...sheet });
  const { editor } = user;
  editor.pictures.drawing = new ShownDrawing(editor.changes, await drawingSourceOf(editor.sheet.image));
  await readAndScale(editor, editor.drawing, () => true);
  const lengthOf = (...points) => user.draw('ruler', ...points.map(toPixel)).value;
  return {
    ...user,
    toPixel,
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

  test('says so when a click on a line is taken as one end only', async () => {
    const user = await opened({ hasText: false });
    user.editor.setTool('distance');
    user.editor.tool.tap(spotAt(user.toPixel([2, 0.3]), { snapped: 'edge' }));
    expect(user.editor.tool.prompt).toMatch(/No dimension line was recognised/);
    user.editor.cancelTool();
    user.editor.tool.tap(spotAt(user.toPixel([0.3, 0.3]), { snapped: 'corner' }));
    expect(user.editor.tool.prompt).toBe('Mark its other end.');
  });
});

describe('a search for rooms', () => {
  const metersPerPixel = (75 * 0.0254) / 72;

  test('takes no annotation for a wall', async () => {
    // A black bar across the living room, in points from the bottom left of the page.
    const bar = {
      Type: 'Annot',
      Subtype: 'Square',
      Rect: [355, 80, 365, 330],
      C: [0, 0, 0],
      IC: [0, 0, 0],
      F: 4,
    };
    const { editor, toPixel } = await opened({ entries: { Annots: [bar] } });
    const { readings, best } = await editor.drawing.roomAt({ point: toPixel([5.5, 4]), metersPerPixel });
    expect(roomArea(readings[best], metersPerPixel)).toBeCloseTo(areaOf(ROOMS.LIVING), 1);
  });

  test('stops in the worker when it is cancelled', async () => {
    const [{ editor }, control, shares] = [await opened(), new AbortController(), []];
    const onProgress = (share) => shares.push(share) && control.abort();
    await expect(
      editor.drawing.allRooms(metersPerPixel, { signal: control.signal, onProgress }),
    ).rejects.toThrow(/abort/i);
    expect(Math.max(...shares)).toBeLessThan(0.5);
  });
});
