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
import {
  fileAt,
  filesOf,
  photosOf,
  SAME_FILE,
  withFilesDecoded,
  withLinksReplaced,
  withPhotosReplaced,
  withPhotoUrls,
} from '../project/files.js';
import { isDefaultColor, nextColor, nextName } from '../project/naming.js';
import { parsePart, parseProject, ProjectError, type PartName } from '../project/parse.js';
import { isSameData, isSameList } from '../project/plain-data.js';
import {
  cameraSchema,
  distanceSchema,
  measurementSchema,
  ownFieldsSchema,
  pinSchema,
  rectangleSchema,
} from '../project/schema.js';
import type { Measurement, Project, Sheet } from '../project/types.js';
import type { ReadHost } from './file-host.js';
import type { ProjectView, SaveTracking } from './interfaces.js';
import { groupLookFor } from './shape-edits.js';

// The edits that a page can make in code. Their input is validated like that of a file.

/** The fields to change. `undefined` removes one. */
export type MeasurementChanges = Partial<Omit<Measurement, 'id'>>;
/** A new measurement. It gets an id, a name and a colour unless it has them. */
export type MeasurementInit = Pick<Measurement, 'type' | 'points' | 'space'> & Partial<Measurement>;
/** The fields to change of a pin, a distance or a rectangle. `undefined` removes one. */
export type ReferenceChanges = Partial<Pin> | Partial<Distance> | Partial<Rectangle>;
/** What a page may change of a sheet or of the project. `data` is replaced as a whole, and `undefined` removes it. */
export type OwnFields = Pick<Project, 'name' | 'data'>;

export const REFERENCE_LISTS = ['pins', 'distances', 'rectangles'] as const;

const REFERENCES = {
  pins: { schema: pinSchema, part: 'pin' },
  distances: { schema: distanceSchema, part: 'distance' },
  rectangles: { schema: rectangleSchema, part: 'rectangle' },
} as const;

/** The fields that say where a reference's value came from. They no longer hold once the page gives another. */
const ORIGINS: Record<string, string[]> = {
  pixel: ['matched'],
  lngLat: ['matched', 'time', 'source'],
  meters: ['printed', 'fromArea'],
};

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

/** Photos that come as `data:` URLs are held as files. The page is trusted to name other URLs. */
function parseMeasurement(host: ReadHost, given: object): Measurement {
  return withPhotosReplaced(parsePart(measurementSchema, given, 'measurement'), ({ src }) => {
    const file = fileAt(src!, filesOf(host.project));
    if (!file && !photosOf(host.project).some((photo) => photo.src === src)) host.pictures.allow([src!]);
    return file;
  });
}

/** A shape that joins a group takes its colour, unless the page has chosen one. */
function inGroupColor(
  host: ReadHost,
  shape: Measurement,
  given: { group?: string; color?: string },
): Measurement {
  if (!given.group || given.color || !isDefaultColor(shape.color)) return shape;
  return { ...shape, color: groupLookFor(host, [shape], given.group).color };
}

export function addMeasurement(host: ReadHost, init: MeasurementInit): string {
  const shape = parseMeasurement(host, {
    id: newId(),
    color: nextColor(host.sheet),
    ...schemaFieldsOf(measurementSchema.entries, init),
  });
  if (host.shape(shape.id))
    throw new ProjectError('invalid-project', `There is a measurement with the id "${shape.id}" already.`);
  return append(host, 'measurements', {
    ...inGroupColor(host, shape, init),
    name: init.name ?? nextName(host.sheet, host.i18n.t(`type.${shape.type}`)),
  });
}

/** An id is looked for on the shown sheet first. */
export function findById<List extends ListName>(
  { project, sheet: shown }: ProjectView,
  lists: readonly List[],
  id: string,
): { sheet: Sheet; list: List; item: ItemOf<List> } {
  for (const sheet of [shown, ...project.sheets]) {
    for (const list of lists) {
      const item = findItem(sheet, list, id);
      if (item) return { sheet, list, item };
    }
  }
  const kinds = lists.map((list) => list.slice(0, -1)).join(' or ');
  throw new ProjectError('unknown-id', `There is no ${kinds} with the id "${id}".`);
}

export function updateMeasurement(host: ReadHost, id: string, changes: MeasurementChanges): void {
  const { sheet, item: before } = findById(host, ['measurements'], id);
  const moved = (['points', 'holes', 'space'] as const).some(
    (key) => key in changes && !isSameData(changes[key], before[key]),
  );
  // Accuracies belong to the clicks that made the points, holes and openings to an area, and a profile to a length.
  const outdated = {
    ...(moved && { accuracies: undefined, doubtful: undefined, size: undefined }),
    ...((changes.type ?? before.type) !== 'area' && { openings: undefined, size: undefined }),
    ...((changes.space ?? before.space) !== before.space && { openings: undefined }),
    ...((changes.type ?? before.type) !== 'length' && { profile: undefined }),
    ...((changes.type ?? before.type) !== 'area' &&
      before.holes && { holes: undefined, accuracies: undefined }),
  };
  const after = parseMeasurement(host, changed(withPhotoUrls(before), { ...outdated, ...changes, id }));
  if (isSameData(after, before)) return;
  const joins = after.group !== before.group;
  applySheet(host, withItem(sheet, 'measurements', joins ? inGroupColor(host, after, changes) : after));
}

export function removeMeasurement(host: ReadHost, id: string): void {
  applySheet(host, withoutItem(findById(host, ['measurements'], id).sheet, 'measurements', id));
}

export function updateReference(host: ReadHost, id: string, changes: ReferenceChanges): void {
  const { sheet, list, item: before } = findById(host, REFERENCE_LISTS, id);
  const outdated = Object.entries(changes)
    .filter(([field, value]) => !isSameData(value, Reflect.get(before, field)))
    .flatMap(([field]) => (Object.hasOwn(ORIGINS, field) ? ORIGINS[field] : []))
    .map((field) => [field, undefined]);
  const { schema, part } = REFERENCES[list];
  const after = parsePart(schema, changed(before, { ...Object.fromEntries(outdated), ...changes, id }), part);
  if (!isSameData(after, before)) applySheet(host, withItem(sheet, list, after));
}

export function removeReference(host: ReadHost, id: string): void {
  const { sheet, list } = findById(host, REFERENCE_LISTS, id);
  applySheet(host, withoutItem(sheet, list, id));
}

export function updateSheet(host: ReadHost, id: string, changes: OwnFields): void {
  const before = host.project.sheets.find((sheet) => sheet.id === id);
  if (!before) throw new ProjectError('unknown-id', `There is no sheet with the id "${id}".`);
  const after = changed(before, parsePart(ownFieldsSchema, changes, 'sheet'));
  if (!isSameData(after, before)) applySheet(host, { ...after, name: after.name ?? '' });
}

export function updateProject(host: ReadHost, changes: OwnFields): void {
  const after = changed(host.project, parsePart(ownFieldsSchema, changes, 'project'));
  if (!isSameData(after, host.project)) host.apply(after);
}

export function clearMeasurements(host: ReadHost): void {
  host.endDraft();
  if (host.sheet.measurements.length) applySheet(host, { ...host.sheet, measurements: [] });
}

/** Gives each sheet the measurements that it has among the `given` sheets, or none. */
export function resetMeasurements(host: ReadHost, given: readonly Sheet[]): void {
  host.endDraft();
  const sheets = host.project.sheets.map((sheet) => {
    const measurements = given.find(({ id }) => id === sheet.id)?.measurements ?? [];
    return isSameData(measurements, sheet.measurements) ? sheet : { ...sheet, measurements };
  });
  if (!isSameList(sheets, host.project.sheets)) host.apply({ ...host.project, sheets });
}
