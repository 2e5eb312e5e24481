import { isSameData } from './plain-data.js';
import { FORMAT, VERSION } from './schema.js';
import type { Project, Sheet } from './types.js';

/** The lists of a sheet whose items have ids. */
export type ListName = 'pins' | 'distances' | 'rectangles' | 'lines' | 'measurements' | 'details';
export type ItemOf<List extends ListName> = Sheet[List][number];

export function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');
}

export function emptySheet(): Sheet {
  return {
    id: newId(),
    name: '',
    image: null,
    model: 'auto',
    pins: [],
    distances: [],
    rectangles: [],
    lines: [],
    measurements: [],
    details: [],
  };
}

export function emptyProject(): Project {
  return { format: FORMAT, version: VERSION, sheets: [emptySheet()] };
}

export const referenceCount = ({ pins, distances, rectangles, lines }: Sheet): number =>
  pins.length + distances.length + rectangles.length + lines.length;

/** Whether a sheet has work that is tied to its picture's pixels, and would be wrong on another picture. */
export function hasWorkOnImage(sheet: Sheet): boolean {
  const { measurements, details, crop, georeference, scale, north, camera, depth } = sheet;
  const drawn = measurements.some(({ space }) => space === 'image');
  return (
    drawn ||
    referenceCount(sheet) + details.length > 0 ||
    !!(crop ?? georeference ?? scale ?? north ?? camera ?? depth)
  );
}

/** Whether it holds more than a picture. */
export const hasWork = (sheet: Sheet): boolean => sheet.measurements.length > 0 || hasWorkOnImage(sheet);

export const isBlank = (sheet: Sheet): boolean => !sheet.image && !sheet.places?.length && !hasWork(sheet);

/** What a project holds besides its sheets. */
export type ProjectDetails = Partial<Omit<Project, 'sheets'>>;

/** Takes over the details that the project lacks. */
export const withDetails = (project: Project, details: ProjectDetails): Project =>
  changed(project, { ...details, ...changed(project, {}) });

/**
 * Adds another project's sheets without losing any. Blank sheets are dropped, identical ones are not added twice,
 * and an id that is taken is replaced. The other project's name, units and the like count where this one has none.
 */
export function withSheetsAdded(
  project: Project,
  { sheets: others, ...details }: ProjectDetails & Pick<Project, 'sheets'>,
): { project: Project; added: Sheet[] } {
  const sheets = project.sheets.filter((sheet) => !isBlank(sheet));
  const added = others.map((sheet) => {
    const namesake = sheets.find(({ id }) => id === sheet.id);
    if (namesake && isSameData(namesake, sheet)) return namesake;
    sheets.push(namesake ? { ...sheet, id: newId() } : sheet);
    return sheets[sheets.length - 1];
  });
  return { project: { ...withDetails(project, details), sheets }, added };
}

/** A copy with some fields changed; `undefined` removes a field, as JSON would. */
export function changed<Item extends object>(item: Item, changes: Partial<Item>): Item {
  return Object.fromEntries(
    Object.entries({ ...item, ...changes }).filter(([, value]) => value !== undefined),
  ) as Item;
}

export function withSheet(project: Project, sheet: Sheet): Project {
  return { ...project, sheets: putById(project.sheets, sheet) };
}

export function withoutSheet(project: Project, id: string): Project {
  const sheets = project.sheets.filter((sheet) => sheet.id !== id);
  return { ...project, sheets: sheets.length ? sheets : [emptySheet()] };
}

/** Replaces the item with the same id, or appends it. */
export function withItem<List extends ListName>(sheet: Sheet, list: List, item: ItemOf<List>): Sheet {
  return { ...sheet, [list]: putById<ItemOf<ListName>>(sheet[list], item) };
}

export function withoutItem(sheet: Sheet, list: ListName, id: string): Sheet {
  return { ...sheet, [list]: sheet[list].filter((item) => item.id !== id) };
}

export function findItem<List extends ListName>(
  sheet: Sheet,
  list: List,
  id?: string,
): ItemOf<List> | undefined {
  return (sheet[list] as ItemOf<List>[]).find((item) => item.id === id);
}

function putById<Item extends { id: string }>(items: readonly Item[], item: Item): Item[] {
  const index = items.findIndex(({ id }) => id === item.id);
  return index < 0 ? [...items, item] : items.with(index, item);
}
