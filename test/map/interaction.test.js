import { describe, expect, test } from 'vitest';
import { Probe } from '../../src/map/input/hits.js';
import { editorWith, scaledEditor } from '../support/editor.js';
import { flatMap, near, paneFor } from '../support/pane.js';

const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];
const area = (id, points, more) => ({
  id,
  type: 'area',
  name: id,
  color: '#000000',
  space: 'image',
  points,
  ...more,
});
const FLAT = area('flat', box(100, 100, 700, 600), { holes: [box(500, 400, 600, 500)] });
const ROOM = area('room', box(200, 200, 400, 300));

function plan() {
  const user = scaledEditor({ measurements: [ROOM, FLAT] });
  return {
    ...user,
    pane: paneFor(user.editor),
    told: () => user.events.splice(0).map(({ type }) => type.replace('measure-', '')),
  };
}

describe('a probe', () => {
  const { pane } = plan();
  const probe = (point) => new Probe(pane.screen, pane.scene.items, point, 10);

  test('finds a vertex within its reach, also of a hole', () => {
    expect(probe([606, 407]).vertex().ref).toEqual({ list: 'measurements', id: 'flat', ring: 1, index: 1 });
    expect(probe([608, 407]).vertex()).toBeUndefined();
  });

  test('finds the foot on a side, and the index that a point there would get', () => {
    for (const [point, foot, index] of [
      [[300, 195], [300, 200], 1],
      [[404, 250], [400, 250], 2],
      [[197, 260], [200, 260], 4],
    ]) {
      const { at, ref } = probe(point).edge(pane.projector);
      expect([pane.screen.project(at), ref.id, ref.index]).toEqual([near(foot), 'room', index]);
    }
  });

  test('finds the smallest area around a point, but not in a hole', () => {
    const ids = [
      [300, 250],
      [300, 450],
      [550, 450],
      [800, 250],
    ].map((point) => probe(point).inside()?.ref.id);
    expect(ids).toEqual(['room', 'flat', undefined, undefined]);
  });
});

describe('picking', () => {
  const pick = (point, pointer, options) => plan().pane.picker.pick({ point, ...pointer }, options).image;

  test('snaps to a vertex before an edge, and to neither with Alt', () => {
    expect(pick([205, 202], {}, { snap: 'all' }).point).toEqual([200, 200]);
    expect(pick([300, 203], {}, { snap: 'all' }).point).toEqual(near([300, 200]));
    expect(pick([205, 202], { alt: true }, { snap: 'all' }).point).toEqual(near([205, 202]));
  });

  test('lets a finger snap far only where that is little on the ground, and hardly under the magnifier', () => {
    const snaps = (user, offset, magnified) =>
      !!paneFor(user.editor).picker.pick(
        { point: [200 - offset, 200], touch: true },
        { snap: 'all', magnified },
      ).snapped;
    const [unscaled, scaled] = [editorWith({ measurements: [ROOM] }), plan()];
    expect([snaps(unscaled, 12), snaps(scaled, 5), snaps(scaled, 3)]).toEqual([true, false, true]);
    expect([snaps(unscaled, 4, true), snaps(unscaled, 2, true)]).toEqual([false, true]);
  });

  test('keeps to multiples of 45° with Shift', () => {
    const anchor = { space: 'image', point: [800, 100] };
    expect(pick([900, 110], { shift: true }, { anchor }).point).toEqual(near([900, 100]));
    expect(pick([900, 220], { shift: true }, { anchor }).point).toEqual(near([910, 210]));
  });

  test('gives a finger four times the error of a mouse, unless the magnifier guides it', () => {
    const sigmas = [[{}], [{ touch: true }], [{ touch: true }, { magnified: true }]].map(
      (how) => pick([850, 700], ...how).sigma,
    );
    expect(sigmas).toEqual([1, 4, 1]);
  });
});

describe('with no tool in hand', () => {
  test('a dragged vertex keeps its offset from the pointer, and the drag is one step', () => {
    const { editor, pane, told } = plan();
    pane.drag([403, 304], [420, 320], [453, 354]);
    expect(editor.shape('room').points[2]).toEqual(near([450, 350]));
    expect(told()).toEqual(['start', 'update', 'update', 'end']);
    editor.undo();
    expect([editor.shape('room'), editor.canUndo]).toEqual([ROOM, false]);
  });

  test('a click selects, and one on the side of the selection adds a point', () => {
    const { editor, pane, told } = plan();
    pane.drag([300, 250]);
    pane.drag([300, 302]);
    expect(editor.selectedShape.points).toEqual(near(ROOM.points.toSpliced(3, 0, [300, 300])));
    expect(told()).toEqual(['start', 'update', 'end']);
  });

  test('Move carries all selected shapes', () => {
    const { editor, pane, press, told } = plan();
    editor.selectShapes(['room', 'flat']);
    press('Move');
    pane.drag([800, 700], [830, 740]);
    expect(editor.shape('room').points).toEqual(near(box(230, 240, 430, 340)));
    expect(editor.shape('flat').holes).toEqual(near([box(530, 440, 630, 540)]));
    expect(told()).toEqual(['start', 'start', 'update', 'update', 'end', 'end']);
  });
});

test('a tool drags only its own kind of point', () => {
  for (const [tool, end] of [
    ['ruler', [900, 30]],
    ['check', [900, 30]],
    ['distance', [950, 60]],
  ]) {
    const { editor, pane } = plan();
    editor.setTool(tool);
    pane.drag([900, 30], [950, 60]);
    expect(editor.sheet.distances[0].to, tool).toEqual(near(end));
  }
});

test('Place by hand moves the picture, and turns and scales it by a corner', () => {
  const { editor } = editorWith({ rough: { center: [0, 0], metersPerPixel: 0.1, rotation: 0 } });
  const pane = paneFor(editor, flatMap([0, 0], 18));
  const onScreen = (pixel) => pane.screen.project(pane.projector.toMap('image', pixel));
  const expectAt = (pixel, point) =>
    expect(onScreen(pixel)).toEqual(point.map((part) => expect.closeTo(part, 1)));
  editor.setTool('place');
  pane.drag([5, 5], [50, 50]);
  expect(editor.canUndo).toBe(false);
  pane.drag([450, 350], [480, 330]);
  expectAt([500, 400], [530, 380]);
  pane.drag(onScreen([1000, 0]), [600, 700]);
  expectAt([500, 400], [530, 380]);
  expectAt([1000, 0], [600, 700]);
});
