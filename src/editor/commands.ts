import type { GenericSchema, InferOutput } from 'valibot';
import type { Camera, Distance, Pin, Rectangle } from '../calibration/types.js';
import { withCamera } from '../project/camera.js';
import {
  changed,
  findItem,
  newId,
  withItem,
  withSheet,
  withoutItem,
  type ItemOf,
  type ListName,
} from '../project/edits.js';
import { LIMITS } from '../project/limits.js';
import { parsePart, parseProject, ProjectError } from '../project/parse.js';
import { isSameData } from '../project/plain-data.js';
import {
  cameraSchema,
  distanceSchema,
  measurementSchema,
  pinSchema,
  rectangleSchema,
} from '../project/schema.js';
import type { Measurement, Sheet } from '../project/types.js';
import type { Editor } from './editor.js';
import { nextColor, nextName } from './tools/shape-tool.js';

// What a page can do to the project in code. Its input is checked as a file's would be.

export type MeasurementChanges = Partial<Omit<Measurement, 'id'>>;
export type MeasurementInit = Pick<Measurement, 'type' | 'points' | 'space'> & Partial<Measurement>;

export function setProject(editor: Editor, document: unknown): void {
  const project = parseProject(document);
  // A framework may hand back what it has just heard; that must not end a drag or clear the history.
  if (isSameData(project, editor.project)) return;
  editor.pictures.allow(project);
  editor.load(project);
}

/** A caller's object may hold more than we store; only the schema's fields are taken. */
function known(entries: object, item: object): object {
  return Object.fromEntries(
    Object.entries(item ?? {}).filter(([key, value]) => key in entries && value != null),
  );
}

/** A project past a limit could not be opened again. */
function append<List extends ListName>(editor: Editor, list: List, item: ItemOf<List>): string {
  const most =
    list === 'pins' ? LIMITS.pins : list === 'measurements' ? LIMITS.measurements : LIMITS.references;
  if (editor.sheet[list].length >= most)
    throw new ProjectError('invalid-project', `A sheet holds at most ${most.toLocaleString('en')} ${list}.`);
  editor.edit(withItem(editor.sheet, list, item));
  return item.id;
}

const checked = <Schema extends GenericSchema & { entries: object }>(
  schema: Schema,
  given: object,
  what: string,
): InferOutput<Schema> => parsePart(schema, { ...known(schema.entries, given), id: newId() }, what);

export const addPin = (editor: Editor, pin: Pin): string =>
  append(editor, 'pins', checked(pinSchema, pin, 'pin'));

export const addDistance = (editor: Editor, distance: Distance): string =>
  append(editor, 'distances', checked(distanceSchema, distance, 'distance'));

export const addRectangle = (editor: Editor, rectangle: Rectangle): string =>
  append(editor, 'rectangles', checked(rectangleSchema, rectangle, 'rectangle'));

export function setCamera(editor: Editor, camera: Camera | null): void {
  editor.edit(
    withCamera(
      editor.sheet,
      camera ? parsePart(cameraSchema, known(cameraSchema.entries, camera), 'camera') : undefined,
    ),
  );
}

export function addMeasurement(editor: Editor, init: MeasurementInit): string {
  const shape = parsePart(
    measurementSchema,
    { id: newId(), color: nextColor(editor.sheet), ...known(measurementSchema.entries, init) },
    'measurement',
  );
  if (editor.shape(shape.id))
    throw new ProjectError('invalid-project', `There is a measurement with the id "${shape.id}" already.`);
  return append(editor, 'measurements', { ...shape, name: init.name ?? nextName(editor, shape.type) });
}

function find({ project, sheet: shown }: Editor, id: string): [Sheet, Measurement] {
  for (const sheet of [shown, ...project.sheets]) {
    const shape = findItem(sheet, 'measurements', id);
    if (shape) return [sheet, shape];
  }
  throw new ProjectError('unknown-id', `There is no measurement with the id "${id}".`);
}

export function updateMeasurement(editor: Editor, id: string, changes: MeasurementChanges): void {
  const [sheet, before] = find(editor, id);
  const moved = (['points', 'holes', 'space'] as const).some(
    (key) => key in changes && !isSameData(changes[key], before[key]),
  );
  // Accuracies belong to the clicks that made the points, holes to an area, and a profile to a length.
  const outdated = {
    ...(moved && { accuracies: undefined }),
    ...((changes.type ?? before.type) !== 'length' && { profile: undefined }),
    ...((changes.type ?? before.type) !== 'area' &&
      before.holes && { holes: undefined, accuracies: undefined }),
  };
  const after = parsePart(measurementSchema, changed(before, { ...outdated, ...changes, id }), 'measurement');
  if (!isSameData(after, before))
    editor.editProject(withSheet(editor.project, withItem(sheet, 'measurements', after)));
}

export function removeMeasurement(editor: Editor, id: string): void {
  editor.editProject(withSheet(editor.project, withoutItem(find(editor, id)[0], 'measurements', id)));
}
