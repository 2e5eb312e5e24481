import { expect, test } from 'vitest';
import { report } from '../../src/editor/reports.js';
import { distance } from '../../src/geodesy/inverse.js';
import { recordsOf } from '../../src/project/record.js';
import { sumOf } from '../../src/project/totals.js';
import { editorWith, spotOnMap } from '../support/editor.js';
import { measuredProject } from '../support/jobs.js';
import { ground } from '../support/workbench.js';

const reportsOf = ({ editor }) => editor.sheet.measurements.map((shape) => report(editor.survey, shape));

test('each click is one point and one step to undo, and needs no scale', () => {
  const user = editorWith();
  user.mark('point', [10, 20], [30, 40]);
  expect(reportsOf(user)).toMatchObject([
    { type: 'point', name: 'Point 1', points: [[10, 20]], value: null, margin: null, positions: null },
    { type: 'point', name: 'Point 2', points: [[30, 40]] },
  ]);
  expect(user.editor.selectedShape.name).toBe('Point 2');
  expect(recordsOf(user.editor.sheet).flatMap(({ caveats }) => caveats)).toEqual([]);
  user.editor.undo();
  expect(reportsOf(user)).toHaveLength(1);
});

test('on a placed picture, its margin holds the true position', () => {
  const user = editorWith({ pins: measuredProject().sheets[0].pins });
  user.mark('point', [700, 200]);
  const [{ positions, margin }] = reportsOf(user);
  expect(distance(positions[0], ground([700, 200]))).toBeLessThan(margin);
  expect(margin).toBeLessThan(1);
});

test('on the map, its margin includes the map’s own error', () => {
  const user = editorWith({ image: null });
  const beneath = { space: 'world', point: [8, 47], sigma: 0.01, source: { id: 'map', accuracy: 2 } };
  user.mark('point');
  user.editor.tool.tap(spotOnMap([8, 47], { beneath }));
  // For a circular normal error, the radii of 95 and 68 % are as the roots of their logarithms.
  expect(reportsOf(user)[0].margin).toBeCloseTo(2 * Math.sqrt(Math.log(0.05) / Math.log(0.32)), 1);
});

test('a point is no part of a count’s total', () => {
  const user = editorWith();
  user.draw('count', [1, 1], [100, 100]);
  user.mark('point', [50, 50]);
  expect(sumOf(recordsOf(user.editor.sheet), 'count')).toMatchObject({ value: 2, missing: 0 });
});
