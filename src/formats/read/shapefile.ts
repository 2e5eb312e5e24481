import type { Feature } from 'geojson';
import { parseDbf, parseShp } from 'shpjs';
import { LIMITS } from '../../project/limits.js';
import { unlessThrown } from '../../unless-thrown.js';
import { asLatin1, viewOf } from '../bytes.js';
import { broken, checkLimit, unsupported } from '../errors.js';
import { decodeText } from '../text.js';
import { columnsNamed } from './column-names.js';
import { isSameTitle, SHAPEFILE_PART, type Content, type InputFile, type ReadContext } from './context.js';
import { encodingOf } from './encoding.js';
import { featureContent } from './features.js';

const [LENGTH_AT, TYPE_AT, HEADER_BYTES] = [24, 32, 100];
const MULTIPATCH = 31;
/** The first byte of a row that was deleted, whose shape stays in the file. */
const DELETED = 0x2a;

const stemOf = ({ name }: InputFile): string => name.replace(SHAPEFILE_PART, '').replace(/\.(shp|prj)$/i, '');

/** Each shape's name, or null where it is deleted. Nothing where the table is not that of these shapes. */
async function namesIn(
  { bytes }: InputFile,
  count: number,
  codePage: InputFile | undefined,
  context: ReadContext,
): Promise<(string | null)[] | undefined> {
  const view = viewOf(bytes);
  const [rows, start, length] =
    unlessThrown(() => [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)]) ?? [];
  if (rows !== count || !(start! + rows * length! <= bytes.length)) return undefined;
  const encoding = await encodingOf(bytes.subarray(start), codePage && asLatin1(codePage.bytes), context);
  const table = unlessThrown(() => parseDbf(bytes, encoding));
  const fields = Object.keys(table?.[0] ?? {});
  const texts = fields.filter((field) => table!.some((row) => typeof row[field] === 'string' && row[field]));
  const named = (list: string[]): string | undefined => list[columnsNamed([...list, 'x', 'y'])!.name ?? -1];
  const field = named(texts) ?? texts[0] ?? named(fields);
  return table?.map((row, i) => (bytes[start! + i * length!] === DELETED ? null : String(row[field] || '')));
}

/** Whether the records' own lengths lead from the header to the end. */
function hasWholeRecords(bytes: Uint8Array, end: number): boolean {
  const view = viewOf(bytes);
  let at = HEADER_BYTES;
  while (at + 8 <= end) at += 8 + 2 * view.getUint32(at + 4);
  return at === end;
}

export async function read(file: InputFile, context: ReadContext): Promise<Content> {
  const { bytes } = file;
  checkLimit(bytes.length / 1e6, LIMITS.textBytes / 1e6, 'limit.megabytes');
  const parts = context.files.filter(
    (other) =>
      (SHAPEFILE_PART.test(other.name) || /\.prj$/i.test(other.name)) &&
      isSameTitle(stemOf(other), stemOf(file)),
  );
  parts.forEach((part) => context.used.add(part));
  const [dbf, prj, cpg] = ['.dbf', '.prj', '.cpg'].map((ending) =>
    parts.find(({ name }) => name.toLowerCase().endsWith(ending)),
  );
  if (bytes[TYPE_AT] === MULTIPATCH) throw unsupported('read.shapefileIn3d');
  // The length counts pairs of bytes. The library would stop silently at a shape that is cut short.
  const length = 2 * viewOf(bytes).getUint32(LENGTH_AT);
  const geometries =
    length <= bytes.length &&
    hasWholeRecords(bytes, length) &&
    unlessThrown(() => parseShp(bytes.subarray(0, length)));
  if (!geometries) throw broken('read.damaged');
  const names = dbf && (await namesIn(dbf, geometries.length, cpg, context));
  if (dbf && !names) context.note('read.damagedTable');
  const features = geometries.flatMap((geometry, i): Feature[] =>
    names?.[i] === null ? [] : [{ type: 'Feature', geometry, properties: { name: names?.[i] } }],
  );
  const crs = (prj && decodeText(prj.bytes).trim()) || undefined;
  if (!crs && !context.options.crs) context.note('read.degreesAssumed');
  return featureContent(features, context, { crs });
}
