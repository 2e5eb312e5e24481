import { loadModule } from '../../load-module.js';
import { readingMessage } from '../../messages/en/reading.js';
import type { Message } from '../../messages/message.js';
import { pacer } from '../../pacer.js';
import { CodedError } from '../../coded-error.js';
import { converters } from '../../crs/on-demand.js';
import { checkEdit } from '../../project/check-edit.js';
import { emptyProject } from '../../project/edits.js';
import { toPlainProject } from '../../project/public-copy.js';
import { LIMITS } from '../../project/limits.js';
import { withDpi, withStatedScale } from '../../project/scan.js';
import type { Project, Sheet } from '../../project/types.js';
import { broken, checkLimit, unexplained, unsupported } from '../errors.js';
import { FormatError } from '../format-error.js';
import { maxBytesFor, sniff } from '../sniff.js';
import { knownEncoding } from '../text.js';
import { Assembly, type Target } from './assemble.js';
import { isAux } from './aux-files.js';
import {
  baseName,
  noteTo,
  SHAPEFILE_PART,
  type Content,
  type InputFile,
  type Note,
  type ReadContext,
  type Reader,
  type ReadOptions,
} from './context.js';
import { inUnicode, withUnicodeNames } from './encoding.js';
import * as picture from './picture.js';

export interface Opened {
  project: Project;
  /** The first sheet that was added or changed. */
  sheetId: string;
  /** What was assumed or left out. */
  notes: string[];
}

export interface OpenedInto extends Omit<Opened, 'notes'> {
  notes: Message[];
  /** Among the files was a saved project. */
  hadProject: boolean;
}

/**
 * In the order of reading, since a file may take later ones as its parts. Each reader loads on first use, but for that
 * of pictures, which most jobs start with.
 */
const READERS: [format: RegExp, load: () => Promise<{ read: Reader }>][] = [
  [/json$/, () => loadModule(() => import('./json.js'))],
  [/kml$/, () => loadModule(() => import('./kml.js'))],
  [/aux$/, () => loadModule(() => import('./aux-xml.js'))],
  [/pdf$/, () => loadModule(() => import('./pdf.js'))],
  [/tiff$/, () => loadModule(() => import('./tiff.js'))],
  [/^image/, async () => picture],
  [/shapefile$/, () => loadModule(() => import('./shapefile.js'))],
  [/gpx$/, () => loadModule(() => import('./gpx.js'))],
  [/dxf$/, () => loadModule(() => import('./dxf.js'))],
  [/camera$/, () => loadModule(() => import('./opencv.js'))],
  [/^depth/, () => loadModule(() => import('./depth.js'))],
  [/plain$/, () => loadModule(() => import('./text.js'))],
  [/odm$/, () => loadModule(() => import('./odm.js'))],
  [/ozi$/, () => loadModule(() => import('./ozi.js'))],
];

const OPENING_BRACE = 0x7b;

const inFile = ({ name }: InputFile, problem: Message): Message =>
  readingMessage('read.problemAt', { where: baseName(name) || readingMessage('read.unnamedFile'), problem });

/** Runs some work on a file, and puts the file's name before whatever goes wrong. */
async function naming<Result>(file: InputFile, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const error = cause as Error;
    if (error?.name === 'AbortError') throw error;
    const coded = error instanceof CodedError ? error : unexplained(cause);
    const { message, key, values } = coded;
    // The error keeps its class, its code and its question.
    throw Object.assign(coded, inFile(file, { message, key, values }));
  }
}

const checkSize = ({ bytes }: InputFile): void =>
  checkLimit(bytes.length / 1e6, maxBytesFor(bytes) / 1e6, 'limit.megabytes');

/** A plain archive counts as its files. Of a KMZ only the KML is read, and what that names. */
async function unpacked(file: InputFile, context: Omit<ReadContext, 'files'>): Promise<InputFile[]> {
  checkSize(file);
  if (!file.bytes.length && !SHAPEFILE_PART.test(file.name)) throw broken('read.empty');
  if (sniff(file.bytes).format !== 'application/zip') return [file];
  const stored = (await loadModule(() => import('./zip.js'))).unzip(file);
  const entries = stored.some(({ name }) => /[\x80-\xff]/.test(name))
    ? await withUnicodeNames(stored, file, context)
    : stored;
  entries.forEach(checkSize);
  if (entries.some(({ name }) => /^(\[Content_Types\]\.xml|mimetype)$/.test(name))) {
    throw unsupported('read.officeDocument');
  }
  if (entries.some(({ bytes }) => sniff(bytes).format === 'application/zip')) {
    throw unsupported('read.nestedArchive');
  }
  const kml = [/^doc\.kml$/, /^[^/]*\.kml$/i, /\.kml$/i]
    .flatMap((pattern) => entries.filter(({ name }) => pattern.test(name)))
    .at(0);
  for (const entry of entries)
    if (kml ? entry !== kml : !sniff(entry.bytes).format || /readme|licen[cs]e/i.test(entry.name))
      context.used.add(entry);
  if (kml?.name === 'doc.kml') kml.name = file.name;
  return entries;
}

/** A PNG of 16-bit grey that comes with a photo is its depth map. */
function formatOf({ bytes, isDepth, name }: InputFile, files: readonly InputFile[]): string {
  // An index starts as its shapes do.
  if (SHAPEFILE_PART.test(name)) return 'shapefile/part';
  const { format = '' } = sniff(bytes);
  if (format === 'text/crs' && isAux({ bytes, name })) return 'text/aux';
  // Only JSON with a broken start is taken for plain text, and the JSON reader says what is wrong with it.
  if (format === 'text/plain' && /json$/i.test(name) && bytes.includes(OPENING_BRACE))
    return 'application/json';
  const isDeep = (file: Uint8Array): boolean =>
    sniff(file).format === 'image/png' && file[24] === 16 && file[25] === 0;
  const mayBeDepth = isDeep(bytes) || (format === 'image/tiff' && /depth|disp/i.test(baseName(name)));
  const hasPhoto = (): boolean =>
    files.some(
      (other) =>
        other.bytes !== bytes &&
        !isDeep(other.bytes) &&
        /^image\/(?!tiff)/.test(sniff(other.bytes).format ?? ''),
    );
  return (isDepth ?? (mayBeDepth && hasPhoto())) ? 'depth' : format;
}

function onPaperAsStated(picture: Sheet, { options: { dpi, scale }, note }: ReadContext): Sheet {
  const sheet = dpi ? withDpi(picture, dpi) : picture;
  const { pixelAspect } = sheet.image!;
  if (pixelAspect && !dpi && !sheet.georeference)
    note('read.pixelsNotSquare', { ratio: +pixelAspect.toFixed(2) });
  return scale ? withStatedScale(sheet, scale) : sheet;
}

async function contentOf(file: InputFile, context: ReadContext): Promise<Content> {
  const format = formatOf(file, context.files);
  if (format === 'text/crs') {
    throw unsupported('read.onlyCrs');
  }
  if (format === 'shapefile/part') throw unsupported('read.shapefilePart');
  const reader = READERS.find(([pattern]) => pattern.test(format));
  if (!reader) throw unsupported('read.unknownKind');
  if (/^text\/(?!aux|camera)/.test(format))
    checkLimit(file.bytes.length / 1e6, LIMITS.textBytes / 1e6, 'limit.text');
  const hasNames =
    /^text\/(?!aux|camera|dxf)|(kml|gpx|json)$/.test(format) && file.bytes.length <= LIMITS.textBytes;
  const isLegacy = hasNames && !knownEncoding(file.bytes)?.startsWith('utf');
  const text = isLegacy ? await inUnicode(file, context) : file;
  const content = await (await reader[1]()).read(text, context);
  return { ...content, pictures: content.pictures?.map((sheet) => onPaperAsStated(sheet, context)) };
}

/** Opens files into a project and returns the new one. If any of them fails, it throws and nothing is changed. */
export async function readInto(
  target: Target,
  given: readonly InputFile[],
  options: ReadOptions = {},
): Promise<OpenedInto> {
  const used = new Set<InputFile>();
  const notes = new Map<string, Message>();
  const noteOn = (file: InputFile): Note =>
    noteTo((text) => {
      const note = inFile(file, text);
      notes.set(note.message, note);
    });
  const files: InputFile[] = [];
  for (const file of given)
    files.push(...(await naming(file, () => unpacked(file, { options, used, note: noteOn(file) }))));
  const rankOf = (file: InputFile): number => {
    const format = formatOf(file, files);
    return READERS.findIndex(([pattern]) => pattern.test(format)) >>> 0;
  };
  const ranked = files.map((file) => ({ file, rank: rankOf(file) })).sort((a, b) => a.rank - b.rank);

  const assembly = new Assembly(target);
  const sidecars: [InputFile, Content][] = [];
  let hadProject = false;
  const pace = pacer(options);
  for (const [done, { file }] of ranked.entries()) {
    if (used.has(file)) continue;
    if (done) await pace(done / files.length);
    const content = await naming(file, () => contentOf(file, { options, files, used, note: noteOn(file) }));
    hadProject ||= !!content.project;
    assembly.add(content, file.name, noteOn(file));
    // A world file comes before points that may be in its system.
    if (content.addTo) sidecars[/\.\w+w$|\.wld$/i.test(file.name) ? 'unshift' : 'push']([file, content]);
  }
  for (const [file, content] of sidecars) await naming(file, () => assembly.addSidecar(content, file.name));
  options.signal?.throwIfAborted();
  const { project, touched } = assembly;
  if (files.length && !touched.length)
    throw new FormatError('unsupported-file', inFile(given[0], readingMessage('read.nothingOpens')));
  // Refuses a project that could be saved but not opened again.
  if (given.length) await naming(given[0], async () => checkEdit(target.project, project));
  if (project.sheets.some(({ crs }) => crs)) await converters.load();
  return { project, sheetId: touched[0] ?? target.sheetId, notes: [...notes.values()], hadProject };
}

/** `readInto` an empty project. */
export function readIntoNew(files: readonly InputFile[], options?: ReadOptions): Promise<OpenedInto> {
  const project = emptyProject();
  return readInto({ project, sheetId: project.sheets[0].id }, files, options);
}

/** Reads files that belong together, such as a picture and its sidecars, as a project. */
export async function readFiles(files: readonly InputFile[], options?: ReadOptions): Promise<Opened> {
  const { project, sheetId, notes } = await readIntoNew(files, options);
  return { project: toPlainProject(project), sheetId, notes: notes.map(({ message }) => message) };
}
