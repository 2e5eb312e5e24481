import { readingMessage, type TextTaker } from '../../messages/en/reading.js';
import type { Message } from '../../messages/message.js';
import type { ProjectDetails } from '../../project/edits.js';
import type { Project, Sheet } from '../../project/types.js';
import type { Progress } from '../../pacer.js';

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** For a PNG or TIFF, which could also be a picture: it is a depth map. */
  isDepth?: boolean;
  /** The ZIP or KMZ that it came out of. */
  archive?: InputFile;
}

export interface ReadOptions extends Progress {
  /** An EPSG code, WKT or a PROJ string, in place of what the files say. `'none'` opens a picture unplaced. */
  crs?: string;
  /** True exchanges each position's two coordinates; false insists that they are right. */
  swap?: boolean;
  /** What the columns of a list of points hold, such as `'name,lat,lon'` or `'PNEZD'`, in place of its header. */
  columns?: string;
  /** Such as `'1-3, 7'`. Default: all. `'ask'` fails with a question where there are several. */
  pages?: string;
  /** Of a PDF scale whose unit is blank. `'none'` ignores that scale. */
  unit?: string;
  /** A depth map's values to a metre. `'inverse'`: they are relative. `'float'`: metres, unless they are whole numbers. */
  depthScale?: number | string;
  /** Of a locked PDF. It is not kept: the project holds an unlocked copy. */
  password?: string;
  /** Of text files that are not Unicode, such as `'windows-1251'` or `'gbk'`. Default: detected. */
  encoding?: string;
  /** What new scans were made at, such as `300` or `'200x100'`, in place of what their files say. */
  dpi?: number | string;
  /** Of new PDF pages, scans and SVGs whose size on paper is known, such as `'1:100'`. */
  scale?: string;
  /** Fetches a picture that a KML names by URL. False skips such overlays. */
  remote?: false | ((url: string) => Promise<Uint8Array>);
}

/** Tells the user what was assumed or left out. */
export type Note = TextTaker<void>;

/** What every reader is given besides its file. */
export interface ReadContext {
  options: ReadOptions;
  /** All the files that are opened together. */
  files: readonly InputFile[];
  /** The files that a reader has taken as part of its own, and that are not read again. */
  used: Set<InputFile>;
  note: Note;
}

/** A `Note` that hands on its texts as messages. */
export const noteTo =
  (take: (note: Message) => void): Note =>
  (key, ...values) =>
    take(readingMessage(key, ...values));

/** For reading something that comes with no other files, such as a typed position. */
export const loneContext = (options: ReadOptions, take: (note: Message) => void): ReadContext => ({
  options,
  files: [],
  used: new Set(),
  note: noteTo(take),
});

/** What a file holds. */
export interface Content {
  /** Finished sheets. A picture that they only name may be opened with them. */
  sheets?: Sheet[];
  /** A saved project. */
  project?: Project;
  /** A sheet for each page of a picture's file. */
  pictures?: Sheet[];
  /** Present where those pages are our own export of a project: that project's name and units. */
  exportOf?: ProjectDetails;
  /** Of a sidecar: puts what it holds on the sheet that it belongs to. */
  addTo?: (sheet: Sheet) => Sheet | Promise<Sheet>;
  /** It does not refer to pixels, so any sheet will do. */
  anywhere?: boolean;
}

export type Reader = (file: InputFile, context: ReadContext) => Content | Promise<Content>;

/** The endings of the files that come with a `.shp`, besides its `.prj`. */
export const SHAPEFILE_PART = /\.(shx|dbf|cpg|sb[nx]|qix|qpj|qmd|fix|a(ih|in|tx)|shp\.xml)$/i;

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, '');

/** Without its folder and its endings, of which a sidecar has several: `plan.tif.aux.xml`. */
export const titleOf = (path: string): string =>
  baseName(path).replace(/(\.(jpe?g|png|tiff?|pdf|webp|gif|bmp|heic))?(\.aux)?\.[a-z]\w{1,7}$/i, '');

export const isSameTitle = (one: string, other: string): boolean =>
  one.normalize().toLowerCase() === other.normalize().toLowerCase();
