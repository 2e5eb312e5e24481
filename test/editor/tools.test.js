import { afterEach, expect, test, vi } from 'vitest';
import { changed, withItem } from '../../src/project/edits.js';
import { editorWith, scaledEditor, spotAt, spotOnMap } from '../support/editor.js';
import { metersBetween, travel } from '../support/pictures.js';
import { expectFigure, ground, PINS } from '../support/workbench.js';

afterEach(() => vi.unstubAllGlobals());

test('angle, bearing, circle and count', () => {
  const { draw } = editorWith({ pins: PINS.map((pin, i) => ({ ...pin, id: `${i}`, enabled: true })) });
  expectFigure(draw('angle', [800, 600], [300, 600], [700, 200]), 45);
  expectFigure(draw('bearing', [200, 750], [800, 750]), 115);
  expectFigure(draw('circle', [300, 300], [500, 300]), Math.PI * 400);
  expect(draw('count', [850, 250], [850, 350], [850, 450])).toEqual({ value: 3, margin: 0 });
  expect(scaledEditor().draw('bearing', [200, 700], [800, 700])).toBeUndefined();
});

test('a dimension is graded against the fit and can be added', () => {
  const { editor, mark, click, answer, press } = scaledEditor();
  mark('check', [300, 150], [300, 650]);
  answer('55');
  expect(editor.tool.prompt).toMatch(/does not check out/);
  click([300, 400], [310, 400]);
  answer('1.05 m');
  expect(editor.tool.prompt).toMatch(/^Too rough to tell/);
  click([700, 150], [700, 650]);
  answer('50');
  expect(editor.tool.prompt).toMatch(/^Too rounded to tell/);
  press('It is exact');
  expect(editor.tool.prompt).toMatch(/It checks out/);
  expect(editor.sheet.distances).toHaveLength(1);
  press('Use it for the scale');
  expect(editor.survey.calibration.checked).toBe(true);
});

test('a detail has its own scale, from its enlargement or a known length inside it', () => {
  const { editor, draw, mark, answer, figures } = scaledEditor();
  draw('detail', [550, 400], [930, 730]);
  editor.edit(withItem(editor.sheet, 'details', changed(editor.sheet.details[0], { factor: 0.5 })));
  expectFigure(draw('ruler', [600, 600], [900, 600]), 15);
  expectFigure(draw('ruler', [220, 600], [520, 600]), 30);
  expect(draw('ruler', [300, 500], [800, 500])).toBeUndefined();
  mark('distance', [600, 680], [900, 680]);
  answer('6.00');
  expectFigure(figures()[0], 6);
  expectFigure(figures()[1], 30);
});

test('a crossed outline adds up its lobes', () => {
  expectFigure(scaledEditor().draw('planimeter', [200, 200], [800, 600], [800, 200], [200, 600]), 1200);
});

test('a double click with Pin in hand leaves no pin, no half of one and no step to undo', () => {
  const { editor, mark } = editorWith();
  const doubleClick = (spot) => [spot, { ...spot, repeated: true }].forEach((one) => editor.tool.tap(one));
  mark('pin');
  doubleClick(spotAt([50, 50]));
  expect(editor.tool.busy).toBe(false);
  mark('pin', [100, 100]);
  doubleClick(spotOnMap([8, 47]));
  expect([editor.sheet.pins, editor.tool.display.pendingPin.point]).toEqual([[], [100, 100]]);
  editor.tool.tap(spotOnMap(ground([100, 100])));
  expect(editor.sheet.pins).toMatchObject([{ pixel: [100, 100], lngLat: ground([100, 100]) }]);
  editor.undo();
  expect(editor.canUndo).toBe(false);
});

test('a GPS pin stays where its owner stood, and stops listening once they walk on', () => {
  const geolocation = { watchPosition: vi.fn(), clearWatch: vi.fn() };
  vi.stubGlobal('navigator', { geolocation });
  vi.stubGlobal('isSecureContext', true);
  const { editor, mark, notices } = editorWith();
  mark('gps', [100, 100]);
  const [[report]] = geolocation.watchPosition.mock.calls;
  const [stood, start] = [ground([100, 100]), Date.now()];
  for (let second = 0; second < 25 && !geolocation.clearWatch.mock.calls.length; second++) {
    const [longitude, latitude] = travel(stood, 60, 1.4 * Math.max(0, second - 5));
    report({ coords: { longitude, latitude, accuracy: 6 }, timestamp: start + 1000 * second });
  }
  expect(geolocation.clearWatch).toHaveBeenCalled();
  expect(metersBetween(editor.sheet.pins[0].lngLat, stood)).toBeLessThan(2);
  expect(notices()).toMatch(/You walked on/);
});
