import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { remove } from '../../src/editor/remove.js';
import { movedShape } from '../../src/project/plane-shapes.js';
import { changeShapes, recolor, regroup } from '../../src/editor/shape-edits.js';
import { distanceOfArea } from '../../src/project/known-area.js';
import { recordOf, recordsOf } from '../../src/project/record.js';
import { sumOf } from '../../src/project/totals.js';
import { formatVolume } from '../../src/units/format.js';
import { readArea } from '../../src/units/parse-area.js';
import { readPitch } from '../../src/units/parse-pitch.js';
import { editorWith, scaledEditor, spotAt, spotOnMap } from '../support/editor.js';
import { metersBetween, travel } from '../support/pictures.js';

const SQUARE = [
  [100, 100],
  [200, 100],
  [200, 200],
  [100, 200],
];
const rounded = (points) => points.map((point) => point.map((value) => Number(value.toFixed(3))));

describe('a rectangle', () => {
  test('takes two corners', () => {
    const user = scaledEditor();
    user.mark('box', [100, 100], [400, 300]);
    expect(rounded(user.editor.sheet.measurements[0].points)).toEqual([
      [100, 100],
      [400, 100],
      [400, 300],
      [100, 300],
    ]);
  });

  test('turned, takes a side and its depth', () => {
    const user = scaledEditor();
    user.editor.setTool('box');
    user.press('Turned');
    user.click([100, 100], [400, 500], [20, 160]);
    expect(user.figures()[0].value).toBeCloseTo(50 * 10, 3);
  });

  test('on the map, runs east and north, and has the margin that two clicks earn', () => {
    const user = editorWith({ image: null });
    user.editor.setTool('box');
    for (const corner of [[8, 60], travel(travel([8, 60], 90, 30), 0, 20)])
      user.editor.tool.tap(spotOnMap(corner));
    expect(user.figures()[0].value).toBeCloseTo(600, 1);
    // Its width and its depth are each the difference of two clicks of 10 cm.
    expect(user.figures()[0].margin).toBeCloseTo(1.96 * 0.1 * Math.SQRT2 * Math.hypot(30, 20), 1);
  });
});

describe('while drawing', () => {
  test('an arc is a true one, can close the outline, and Backspace takes all of it', () => {
    const user = scaledEditor();
    const { editor } = user;
    user.mark('planimeter', [100, 300], [300, 300]);
    editor.tool.press('o', false);
    user.click([400, 400], [300, 500]);
    editor.tool.back();
    expect(editor.sheet.measurements[0].points).toHaveLength(2);
    editor.tool.press('o', false);
    user.click([200, 200], [101, 301]);
    expect(editor.tool.busy).toBe(false);
    expect(user.figures()[0].value / (50 * Math.PI)).toBeCloseTo(1, 3);
  });

  test('a typed length goes towards the pointer, squared where that is meant, or sets the last side', () => {
    const user = scaledEditor();
    const { editor } = user;
    user.mark('ruler', [100, 100]);
    editor.tool.press('3', false);
    expect(() => user.answer('30')).toThrow(/First point/);
    editor.tool.hover(spotAt([250, 105]));
    user.answer('30');
    user.click([401, 200]);
    user.press('Type a length');
    user.answer('4000 cm');
    expect(rounded(editor.sheet.measurements[0].points)).toEqual([
      [100, 100],
      [400, 100],
      [400, 500],
    ]);
  });
});

describe('several shapes', () => {
  function three() {
    const user = scaledEditor();
    for (const shift of [0, 200, 400]) user.draw('planimeter', ...SQUARE.map(([x, y]) => [x + shift, y]));
    user.editor.setTool('select');
    return { user, editor: user.editor, shapes: () => user.editor.sheet.measurements };
  }

  test('share their group’s colour, which new ones join', () => {
    const { user, editor, shapes } = three();
    regroup(editor, shapes().slice(1), 'Carpet');
    recolor(editor, [shapes()[1]], '#112233');
    user.draw('planimeter', ...SQUARE);
    expect(shapes().map(({ group, color }) => group === 'Carpet' && color === '#112233')).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  test('are duplicated and deleted in one step, but for those that are locked', () => {
    const { editor, shapes } = three();
    editor.tool.press('a', true);
    editor.tool.press('d', true);
    expect(shapes().map(({ name }) => name)).toEqual([1, 2, 3, 4, 5, 6].map((number) => `Area ${number}`));
    expect(editor.tool.pointerMode).toBe('move-selection');
    changeShapes(editor, [shapes()[3]], { editable: false });
    remove(editor);
    expect(shapes()).toHaveLength(4);
    editor.undo();
    expect(shapes()).toHaveLength(6);
  });

  test('keep their true size when moved far across the map', () => {
    const { editor } = three();
    const line = { space: 'world', points: [[8, 10], travel([8, 10], 70, 500)] };
    expect(metersBetween(...movedShape(editor.survey, line, [8, 10], [100, 70]).points)).toBeCloseTo(500, 3);
  });

  test('have walls, volumes and slopes, each with its margin', () => {
    const { editor, shapes } = three();
    changeShapes(editor, shapes(), {
      height: { value: 2.5, accuracy: 0.1 },
      pitch: { value: readPitch('9:12').degrees },
    });
    const { volume, wallArea, slopedArea } = recordOf(editor.survey, shapes()[0]).quantities;
    const { margin } = editor.survey.read(shapes()[0]).figure;
    expect([volume, wallArea, slopedArea].map(({ value }) => Math.round(value))).toEqual([250, 100, 125]);
    expect(volume.margin).toBeCloseTo(Math.hypot(2.5 * margin, 100 * 0.196), 1);
    expect(slopedArea.margin).toBeCloseTo(1.25 * margin, 6);
    expect(sumOf(recordsOf(editor.sheet), 'volume').margin).toBeCloseTo(3 * volume.margin, 0);
    expect(formatVolume(0.3048 ** 3 * 100, { units: 'ft-in', margin: 0.05 })).toBe('100.0 ± 1.8 ft³');
  });
});

test('a known area gives the scale, unchecked and no surer than such a figure is', () => {
  const user = editorWith();
  user.draw('planimeter', ...SQUARE);
  const { squareMeters, step } = readArea('25 m²', 'ft2');
  user.editor.edit({
    ...user.editor.sheet,
    distances: [distanceOfArea(user.editor.sheet.measurements[0], squareMeters, step)],
  });
  const { value, margin } = user.draw('ruler', [0, 0], [400, 0]);
  expect(value).toBeCloseTo(20, 6);
  expect(margin / value).toBeGreaterThan(0.02);
  expect(user.editor.survey.calibration.checked).toBe(false);
});

describe('typed', () => {
  test.each([
    ['6:12', 26.565],
    ['6/12', 26.565],
    ['1 in 4', 14.036],
    ['30°', 30],
    ['22,5 deg', 22.5],
    ['100 %', 45],
  ])('%s is a pitch', (text, degrees) => expect(readPitch(text).degrees).toBeCloseTo(degrees, 3));
  test.each(['30', '6:0', '0:0', '90°', '-5°', ''])('"%s" is no pitch', (text) =>
    expect(() => readPitch(text)).toThrow(/pitch|steeper/),
  );
  test.each([
    ['24,5 m²', 24.5],
    ['1 000 sq. ft.', 92.903],
    ['0.5 acres', 2023.428],
    ['12', 12],
  ])('%s is an area', (text, area) => expect(readArea(text, 'm2').squareMeters).toBeCloseTo(area, 3));
  test('any text is read or refused by name', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0129.,:/ °%m²sqft') });
    const check = (read) => (typed) => {
      try {
        return Object.values(read(typed, 'm2')).every(
          (value) => typeof value === 'string' || Number.isFinite(value),
        );
      } catch (error) {
        return error.name === 'UnitError';
      }
    };
    for (const read of [readPitch, readArea])
      fc.assert(fc.property(text, check(read)), { seed: 3, numRuns: 2000 });
  });
});
