import { describe, expect, test, vi } from 'vitest';
import { updateMeasurement } from '../../src/editor/commands.js';
import { movePoint } from '../../src/project/points.js';
import { recordOf } from '../../src/project/record.js';
import { editorWith, spotOnMap } from '../support/editor.js';
import { near, paneFor } from '../support/pane.js';
import { box, geodesicArea } from '../support/scenes.js';

/** A pixel is 1 cm. */
const SCALE = { id: 'scale', from: [0, 30], to: [1000, 30], meters: 10, enabled: true };
const area = (name, points, more) => ({
  id: name,
  name,
  type: 'area',
  space: 'image',
  color: '#2563eb',
  points,
  ...more,
});
const door = (from, to, more) => ({ kind: 'door', from, to, ...more });
const ROOM = area('Room', box(100, 100, 400, 300), { accuracies: [0.1, 0.2, 0.3, 0.4] });

/** An editor with the first shape selected. */
function opened(measurements, sheet) {
  const user = editorWith({ distances: [SCALE], measurements, ...sheet });
  const { editor } = user;
  if (measurements.length) editor.select({ list: 'measurements', id: measurements[0].id });
  const shapes = () => editor.sheet.measurements;
  return {
    ...user,
    shapes,
    values: () => user.figures().map(({ value }) => Number(value.toFixed(2))),
    skirting: (i = 0) => recordOf(editor.survey, shapes()[i]).quantities.netPerimeter?.value,
    async pickUp(tool) {
      editor.setTool(tool);
      await vi.waitFor(() => expect(editor.tool.prompt).not.toBe('One moment…'), 20_000);
    },
  };
}

const sigmaAt = ({ points, holes = [], accuracies }, [x, y]) =>
  accuracies[[points, ...holes].flat().findIndex((point) => Math.hypot(point[0] - x, point[1] - y) < 0.02)];

describe('subtract', () => {
  test('keeps each corner’s accuracy, and gives a crossing that of the worse side', async () => {
    const { pickUp, click, values, shapes, editor } = opened([
      ROOM,
      area('Shaft', box(400, 300, 200), { accuracies: [2, 2, 2, 2] }),
    ]);
    await pickUp('subtract');
    click([550, 450]);
    expect(values()).toEqual([11, 4]);
    expect(
      [
        [100, 100],
        [500, 100],
        [500, 300],
        [400, 300],
        [100, 400],
      ].map((point) => sigmaAt(shapes()[0], point)),
    ).toEqual([0.1, 0.2, 2, 2, 0.4]);
    editor.undo();
    expect(shapes()[0]).toBe(ROOM);
  });

  test('makes a hole of a circle, and no longer takes off a deduction that it cut out', async () => {
    const column = area(
      'Column',
      [
        [300, 250],
        [350, 250],
      ],
      { type: 'circle', deduct: true },
    );
    const { pickUp, click, values, shapes, notices } = opened([ROOM, column]);
    await pickUp('subtract');
    click([300, 250]);
    expect(values()[0]).toBeCloseTo(12 - Math.PI / 4, 1);
    expect(shapes()).toMatchObject([{ holes: { length: 1 } }, { excluded: true }]);
    expect(notices()).toMatch(/not taken off twice/);
  });

  test('keeps every part that is left', async () => {
    const { pickUp, click, values } = opened([ROOM, area('Path', box(200, 50, 100, 500))]);
    await pickUp('subtract');
    click([250, 500]);
    expect(values()).toEqual([6, 5, 3]);
  });

  test.each([
    [box(600, 100, 100), [650, 150], /do not overlap/],
    [box(50, 50, 600), [600, 600], /Nothing would be left/],
    [[0, 2, 1, 3].map((i) => box(450, 100, 200)[i]), [640, 200], /crosses itself/],
  ])('says why it cannot, case %#', async (points, spot, reason) => {
    const { pickUp, click, shapes, notices } = opened([ROOM, area('Other', points)]);
    await pickUp('subtract');
    click(spot);
    expect(notices()).toMatch(reason);
    expect(shapes()[0]).toBe(ROOM);
  });
});

describe('merge', () => {
  const BETWEEN = [door([500, 200], [500, 290]), door([510, 200], [510, 290])];
  const ROOMS = [
    { ...ROOM, openings: [BETWEEN[0], door([150, 100], [230, 100])] },
    area('Hall', box(510, 100, 200, 300), { openings: [BETWEEN[1], door([710, 200], [710, 300])] }),
  ];

  test('takes in the wall between two rooms, and drops the door in it', async () => {
    const { pickUp, click, values, skirting, notices } = opened(ROOMS);
    await pickUp('merge');
    click([600, 200]);
    expect(values()).toEqual([18.3]);
    expect(skirting()).toBeCloseTo(18.2 - 1.8, 2);
    expect(notices()).toMatch(/wall between them/);
  });

  test('keeps what is doubtful about the area that it takes in', async () => {
    const caveats = { drawingChanged: true, track: true, gaps: 2 };
    const { pickUp, click, shapes } = opened([ROOMS[0], { ...ROOMS[1], ...caveats }]);
    await pickUp('merge');
    click([600, 200]);
    expect(shapes()).toMatchObject([caveats]);
  });

  test('bridges no gap on a photo', async () => {
    const { pickUp, click, shapes, notices } = opened(ROOMS, {
      image: { width: 1000, height: 800, kind: 'photo' },
    });
    await pickUp('merge');
    click([600, 200]);
    expect([shapes().length, notices()]).toEqual([2, 'Those two do not touch.']);
  });

  test('counts shared ground once, on the map too', async () => {
    const field = (name, west) =>
      area(name, box(west, 47, 0.002), { space: 'world', accuracies: [1, 1, 1, 1] });
    const { pickUp, editor, figures, shapes } = opened([field('West', 8), field('East', 8.001)]);
    await pickUp('merge');
    editor.tool.tap(spotOnMap([8.0025, 47.001]));
    expect(figures()[0].value / geodesicArea(box(8, 47, 0.003, 0.002))).toBeCloseTo(1, 4);
    expect(new Set(shapes().flatMap(({ accuracies }) => accuracies))).toEqual(new Set([1]));
  });
});

test('split gives each part its share of a door, and the cut the accuracy of its clicks', async () => {
  const { pickUp, click, values, shapes, skirting } = opened([
    { ...ROOM, deduct: true, openings: [door([170, 100], [270, 100])] },
  ]);
  await pickUp('split');
  click([200, 150], [200, 350]);
  expect(values()).toEqual([9, 3]);
  expect([skirting(0), skirting(1)]).toEqual([expect.closeTo(12 - 0.7, 2), expect.closeTo(8 - 0.3, 2)]);
  expect(
    [
      [200, 100],
      [500, 100],
    ].map((point) => sigmaAt(shapes()[0], point)),
  ).toEqual([0.5, 0.2]);
  expect(shapes()[1].deduct).toBe(true);
});

describe('doors and windows', () => {
  const FOUND = { ...ROOM, openings: [door([150, 100], [240, 100], { found: true })] };

  test('are added to a traced area by two clicks near a side, then sized, changed and removed', async () => {
    const { pickUp, press, click, answer, shapes, skirting, editor } = opened([ROOM]);
    await pickUp('openings');
    press('Add a door');
    click([104, 95], [190, 108]);
    expect(shapes()[0].openings).toMatchObject([door([104, 100], [190, 100])]);
    expect(editor.tool.prompt).toMatch(/^Door: 86.* wide, and assumed to be 2\.05 m high/);
    press('Type its size');
    expect(() => answer('5')).toThrow(/wider than its wall/);
    answer('120 x 210 cm');
    expect(shapes()[0].openings).toMatchObject([
      door(near([100, 100]), near([220, 100]), { height: { value: 2.1 } }),
    ]);
    expect(skirting()).toBeCloseTo(12.8, 3);
    press('Make it a window');
    expect(skirting()).toBeUndefined();
    press('Done');
    click([150, 105]);
    press('Remove');
    expect(shapes()[0]).toEqual(ROOM);
  });

  test.each([
    [[300, 250], [380, 250], /on one side/],
    [[160, 100], [260, 100], /there already/],
  ])('are refused from %j to %j', async (from, to, reason) => {
    const { pickUp, press, click, shapes, notices } = opened([FOUND]);
    await pickUp('openings');
    press('Add a window');
    click(from, to);
    expect(notices()).toMatch(reason);
    expect(shapes()).toEqual([FOUND]);
  });

  test('of another room are chosen with one click', async () => {
    const { pickUp, press, click, shapes } = opened([area('Hall', box(600, 500, 200)), FOUND]);
    await pickUp('openings');
    click([200, 97]);
    press('Remove');
    expect(shapes()[1]).toEqual(ROOM);
  });

  test('count as checked after Done', async () => {
    const { pickUp, press, shapes } = opened([FOUND]);
    await pickUp('openings');
    press('Done');
    expect(shapes()[0].openings).toEqual([door([150, 100], [240, 100])]);
  });

  test('follow their wall, and lapse while it is gone', () => {
    const { editor, skirting } = opened([FOUND]);
    const moveCorners = (...corners) => {
      for (const [index, point] of corners)
        editor.edit(
          movePoint(
            editor.sheet,
            { list: 'measurements', id: 'Room', ring: 0, index },
            { space: 'image', point, sigma: 1 },
          ),
        );
    };
    moveCorners([0, [100, 20]], [1, [500, 20]]);
    expect(skirting()).toBeCloseTo(15.6 - 0.9, 3);
    moveCorners([0, [300, 20]], [3, [300, 400]]);
    expect(skirting()).toBeUndefined();
    moveCorners([0, [100, 100]], [3, [100, 400]], [1, [500, 100]]);
    expect(skirting()).toBeCloseTo(14 - 0.9, 3);
  });
});

describe('a rectangle of a typed size', () => {
  async function withSofa() {
    const user = opened([ROOM]);
    await user.pickUp('sized-box');
    expect(() => user.answer('sofa')).toThrow(/not a size/);
    user.answer('2.1 x 0.9');
    user.click([300, 250]);
    return { ...user, corners: () => user.shapes()[1].points };
  }
  const around = ([x, y], across, down) =>
    near([
      [x - across, y + down],
      [x + across, y + down],
      [x + across, y - down],
      [x - across, y - down],
    ]);

  test('is put down outside the totals, with an exact figure', async () => {
    const { shapes, corners, figures } = await withSofa();
    expect(corners()).toEqual(around([300, 250], 105, 45));
    expect(shapes()[1].excluded).toBe(true);
    expect(figures()[1]).toEqual({ value: expect.closeTo(1.89, 5), margin: 0 });
  });

  test('is dragged by its inside, and turned by a corner or a button', async () => {
    const { editor, corners, figures, press, shapes } = await withSofa();
    const pane = paneFor(editor);
    editor.select();
    pane.drag([300, 250], [330, 260], [400, 300]);
    expect(corners()).toEqual(around([400, 300], 105, 45));
    pane.drag([505, 255], [480, 220], [400, 150]);
    expect(corners()[2]).toEqual(near([400, 300 - Math.hypot(105, 45)]));
    expect(figures()[1].value).toBeCloseTo(1.89, 5);
    editor.undo();
    editor.select({ list: 'measurements', id: shapes()[1].id });
    press('Turn');
    expect(corners()[0]).toEqual(near([445, 405]));
  });

  test('keeps its size when the scale changes, and gives it up for other points', async () => {
    const { editor, corners, shapes } = await withSofa();
    editor.edit({ ...editor.sheet, distances: [{ ...SCALE, meters: 30 }] });
    expect(corners()).toEqual(around([300, 250], 35, 15));
    updateMeasurement(editor, shapes()[1].id, { size: [3, 1.2] });
    expect(corners()).toEqual(around([300, 250], 50, 20));
    updateMeasurement(editor, shapes()[1].id, { points: box(0, 0, 10) });
    expect([corners(), shapes()[1].size]).toEqual([box(0, 0, 10), undefined]);
  });
});
