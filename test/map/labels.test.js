import { describe, expect, test } from 'vitest';
import { Ink } from '../../src/map/ink.js';
import { MarkLayout } from '../../src/map/mark-layout.js';
import { scaledEditor } from '../support/editor.js';
import { paneFor } from '../support/pane.js';

const CHARACTER = 7;
const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];
const shape = (id, points, type = 'area', sigma = 0.05) => ({
  id,
  type,
  name: id,
  color: '#000000',
  space: 'image',
  points,
  accuracies: points.map(() => sigma),
});

/** The labels of a plan with one pixel to a CSS pixel, by their shapes' ids, each with the box of its text. */
function labelsOf(measurements, { selected, pointer, ink, settings } = {}) {
  const { editor } = scaledEditor({ measurements });
  if (selected) editor.selectShapes([selected]);
  if (settings) editor.configure(settings);
  const { screen, scene, map } = paneFor(editor);
  map.isMoving = () => false;
  const surface = {
    widthOf: (line) => CHARACTER * line.length,
    inkAround: (point) => ink?.around(point, (same) => same),
  };
  const placed = new MarkLayout(screen, surface).layOut(scene.marks, pointer);
  return Object.fromEntries(
    placed
      .filter(({ mark }) => mark.key.startsWith('total'))
      .map(({ mark, point: [x, y], text, look }) => {
        const half = (CHARACTER / 2) * text.length * (look.includes('small') ? 10.5 / 12 : 1);
        return [mark.key.slice(6), { text, box: [x - half, y - 6, x + half, y + 6] }];
      }),
  );
}

const overlaps = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const holds = (outer, inner) => inner.every((edge, i) => (i < 2 ? edge >= outer[i] : edge <= outer[i]));
const ROOM = shape('room', box(200, 200, 400, 300));

describe('an area’s label', () => {
  test('is one figure, with its margin where that is wide or was asked for', () => {
    expect(labelsOf([ROOM]).room.text).toMatch(/^200(\.0)?\sm²$/);
    expect(labelsOf([ROOM], { settings: { margins: 'always' } }).room.text).toContain('±');
    expect(labelsOf([shape('room', ROOM.points, 'area', 5)]).room.text).toContain('±');
  });

  test('finds the one arm of an L that is wide enough', () => {
    const points = [
      [100, 100],
      [120, 100],
      [120, 480],
      [300, 480],
      [300, 500],
      [100, 500],
    ];
    expect(holds([100, 480, 300, 500], labelsOf([shape('hall', points)]).hall.box)).toBe(true);
  });

  test('is left out of a closet, and stands beside it once that is selected', () => {
    const closet = shape('closet', box(200, 200, 225, 240));
    expect(labelsOf([closet])).toEqual({});
    const { box: label } = labelsOf([closet], { selected: 'closet' }).closet;
    expect(overlaps(label, [200, 200, 225, 240])).toBe(false);
  });

  test('keeps out of a room that lies inside its own area', () => {
    const { flat } = labelsOf([ROOM, shape('flat', box(100, 100, 500, 400))]);
    const [x, y] = [(flat.box[0] + flat.box[2]) / 2, flat.box[1] + 6];
    expect(overlaps([x, y, x, y], [200, 200, 400, 300])).toBe(false);
  });

  test('keeps off the plan’s own text, a count’s mark and the point being placed', () => {
    const middle = [290, 242, 310, 258];
    const texts = [{ origin: [260, 257], direction: [1, 0], length: 80, size: 20 }];
    const ink = new Ink({ width: 1000, height: 800 }, { segments: [], texts });
    expect(overlaps(labelsOf([ROOM]).room.box, middle)).toBe(true);
    for (const { room } of [
      labelsOf([ROOM], { ink }),
      labelsOf([ROOM, shape('doors', [[300, 250]], 'count')]),
      labelsOf([ROOM], { selected: 'room', pointer: [300, 250] }),
    ])
      expect([overlaps(room.box, middle), holds([200, 200, 400, 300], room.box)]).toEqual([false, true]);
    expect(labelsOf([ROOM], { pointer: [300, 250] })).toEqual({});
  });
});
