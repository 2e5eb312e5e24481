import { LIMITS } from '../project/limits.js';
import { asLatin1 } from './bytes.js';
import { textFormat } from './text-format.js';
import { decodeText } from './text.js';

const HEAD_BYTES = 65_536;
/** The control characters that no text holds, as in WHATWG's MIME Sniffing but for DOS's end-of-file mark. */
// eslint-disable-next-line no-control-regex
const BINARY_BYTE = /[\0-\x08\x0b\x0e-\x19\x1c-\x1f]/;
/** These count only in a file that has such a byte, since a text can start with the same letters. */
const BINARY_SIGNATURES: [format: string, start: RegExp][] = [
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/png', /^\x89PNG\r\n\cZ\n/],
  ['image/webp', /^RIFF.{4}WEBPVP/s],
  ['image/gif', /^GIF8[79]a/],
  ['image/bmp', /^BM.{4}\0{4}/s],
  ['image/avif', /^.{4}ftyp(avi[fs]|mif1.{4,20}avif)/s],
  ['image/heic', /^.{4}ftyp(hei[cmsx]|hev[cx]|m[is]f1)/s],
  ['image/tiff', /^(II[*+]\0|MM\0[*+])/],
  ['application/shapefile', /^\0\0'\n.{24}\xe8\cC/s],
  ['depth/npy', /^\x93NUMPY/],
  ['application/zip', /^PK(\cC\cD|\cE\cF|\cG\cH)/],
];
/** Formats whose header is text, and which may be text throughout. The whole header is checked. */
const TEXT_HEADERS: [format: string, header: RegExp][] = [
  // Width, height, and then the scale or the greatest value.
  ['depth/pfm', /^P[fF](\s+\d+){2}\s+[-+\d.eE]+\s/],
  ['depth/pgm', /^P[25]((\s|#.*[\r\n])+\d+){3}[\s#]/],
  // The first line. Viewers also accept it after a kilobyte of something else, and then an object has to follow.
  ['application/pdf', /^%PDF-\d\.\d *([\r\n%]|$)|^[^<{]{0,1024}%PDF-\d[^]*[\r\n] *\d+ +\d+ +obj\b/],
];
/** A point called P5 or PF with its four coordinates, where a depth map's header has only three numbers. */
const POINT_ROW = /^P.\s+([-+\d.eE]+[ \t]+){3}[^\s#]/;
/** The members that may come first in a project, up to one that only a project has. */
const PROJECT_START =
  /^\{(\s*"(\$schema|version|name|units)"\s*:\s*("(\\.|[^"\\])*"|\d+)\s*,)*\s*("format"\s*:\s*"geo-image-measure"|"sheets"\s*:)/;

/** Whether there is an exposure time, a focal length or a drone's gimbal, which scanners and exports leave out. */
function hasCameraTags(head: string): boolean {
  if (head.includes(':GimbalPitchDegree')) return true;
  const start = head.search(/(Exif\0\0|eXIf|EXIF.{4})(II\*\0|MM\0\*)/s);
  // Each tag, its type (rational) and its count (1), in either byte order.
  const tags = ['\x9a\x82\x05\0\x01\0', '\x82\x9a\0\x05\0\0', '\x0a\x92\x05\0\x01\0', '\x92\x0a\0\x05\0\0'];
  return start >= 0 && tags.some((tag) => head.slice(start, start + 8192).includes(tag));
}

const trimmedText = (bytes: Uint8Array): string => decodeText(bytes).replace(/^(\uFEFF|ï»¿)?\s*/, '');

function signedFormat(head: string): string | undefined {
  const isBinary = BINARY_BYTE.test(head);
  if (!isBinary && POINT_ROW.test(head)) return undefined;
  return [...(isBinary ? BINARY_SIGNATURES : []), ...TEXT_HEADERS].find(([, start]) => start.test(head))?.[0];
}

/** What a file is, by its first bytes. */
export function sniff(file: Uint8Array): { format?: string; fromCamera: boolean } {
  const bytes = file.subarray(0, HEAD_BYTES);
  const head = asLatin1(bytes);
  const format = signedFormat(head);
  if (!format) return { format: textFormat(trimmedText(bytes)), fromCamera: false };
  return {
    format,
    fromCamera: format === 'image/heic' || (format.startsWith('image/') && hasCameraTags(head)),
  };
}

export const startsLikeProject = (file: Uint8Array): boolean =>
  PROJECT_START.test(trimmedText(file.subarray(0, HEAD_BYTES)));

/** The limit on a file's size, by its first bytes. A saved project holds many files. */
export const maxBytesFor = (head: Uint8Array): number =>
  sniff(head).format === 'application/zip' || startsLikeProject(head)
    ? LIMITS.projectBytes
    : LIMITS.fileBytes;

export const headOf = async (blob: Blob): Promise<Uint8Array> =>
  new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());

export const sniffBlob = async (blob: Blob): Promise<ReturnType<typeof sniff>> => sniff(await headOf(blob));
