// The stored form of a project. Earlier releases read and write the same records, perhaps in a tab that is still
// open, so fields may be added but never changed.

import { CodedError } from '../coded-error.js';
import { changed, isBlank } from '../project/edits.js';
import { EmbeddedFile } from '../project/embedded-file.js';
import { withFilesDecoded, withLinksReplaced } from '../project/files.js';
import { parseProject, ProjectError } from '../project/parse.js';
import { isSameData } from '../project/plain-data.js';
import type { Project, Sheet } from '../project/types.js';
import { unlessThrown } from '../unless-thrown.js';

/** What is kept under a storage key. */
export interface Saved {
  project: Project;
  sheetId?: string;
  /** The `src` or `project-url` that the page had, so that a reload does not open it again. */
  source?: string;
  /** Image URLs that the user or the page agreed to fetch. */
  allowed?: string[];
}

/** Its project has a link in place of each file. One that was read may be damaged, or of a newer release. */
export interface ProjectRecord extends Saved {
  /** Changes with the work, but not with the way it is shown. */
  revision: string;
  /** When it was written, in milliseconds since 1970. */
  time?: number;
  /** It holds only what the page gave, so any tab may replace it. */
  isUnedited?: boolean;
}

/** The first release stored data URLs. */
export type StoredFile = { bytes: ArrayBuffer; type: string; name?: string } | string;

/** Files by the links that stand for them in a record. */
export type LinkedFiles = ReadonlyMap<string, EmbeddedFile | string>;

/** How a link to a stored file starts. */
export const STORED_LINK = 'stored:';

/** What is stored does not open. `content` gives all of it, as JSON text. */
export class UnreadableError extends CodedError<'storage-unreadable'> {
  constructor(
    cause: Error,
    readonly content: () => string,
  ) {
    super('storage-unreadable', cause, { cause });
  }
}

export function toStoredFile({ bytes, type, name }: EmbeddedFile): StoredFile {
  // A view would be stored with all of its buffer.
  const whole = bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice();
  return { bytes: whole.buffer as ArrayBuffer, type, name };
}

export const fromStoredFile = (stored: StoredFile): EmbeddedFile | string =>
  typeof stored === 'string'
    ? stored
    : new EmbeddedFile(new Uint8Array(stored.bytes), stored.type, stored.name);

/** Nothing if it does not open. */
export const projectIn = (record?: ProjectRecord): Project | undefined =>
  unlessThrown(() => parseProject(record?.project), ProjectError);

/** A picture without a `src` makes the editor ask for its file. */
const withoutDeadLink = (sheet: Sheet): Sheet =>
  sheet.image?.src?.startsWith(STORED_LINK)
    ? { ...sheet, image: changed(sheet.image, { src: undefined }) }
    : sheet;

/** @throws UnreadableError */
export function fromRecord(record: ProjectRecord, files: LinkedFiles): Saved {
  try {
    const { sheetId, source, allowed } = record;
    const linked = withLinksReplaced(parseProject(record.project), (link) => files.get(link));
    const project = withFilesDecoded({ ...linked, sheets: linked.sheets.map(withoutDeadLink) });
    return { project, sheetId, source, allowed: Array.isArray(allowed) ? allowed : [] };
  } catch (error) {
    const inlined = (_: string, value: string): string => {
      const file = files.get(value) ?? value;
      return file instanceof EmbeddedFile ? file.dataUrl : file;
    };
    throw new UnreadableError(error as Error, () => JSON.stringify(record?.project ?? record, inlined));
  }
}

/** Ignores the units and a picture's rough place on the map, which merely viewing a project can change. */
export function isSameWork(one?: Project, other?: Project): boolean {
  const workIn = ({ name, report, data, sheets }: Project): unknown => [
    name,
    report,
    data,
    sheets.map((sheet) => ({ ...sheet, rough: undefined })),
  ];
  return !!one && !!other && isSameData(workIn(one), workIn(other));
}

export const isEmpty = (project: Project): boolean =>
  !project.name &&
  project.sheets.every(isBlank) &&
  [project, ...project.sheets].every(({ data }) => data === undefined);

export const setAsidePrefix = (key: string): string => `${key} (set aside `;

/** Random digits after the milliseconds keep two keys of the same moment apart, and it still reads as a date. */
export function newSetAsideKey(key: string): string {
  const [digits] = crypto.getRandomValues(new Uint32Array(1));
  return `${setAsidePrefix(key)}${new Date().toISOString().replace('Z', `${digits}Z`)})`;
}

/** Work that could not be stored under its storage key, or that gave way to other work. */
export interface SetAside {
  key: string;
  revision?: string;
  time: Date;
  /** Absent if it does not open. */
  summary?: { name: string; measurements: number };
}

/** Nothing for a storage key of the page's own that only starts like ours. */
export function describeSetAside(
  storageKey: string,
  key: string,
  record?: ProjectRecord,
): SetAside | undefined {
  const created = Date.parse(key.slice(setAsidePrefix(storageKey).length, -1));
  if (Number.isNaN(created)) return undefined;
  const project = projectIn(record);
  const summary = project && {
    name: project.name || (project.sheets.find(({ name }) => name)?.name ?? ''),
    measurements: project.sheets.flatMap(({ measurements }) => measurements).length,
  };
  return { key, revision: record?.revision, time: new Date(record?.time ?? created), summary };
}
