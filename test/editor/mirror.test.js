import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as commands from '../../src/editor/commands.js';
import { report } from '../../src/editor/reports.js';
import { emptySheet, withoutSheet, withSheet } from '../../src/project/edits.js';
import { finishedOf } from '../../src/project/record.js';
import { surveyOf } from '../../src/project/survey.js';
import { SCALE, scaledEditor } from '../support/editor.js';

/** Keeps a list from the three events alone, as the manual's recipe does. `react` is a second listener. */
function mirrored(react) {
  const user = scaledEditor();
  const mirror = new Map();
  user.events.push = (event) => {
    const { type, sheetId, measurement, id = measurement?.id } = event;
    const key = `${sheetId} ${id}`;
    // It comes first, so that the mirror would hear the newer change before the older one.
    react?.(user.editor, event);
    if (type === 'measure-add') expect(mirror.has(key), 'it is added once').toBe(false);
    if (type === 'measure-add' || (type === 'measure-update' && mirror.has(key)))
      mirror.set(key, measurement);
    if (type === 'measure-remove') mirror.delete(key);
  };
  return { user, mirror };
}

const listOf = ({ sheets }) =>
  new Map(
    sheets.flatMap((sheet) =>
      finishedOf(sheet).map((shape) => [`${sheet.id} ${shape.id}`, report(surveyOf(sheet), shape)]),
    ),
  );

const pixel = fc.tuple(fc.integer({ min: 0, max: 999 }), fc.integer({ min: 0, max: 799 }));
const pick = (list, n, then) => list.length && then(list[n % list.length]);
const shapesOf = ({ project }) => project.sheets.flatMap(({ measurements }) => measurements);
const TOOLS = ['select', 'ruler', 'planimeter', 'point', 'count', 'circle', 'box', 'hole', 'angle'];

const EDITS = {
  tool: ({ editor }, n) => pick(TOOLS, n, (name) => editor.setTool(name)),
  click: (user, _, [a]) => user.click(a),
  clicks: (user, _, points) => user.click(...points),
  outline: (user, _, points) => user.mark('planimeter', ...points),
  finish: ({ editor }) => editor.tool.busy && editor.tool.finish(),
  back: ({ editor }) => editor.tool.busy && editor.tool.back(),
  cancel: ({ editor }) => editor.tool.busy && editor.cancelTool(),
  undo: ({ editor }) => editor.undo(),
  redo: ({ editor }) => editor.redo(),
  add: ({ editor }, n, points) =>
    commands.addMeasurement(editor, { type: 'area', space: 'image', points: points.slice(n % 2) }),
  addOnMap: ({ editor }, n) =>
    commands.addMeasurement(editor, { type: 'point', space: 'world', points: [[8, n % 80]] }),
  update: ({ editor }, n) =>
    pick(shapesOf(editor), n, ({ id }) => commands.updateMeasurement(editor, id, { data: n })),
  remove: ({ editor }, n) => pick(shapesOf(editor), n, ({ id }) => commands.removeMeasurement(editor, id)),
  clear: ({ editor }) => commands.clearMeasurements(editor),
  reset: ({ editor }) => commands.resetMeasurements(editor, []),
  scale: ({ editor }, n) => commands.addDistance(editor, { ...SCALE, meters: 70 + (n % 20) }),
  rescale: ({ editor }, n) =>
    pick(editor.sheet.distances, n, ({ id }) =>
      commands.updateReference(editor, id, { meters: 1 + (n % 99) }),
    ),
  unscale: ({ editor }, n) =>
    pick(editor.sheet.distances, n, ({ id }) => commands.removeReference(editor, id)),
  pin: ({ editor }, _, [a]) =>
    editor.sheet.pins.length || commands.addPin(editor, { pixel: a, lngLat: [8, 47] }),
  dragScale({ editor }, n) {
    editor.dragging = true;
    for (const x of [700, 800 + (n % 99)])
      editor.edit({ ...editor.sheet, distances: [{ ...SCALE, to: [x, 30] }] });
    editor.dragging = false;
  },
  copySheet({ editor }) {
    editor.endDraft();
    editor.editProject(withSheet(editor.project, { ...editor.sheet, id: emptySheet().id }));
  },
  showSheet: ({ editor }, n) => pick(editor.project.sheets, n, ({ id }) => editor.showSheet(id)),
  removeSheet: ({ editor }, n) =>
    editor.project.sheets.length > 1 &&
    pick(editor.project.sheets, n, ({ id }) => editor.editProject(withoutSheet(editor.project, id))),
  load({ editor }, n) {
    const project = structuredClone(editor.project);
    project.sheets[0].measurements.splice(n % 3, 1);
    commands.setProject(editor, { ...project, name: `Job ${n}` });
  },
};

const edits = fc.array(
  fc.tuple(
    fc.constantFrom(...Object.keys(EDITS)),
    fc.nat(1000),
    fc.array(pixel, { minLength: 3, maxLength: 3 }),
  ),
  { minLength: 15, maxLength: 40 },
);

function tagNew(editor, { type, sheetId, measurement }) {
  if (type === 'measure-add' && sheetId === editor.sheet.id && editor.shape(measurement.id))
    commands.updateMeasurement(editor, measurement.id, { data: 'tagged' });
}

test.each([
  ['', undefined],
  [', also where a listener edits', tagNew],
])('a list that is kept from events alone equals the measurements after every edit%s', (_, react) => {
  let compared = 0;
  const holds = fc.property(edits, (steps) => {
    const { user, mirror } = mirrored(react);
    for (const [name, n, points] of steps) {
      EDITS[name](user, n, points);
      expect(mirror, name).toEqual(listOf(user.editor.project));
      compared += mirror.size;
    }
  });
  fc.assert(holds, { seed: 22, numRuns: 80 });
  expect(compared).toBeGreaterThan(1000);
});

test('a dragged reference tells each measurement’s new figure once, when the drag ends', () => {
  const user = scaledEditor();
  const { editor, events } = user;
  user.draw('ruler', [100, 100], [500, 400]);
  events.length = 0;
  EDITS.dragScale(user, 0);
  expect(events).toMatchObject([
    {
      type: 'measure-update',
      sheetId: editor.sheet.id,
      measurement: { value: expect.closeTo((500 * 80) / 700) },
    },
  ]);
});

test('a project that takes the place of another tells only what differs', () => {
  const { editor, events } = scaledEditor();
  const [, id] = [1, 2].map((x) =>
    commands.addMeasurement(editor, { type: 'point', space: 'image', points: [[x, 0]] }),
  );
  const project = structuredClone(editor.project);
  project.sheets[0].measurements.pop();
  events.length = 0;
  commands.setProject(editor, project);
  expect(events).toMatchObject([{ type: 'measure-remove', id }]);
});
