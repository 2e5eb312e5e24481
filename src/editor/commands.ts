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
import { filesOf, SAME_FILE, withFilesDecoded, withLinksReplaced } from '../project/files.js';
import { nextColor, nextName } from '../project/naming.js';
import { parsePart, parseProject, ProjectError, type PartName } from '../project/parse.js';
import { isSameData } from '../project/plain-data.js';
import {
  cameraSchema,
  distanceSchema,
  measurementSchema,
  pinSchema,
  rectangleSchema,
} from '../project/schema.js';
import type { Measurement, Sheet } from '../project/types.js';
import type { ReadHost } from './file-host.js';
import type { SaveTracking } from './interfaces.js';

// The edits that a page can make in code. Their input is validated like that of a file.

export type MeasurementChanges = Partial<Omit<Measurement, 'id'>>;
export type MeasurementInit = Pick<Measurement, 'type' | 'points' | 'space'> & Partial<Measurement>;

export function setProject(host: ReadHost & SaveTracking, document: unknown): void {
  // A page may have taken the sheet that held a shared picture out of the JSON.
  const linked = withLinksReplaced(
    parseProject(document),
    (src) => host.project.sheets.find(({ id }) => SAME_FILE + id === src)?.image?.file,
  );
  const project = withFilesDecoded(linked, filesOf(host.project));
  // A framework may hand back what it has just heard; that must not end a drag or clear the history.
  if (isSameData(project, host.project)) return host.markSaved(host.project);
  host.pictures.trust(project);
  host.load(project);
}

/** A caller's object may hold more than we store; only the schema's fields are taken. */
function schemaFieldsOf(entries: object, item: object): object {
  return Object.fromEntries(
    Object.entries(item ?? {}).filter(([key, value]) => key in entries && value != null),
  );
}

const applySheet = (host: ReadHost, sheet: Sheet): void => host.apply(withSheet(host.project, sheet));

function append<List extends ListName>(host: ReadHost, list: List, item: ItemOf<List>): string {
  applySheet(host, withItem(host.sheet, list, item));
  return item.id;
}

const parseNewItem = <Schema extends GenericSchema & { entries: object }>(
  schema: Schema,
  given: object,
  what: PartName,
): InferOutput<Schema> => parsePart(schema, { ...schemaFieldsOf(schema.entries, given), id: newId() }, what);

export const addPin = (host: ReadHost, pin: Pin): string =>
  append(host, 'pins', parseNewItem(pinSchema, pin, 'pin'));

export const addDistance = (host: ReadHost, distance: Distance): string =>
  append(host, 'distances', parseNewItem(distanceSchema, distance, 'distance'));

export const addRectangle = (host: ReadHost, rectangle: Rectangle): string =>
  append(host, 'rectangles', parseNewItem(rectangleSchema, rectangle, 'rectangle'));

export function setCamera(host: ReadHost, camera: Camera | null): void {
  applySheet(
    host,
    withCamera(
      host.sheet,
      camera ? parsePart(cameraSchema, schemaFieldsOf(cameraSchema.entries, camera), 'camera') : undefined,
    ),
  );
}

export function addMeasurement(host: ReadHost, init: MeasurementInit): string {
  const shape = parsePart(
    measurementSchema,
    { id: newId(), color: nextColor(host.sheet), ...schemaFieldsOf(measurementSchema.entries, init) },
    'measurement',
  );
  if (host.shape(shape.id))
    throw new ProjectError('invalid-project', `There is a measurement with the id "${shape.id}" already.`);
  return append(host, 'measurements', {
    ...shape,
    name: init.name ?? nextName(host.sheet, host.i18n.t(`type.${shape.type}`)),
  });
}

function findMeasurement({ project, sheet: shown }: ReadHost, id: string): [Sheet, Measurement] {
  for (const sheet of [shown, ...project.sheets]) {
    const shape = findItem(sheet, 'measurements', id);
    if (shape) return [sheet, shape];
  }
  throw new ProjectError('unknown-id', `There is no measurement with the id "${id}".`);
}

export function updateMeasurement(host: ReadHost, id: string, changes: MeasurementChanges): void {
  const [sheet, before] = findMeasurement(host, id);
  const moved = (['points', 'holes', 'space'] as const).some(
    (key) => key in changes && !isSameData(changes[key], before[key]),
  );
  // Accuracies belong to the clicks that made the points, holes to an area, and a profile to a length.
  const outdated = {
    ...(moved && { accuracies: undefined, doubtful: undefined }),
    ...((changes.type ?? before.type) !== 'length' && { profile: undefined }),
    ...((changes.type ?? before.type) !== 'area' &&
      before.holes && { holes: undefined, accuracies: undefined }),
  };
  const after = parsePart(measurementSchema, changed(before, { ...outdated, ...changes, id }), 'measurement');
  if (!isSameData(after, before)) applySheet(host, withItem(sheet, 'measurements', after));
}

export function removeMeasurement(host: ReadHost, id: string): void {
  applySheet(host, withoutItem(findMeasurement(host, id)[0], 'measurements', id));
}
