import { describe, expect, test } from 'vitest';
import { emptySheet } from '../../src/project/edits.js';
import { rectangle } from '../../src/geometry/box.js';
import { scaleOfRoom, withRoomScale } from '../../src/project/known-room.js';
import { surveyOf } from '../../src/project/survey.js';
import { parseRoomSize } from '../../src/units/parse-room-size.js';

const near = (...values) => values.map((value) => expect.closeTo(value, 6));

describe('a typed size', () => {
  test.each([
    ['3.10 x 4.40', [3.1, 4.4], 0.01, 'm'],
    ['3.10x4.40m', [3.1, 4.4], 0.01, 'm'],
    ['3,1 × 4,45 m', [3.1, 4.45], 0.01, 'm'],
    ['310 * 440 cm', [3.1, 4.4], 0.01, 'cm'],
    ['3.10m max x 4.40m (10\'2" x 14\'5")', [3.1, 4.4], 0.01, 'm'],
    ["12'6\" x 10'", [3.81, 3.048], 0.0254, 'ft-in'],
    ['10 X 12’-6”', [3.048, 3.81], 0.0254, 'ft-in'],
    ['12 by 10 ft', [3.6576, 3.048], 0.3048, 'ft'],
  ])('%s has two sides', (text, sides, step, unit) => {
    expect(parseRoomSize(text, { unit: 'm' })).toEqual({ sides: near(...sides), step: near(step)[0], unit });
  });

  test.each([
    ['14.2 m²', 'ft', 14.2],
    ['14.20m2', undefined, 14.2],
    ['14,2', 'm', 14.2],
    ['approx. 150 sq ft', 'm', 13.935456],
    ['150', 'ft', 13.935456],
  ])('%s is an area', (text, unit, area) => {
    expect(parseRoomSize(text, { unit }).area).toBeCloseTo(area, 6);
  });

  test.each([
    ['', 'unreadable'],
    ['3.1 m', 'unreadable'],
    ['3 x', 'unreadable'],
    ['0 x 4', 'unreadable'],
    ['3 x 4 x 2.5', 'unreadable'],
    ['310 x 440', 'missing-unit'],
    ['3 x 4 cubits', 'unknown-unit'],
  ])('"%s" is refused', (text, code) => {
    expect(() => parseRoomSize(text, { unit: 'm' })).toThrow(expect.objectContaining({ code }));
  });
});

describe('the scale from a room', () => {
  // A pixel is 1 cm.
  const ROOM = rectangle(100, 100, 410, 540);

  function scaled(points, text) {
    const scale = scaleOfRoom({ points, accuracies: points.map(() => 0.5) }, parseRoomSize(text));
    const image = { width: 1000, height: 800, kind: 'plan' };
    const { calibration } = surveyOf(withRoomScale({ ...emptySheet(), image }, scale));
    const tenMeters = calibration.length([
      [0, 0],
      [1000, 0],
    ]);
    return { ...tenMeters, calibration, check: scale.check };
  }

  test('takes the sides in either order, on a turned plan too', () => {
    const turned = ROOM.map(([x, y]) => [0.8 * x - 0.6 * y + 400, 0.6 * x + 0.8 * y]);
    for (const [points, text] of [
      [ROOM, '3.10 x 4.40 m'],
      [turned, '4.40 x 3.10 m'],
    ]) {
      const { value, check, calibration } = scaled(points, text);
      expect([value, check.agrees, calibration.model]).toEqual([...near(10), true, 'similarity']);
    }
  });

  test.each(['3.20 x 4.50 m', '14.4 m2', '3 x 4 m', '14 m2'])(
    'has a margin that covers centre lines and rounding: %s',
    (text) => {
      const { value, margin } = scaled(ROOM, text);
      expect(Math.abs(value - 10)).toBeLessThan(margin);
      expect(margin).toBeLessThan(1.5);
    },
  );

  test('reads a side with or without an alcove, whichever fits, and less surely', () => {
    const alcove = rectangle(410, 200, 470, 300);
    const points = ROOM.toSpliced(2, 0, ...alcove);
    for (const text of ['3.10 x 4.40 m', '3.70 x 4.40 m']) {
      const { value, margin } = scaled(points, text);
      expect(value).toBeCloseTo(10, 6);
      expect(margin).toBeGreaterThan(scaled(ROOM, '3.10 x 4.40 m').margin);
    }
  });

  test('says when the sides disagree, covers both, and counts as unchecked', () => {
    const { value, margin, check, calibration } = scaled(ROOM, '3.10 x 5.28 m');
    expect([check, calibration.checked]).toEqual([{ agrees: false, difference: near(0.2)[0] }, false]);
    expect([value - margin < 10, value + margin > 12]).toEqual([true, true]);
  });
});
