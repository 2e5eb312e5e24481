import { LIMITS } from '../project/limits.js';
import { decodeText } from './text.js';

const HEAD_BYTES = 65_536;
const SIGNATURES: [format: string, start: RegExp][] = [
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/png', /^\x89PNG/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/gif', /^GIF8[79]a/],
  ['image/bmp', /^BM.{4}\0{4}/s],
  ['image/avif', /^.{4}ftyp(avi[fs]|mif1.{4,20}avif)/s],
  ['image/heic', /^.{4}ftyp(hei[cmsx]|hev[cx]|m[is]f1)/s],
  ['image/tiff', /^(II[*+]\0|MM\0[*+])/],
  ['depth/pfm', /^P[fF]\s+\d/],
  ['depth/pgm', /^P(5\s+[\d#]|2\s*[\r\n]\s*(#|\d+\s+\d+\s*[\r\n]))/],
  ['depth/npy', /^\x93NUMPY/],
  ['application/zip', /^PK[^ -~]{2}/],
  ['application/pdf', /^[^<{]{0,1000}%PDF-\d/],
];
/** A line with a coordinate system, then five numbers and a picture's name. */
const ODM_START = new RegExp(
  String.raw`^(#.*[\r\n]\s*)*"?(EPSG:|\+proj=|WGS ?84\W+UTM).*[\r\n]\s*(#.*[\r\n]\s*)*` +
    String.raw`(([-+]?[\d.]+(,\d+(?=[ \t;]))?|nan)[ \t,;]+){5}\S*[a-z]`,
  'i',
);
const XML_ROOTS: Record<string, string | undefined> = {
  svg: 'image/svg+xml',
  kml: 'application/kml',
  gpx: 'application/gpx',
  pamdataset: 'text/crs',
  geodataxform: 'text/crs',
};

/** One character for each byte. A decoder would not do: its "latin1" is Windows-1252. */
export const asLatin1 = (bytes: Uint8Array): string =>
  new TextDecoder('utf-16le').decode(new Uint16Array(bytes));

/** Whether EXIF data has an exposure time or a focal length, which scanners and exports leave out. */
function hasCameraTags(head: string): boolean {
  const start = head.search(/(Exif\0\0|eXIf|EXIF.{4})(II\*\0|MM\0\*)/s);
  // Each tag, its type (rational) and its count (1), in either byte order.
  const tags = ['\x9a\x82\x05\0\x01\0', '\x82\x9a\0\x05\0\0', '\x0a\x92\x05\0\x01\0', '\x92\x0a\0\x05\0\0'];
  return start >= 0 && tags.some((tag) => head.slice(start, start + 8192).includes(tag));
}

function textFormat(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes).replace(/^(\uFEFF|ï»¿)?\s*/, '');
  if (/(camera|intrinsic)_?matrix[\s"':>]|"mtx"|\bintrinsics:\s*\[/i.test(text)) return 'text/camera';
  if (/^[{[]/.test(text)) return 'application/json';
  if (/^OziExplorer\sMap\sData\sFile/i.test(text)) return 'text/ozi';
  if (ODM_START.test(text)) return 'text/odm';
  if (/^((PROJ|GEO[GD]|COMPOUND|BOUND|ENG)CRS|(PROJ|GEOG|COMPD_|LOCAL_)CS)\s*\[|^\+proj=/i.test(text))
    return 'text/crs';
  if (!text.startsWith('<')) return text && !text.includes('\0') ? 'text/plain' : undefined;
  const root =
    /<(?![?!])(?:[\w-]+:)?([\w-]+)/.exec(text.replace(/<!--.*?(-->|$)/gs, ''))?.[1].toLowerCase() ?? '';
  return Object.hasOwn(XML_ROOTS, root) ? XML_ROOTS[root] : undefined;
}

/** What a file is, by its first bytes. */
export function sniff(file: Uint8Array): { format?: string; fromCamera: boolean } {
  const bytes = file.subarray(0, HEAD_BYTES);
  const head = asLatin1(bytes);
  const format = SIGNATURES.find(([, start]) => start.test(head))?.[0];
  if (!format) return { format: textFormat(bytes), fromCamera: false };
  return {
    format,
    fromCamera: format === 'image/heic' || (format.startsWith('image/') && hasCameraTags(head)),
  };
}

export const startsLikeProject = (file: Uint8Array): boolean =>
  /"format"\s*:\s*"geo-image-measure"|"sheets"\s*:/.test(decodeText(file.subarray(0, 400)));

/** The limit on a file's size, by its first bytes. A saved project holds many files. */
export const mostBytesFor = (head: Uint8Array): number =>
  sniff(head).format === 'application/zip' || startsLikeProject(head)
    ? LIMITS.projectBytes
    : LIMITS.fileBytes;

export const headOf = async (blob: Blob): Promise<Uint8Array> =>
  new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());

export const sniffBlob = async (blob: Blob): Promise<ReturnType<typeof sniff>> => sniff(await headOf(blob));
