import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { editorWith, scaledEditor } from '../support/editor.js';

describe('“I am here”', () => {
  /** `fix` has the device report a position so many metres north of where the user started. */
  function inTheField() {
    let report;
    vi.stubGlobal('isSecureContext', true);
    vi.stubGlobal('navigator', {
      geolocation: { watchPosition: (onFix) => (report = onFix), clearWatch() {} },
    });
    const user = editorWith();
    onTestFinished(() => {
      // Else the tool would go on averaging fixes after the test.
      user.editor.suspend();
      vi.unstubAllGlobals();
    });
    const fix = (north, later = 0) =>
      report({
        coords: { longitude: 8, latitude: 47 + north / 111_171, accuracy: 4 },
        timestamp: Date.now() + later,
      });
    user.mark('gps', [100, 100]);
    fix(0);
    user.click([140, 100]);
    return { ...user, fix, xs: () => user.editor.sheet.pins.map(({ pixel }) => pixel[0]) };
  }

  test('does not snap', () => {
    expect(inTheField().editor.tool.snapsOn('image')).toBe('nothing');
  });

  test('moves the last pin if the user has not moved, and Cancel puts it back', () => {
    const { editor, fix, xs, press } = inTheField();
    const [first] = editor.sheet.pins;
    fix(1);
    expect([xs(), editor.sheet.pins[0].id]).toEqual([[140], first.id]);
    press('Cancel');
    expect(editor.sheet.pins).toEqual([first]);
  });

  test('adds a pin after all once a stale first fix gives way', () => {
    const { fix, xs } = inTheField();
    for (const north of [0, 60, 60, 60]) fix(north);
    expect(xs()).toEqual([100, 140]);
  });

  test('adds a pin on a later visit to the same place', () => {
    const { fix, xs } = inTheField();
    fix(0, 3_600_000);
    expect(xs()).toEqual([100, 140]);
  });
});

test.each(['count', 'select'])('with %s in hand, a finished count takes more marks as one step', (tool) => {
  const { editor, draw, click, press, figures } = scaledEditor();
  const counts = () => figures().map(({ value }) => value);
  draw('count', [100, 100], [200, 100]);
  editor.setTool(tool);
  press('Count more of these');
  click([300, 100]);
  press('Cancel');
  expect(counts()).toEqual([2]);
  press('Count more of these');
  click([300, 100], [400, 100]);
  press('Finish');
  click([500, 100]);
  press('Finish');
  expect(counts()).toEqual([4, 1]);
  editor.undo();
  editor.undo();
  expect(counts()).toEqual([2]);
});
