import { projectMessage } from '../messages/en/project.js';
import { filesOf, photosOf, withFilesReplaced } from './files.js';
import { LIMITS } from './limits.js';
import { parsePart, ProjectError } from './parse.js';
import { sheetSchema } from './schema.js';
import type { ListName } from './edits.js';
import type { Project, Sheet } from './types.js';

const MAX_ITEMS: Record<ListName, number> = {
  pins: LIMITS.pins,
  measurements: LIMITS.measurements,
  distances: LIMITS.references,
  rectangles: LIMITS.references,
  lines: LIMITS.references,
  details: LIMITS.references,
};

function checkCount(
  count: number,
  limit: number,
  what: ListName | 'sheets' | 'megabytes' | 'photos' | 'pointPhotos',
): void {
  if (count > limit) throw new ProjectError('invalid-project', projectMessage(`full.${what}`, { limit }));
}

/** @throws ProjectError if so many photos are too many for one point, or for a project. */
export function checkPhotoCounts(onPoint: number, inProject: number): void {
  checkCount(onPoint, LIMITS.pointPhotos, 'pointPhotos');
  checkCount(inProject, LIMITS.photos, 'photos');
}

/** A sheet with only those of its items that are new or changed. */
function editedPart(sheet: Sheet, before?: Sheet): Sheet {
  const lists = (Object.keys(MAX_ITEMS) as ListName[]).map((list) => {
    checkCount(sheet[list].length, MAX_ITEMS[list], list);
    const known = new Set<unknown>(sheet[list] === before?.[list] ? [] : before?.[list]);
    return [list, sheet[list] === before?.[list] ? [] : sheet[list].filter((item) => !known.has(item))];
  });
  return { ...sheet, ...Object.fromEntries(lists) };
}

const megabytesIn = (project: Project): number =>
  filesOf(project).reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;

export const fitsIntoProject = (project: Project): boolean =>
  megabytesIn(project) <= LIMITS.embeddedBytes / 1e6;

/**
 * Refuses an edit after which the project could not be opened again. It looks only at what has changed, so it is
 * quick enough for each move of a drag.
 * @throws ProjectError naming the limit or the fault.
 */
export function checkEdit(before: Project, after: Project): void {
  checkCount(after.sheets.length, LIMITS.sheets, 'sheets');
  // A browser store of version 1 had no such limit, and its project stays editable.
  if (megabytesIn(after) > megabytesIn(before))
    checkCount(megabytesIn(after), LIMITS.embeddedBytes / 1e6, 'megabytes');
  if (photosOf(after).length > photosOf(before).length)
    checkCount(photosOf(after).length, LIMITS.photos, 'photos');
  const earlier = new Map(before.sheets.map((sheet) => [sheet.id, sheet]));
  const sheets = after.sheets
    .filter((sheet) => sheet !== earlier.get(sheet.id))
    .map((sheet) => editedPart(sheet, earlier.get(sheet.id)));
  for (const sheet of withFilesReplaced({ ...after, sheets }, () => 'file').sheets)
    parsePart(sheetSchema, sheet, 'sheet');
}
