import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import { refinePosition } from '../../src/map/refine-position.js';
import { Projector } from '../../src/map/scene/projector.js';
import { editorWith, scaledEditor } from '../support/editor.js';
import { flatMap, near, paneFor } from '../support/pane.js';
import { ground, PINS } from '../support/workbench.js';

const { WGS84 } = geographiclib.Geodesic;
const metersBetween = (a, b) => WGS84.Inverse(a[1], a[0], b[1], b[0]).s12;
const shape = (type, points, more) => ({
  id: type,
  type,
  name: type,
  color: '#000000',
  space: 'image',
  points,
  ...more,
});
const pins = PINS.map((pin, i) => ({ ...pin, id: `${i}`, enabled: true }));
const marksOf = ({ scene }, kind) => scene.marks.filter((mark) => mark.kind === kind);

describe('a scene', () => {
  test('puts the label of a U inside it, where its centroid is not', () => {
    const points = [
      [100, 100],
      [200, 100],
      [200, 500],
      [500, 500],
      [500, 100],
      [700, 100],
      [700, 600],
      [100, 600],
    ];
    const pane = paneFor(scaledEditor({ measurements: [shape('area', points)] }).editor);
    const label = pane.scene.marks.find(({ key }) => key === 'total area');
    expect(pane.screen.project(label.at)).toEqual([expect.closeTo(600), expect.closeTo(350, -1)]);
    expect(label.text()).toMatch(/^1,800/);
  });

  test('stretches a draft to the pointer, and labels its legs', () => {
    const { editor, mark } = scaledEditor();
    const pane = paneFor(editor);
    mark('ruler', [100, 100], [400, 100]);
    pane.move([400, 500]);
    const [path] = pane.scene.dynamicStrokes[0].paths;
    expect(path.map((at) => pane.screen.project(at))).toEqual(
      near([
        [100, 100],
        [400, 100],
        [400, 500],
      ]),
    );
    const sides = marksOf(pane, 'note').filter(({ key }) => key.startsWith('side'));
    expect(sides.map(({ text }) => parseFloat(text()))).toEqual([30, 40]);
    expect(editor.tool.draft.shape.points).toHaveLength(2);
  });

  test('leaves a hidden group out until it is selected, and then gives it handles', () => {
    const { editor } = editorWith({
      measurements: [
        shape(
          'length',
          [
            [0, 0],
            [9, 9],
          ],
          { group: 'Pipes' },
        ),
      ],
    });
    const pane = paneFor(editor);
    editor.configure({ hiddenGroups: ['Pipes'] });
    expect(pane.scene.items).toEqual([]);
    editor.selectShapes(['length']);
    expect([pane.scene.staticStrokes, marksOf(pane, 'handle').length]).toEqual([[], 2]);
  });

  test('dashes an outline that crosses itself, and does not fill it', () => {
    const { editor } = scaledEditor({
      measurements: [
        shape('area', [
          [0, 0],
          [99, 99],
          [99, 0],
          [0, 80],
        ]),
      ],
    });
    expect(paneFor(editor).itemOf({ list: 'measurements', id: 'area' })).toMatchObject({
      dashed: true,
      fill: undefined,
    });
  });

  test('shows half a pin on the map where the other pins put its pixel', () => {
    const { editor, mark } = editorWith({ pins });
    mark('pin', [300, 250]);
    const { at, text } = marksOf(paneFor(editor, flatMap(ground([500, 400]), 18)), 'pin').at(-1);
    expect(metersBetween(at, ground([300, 250]))).toBeLessThan(0.01);
    expect(text()).toBe('5');
  });
});

describe('a projector', () => {
  test('takes positions to the picture’s own pane and back', () => {
    const { projector, screen } = paneFor(editorWith({ pins }).editor);
    const at = projector.toMap('world', ground([320, 650]));
    expect(screen.project(at)).toEqual([expect.closeTo(320, 1), expect.closeTo(650, 1)]);
    expect(metersBetween(projector.fromMap('world', at), ground([320, 650]))).toBeLessThan(1e-3);
  });

  test('has no place for a position on a picture that is not pinned', () => {
    expect(
      paneFor(scaledEditor().editor).projector.path('world', [
        [8, 47],
        [8.001, 47],
      ]),
    ).toBeUndefined();
  });

  test('follows a geodesic of 9,000 km to a quarter of a pixel in view, and knows when that is too coarse', () => {
    const line = WGS84.InverseLine(47, 8, 37, -122);
    const { lon2, lat2 } = line.Position(0.37 * line.s13);
    const focus = { center: [lon2, lat2], metersPerPixel: 0.1 };
    const projector = new Projector('world', editorWith().editor.survey, undefined, focus);
    const { project } = flatMap(
      focus.center,
      Math.log2((40_075_017 * Math.cos((lat2 * Math.PI) / 180)) / 512 / 0.1),
    );
    const path = projector
      .path('world', [
        [8, 47],
        [-122, 37],
      ])
      .map(project);
    const next = path.findIndex(({ x }) => x < 500);
    const [a, b] = [path[next - 1], path[next]];
    expect(Math.abs(a.y + ((500 - a.x) / (b.x - a.x)) * (b.y - a.y) - 400)).toBeLessThan(0.25);
    // Chords that stray 2.5 cm are about 1 km long, so that precision all the way would take 9,000.
    expect(path.length).toBeLessThan(9000 / 2);
    expect([0.1, 0.01].map((metersPerPixel) => projector.suits({ ...focus, metersPerPixel }))).toEqual([
      true,
      false,
    ]);
  });
});

test('a position is refined on a sheared and curved projection, but not from far off', () => {
  const project = ([lng, lat]) => [1000 * lng + 300 * lat + 900 * lat ** 2, -800 * lat];
  const truth = [0.25, 0.125];
  expect(refinePosition([0.26, 0.11], project(truth), project, 1e-3)).toEqual(
    truth.map((part) => expect.closeTo(part, 4)),
  );
  expect(refinePosition([0.5, 0.5], project(truth), project, 1e-3)).toEqual([0.5, 0.5]);
});
