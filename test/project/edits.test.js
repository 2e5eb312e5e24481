import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyProject, withSheet, withSheetsAdded } from '../../src/project/edits.js';
import { History } from '../../src/project/history.js';
import { parseProject } from '../../src/project/parse.js';
import { insertPoint, movePoint, removePoint, ringsOf } from '../../src/project/points.js';
import { recordOf } from '../../src/project/record.js';
import { surveyOf } from '../../src/project/survey.js';
import { sumOf } from '../../src/project/totals.js';

const fixture = () => parseProject(readFileSync('test/fixtures/version-1.measure.json', 'utf8'));
const line = (id, ...points) => ({ id, type: 'length', name: '', color: '#000000', space: 'image', points });

test('any run of point edits keeps the project valid, and undo walks back through every state', () => {
  const step = fc.record({
    edit: fc.constantFrom(insertPoint, movePoint, removePoint),
    ring: fc.nat(),
    index: fc.nat(),
    point: fc.tuple(fc.nat(1000), fc.nat(800)),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
      let history = new History(fixture());
      const states = [];
      for (const { edit, ring, index, point } of steps) {
        const [sheet] = history.present.sheets;
        const [shape] = sheet.measurements;
        if (shape.id !== 'hall') break;
        const rings = ringsOf(shape);
        const at = ring % rings.length;
        const target = { list: 'measurements', id: 'hall', ring: at, index: index % rings[at].length };
        states.push(JSON.stringify(history.present));
        history = history.pushed(
          withSheet(history.present, edit(sheet, target, { space: 'image', point, sigma: 2 })),
        );
        expect(parseProject(JSON.stringify(history.present))).toEqual(history.present);
      }
      for (const state of states.toReversed()) {
        history = history.undone();
        expect(JSON.stringify(history.present)).toBe(state);
      }
      expect(history.canUndo).toBe(false);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('the moves of one gesture are one step, and a new edit ends redo', () => {
  let history = new History(0);
  for (const state of [1, 2, 3]) history = history.pushed(state, 'drag');
  history = history.undone();
  expect([history.present, history.canUndo, history.canRedo]).toEqual([0, false, true]);
  history = history.pushed(9);
  expect(history.canRedo).toBe(false);
});

test('opening a project adds its sheets and overwrites none', () => {
  const { project } = withSheetsAdded(emptyProject(), fixture());
  expect(project).toEqual(fixture());
  expect(withSheetsAdded(project, fixture()).project).toEqual(fixture());
  const namesake = { ...fixture().sheets[0], name: 'Other' };
  const { sheets } = withSheetsAdded(project, { sheets: [namesake] }).project;
  expect(sheets.map(({ name }) => name)).toEqual(['Erdgeschoß', 'Sketch', 'Other']);
  expect(new Set(sheets.map(({ id }) => id)).size).toBe(3);
});

test('a measurement without a sound figure says why', () => {
  const [scaled, unscaled] = fixture().sheets;
  const obstacle = (sheet, shape) => surveyOf(sheet).read(shape).obstacle;
  expect(obstacle(unscaled, line('a', [0, 0], [9, 9]))).toBe('uncalibrated');
  expect(obstacle(scaled, line('a', [0, 0]))).toBe('unfinished');
  expect(obstacle(scaled, line('a', [0, 0], [800, 700]))).toBe('two-scales');
  expect(obstacle({ ...scaled, pins: [] }, { ...line('a', [0, 0], [9, 9]), type: 'bearing' })).toBe(
    'no-north',
  );
});

test('in a total the error of the scale adds up in full, and that of clicks in part', () => {
  const survey = surveyOf({ ...fixture().sheets[0], pins: [] });
  const lines = [0, 1, 2, 3].map((i) => line(`${i}`, [100, 100 + i], [500, 100 + i]));
  const total = sumOf(
    lines.map((shape) => recordOf(survey, shape)),
    'length',
  );
  // Two clicks of 0.1 m make each line and the 80 m tape; each line is half the tape.
  const clicks = 1.96 * 0.1 * Math.SQRT2;
  expect(total.value).toBeCloseTo(160, 6);
  expect(total.margin / Math.hypot(4 * (clicks / 2), 2 * clicks)).toBeCloseTo(1, 1);
});
