import type { Size } from '../geometry/box.js';
import { LIMITS } from '../project/limits.js';
import { broken, checkLimit } from './errors.js';
import { FormatError } from './format-error.js';
import { jpegSegments } from './jpeg-segments.js';
import { asLatin1, viewOf } from './bytes.js';
import { attributeIn, svgSize } from './svg-size.js';
import { decodeText } from './text.js';

/** The upright size of a picture, and the EXIF orientation that makes it so. */
export interface Header extends Size {
  orientation?: number;
}

const tagAt = (bytes: Uint8Array, at: number): string => asLatin1(bytes.subarray(at, at + 4));

function exifOrientation(tiff: Uint8Array): number | undefined {
  try {
    const [view, little] = [viewOf(tiff), tiff[0] === 0x49];
    const start = view.getUint32(4, little);
    for (let i = 0, at = start + 2; i < view.getUint16(start, little); i++, at += 12) {
      const value = view.getUint16(at + 8, little);
      if (view.getUint16(at, little) === 0x112) return value > 1 && value <= 8 ? value : undefined;
    }
  } catch {
    // Browsers ignore damaged EXIF data too.
  }
  return undefined;
}

function upright(width: number, height: number, orientation?: number): Header {
  return orientation! > 4
    ? { width: height, height: width, orientation }
    : { width, height, ...(orientation && { orientation }) };
}

function jpeg(bytes: Uint8Array, view: DataView): Header {
  const segments = [...jpegSegments(bytes)];
  const orientation = segments
    .map(({ at, end, isExif }) => (isExif ? exifOrientation(bytes.subarray(at + 10, end)) : undefined))
    .find(Boolean);
  const { at } = segments.at(-1)!;
  return upright(view.getUint16(at + 7), view.getUint16(at + 5), orientation);
}

function png(bytes: Uint8Array, view: DataView): Header {
  let at = 8;
  while (!['eXIf', 'IDAT', ''].includes(tagAt(bytes, at + 4))) at += 12 + view.getUint32(at);
  const orientation = tagAt(bytes, at + 4) === 'eXIf' ? exifOrientation(bytes.subarray(at + 8)) : undefined;
  return upright(view.getUint32(16), view.getUint32(20), orientation);
}

function webp(bytes: Uint8Array, view: DataView): Header {
  const kind = tagAt(bytes, 12);
  if (kind === 'VP8 ')
    return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
  if (kind === 'VP8X')
    return { width: 1 + (view.getUint32(23, true) >>> 8), height: 1 + (view.getUint32(26, true) >>> 8) };
  const bits = view.getUint32(21, true);
  return { width: 1 + (bits & 0x3fff), height: 1 + ((bits >>> 14) & 0x3fff) };
}

/** HEIC and AVIF: the properties of the primary item, in the order that they apply. */
function heif(bytes: Uint8Array, view: DataView): Header {
  type Box = { type: string; start: number; end: number };
  const inside = (from: number, to: number): Box[] => {
    const boxes = [];
    for (let at = from; at + 8 <= to && view.getUint32(at) >= 8; at += view.getUint32(at))
      boxes.push({ type: tagAt(bytes, at + 4), start: at + 8, end: Math.min(to, at + view.getUint32(at)) });
    return boxes;
  };
  const child = ({ start, end }: Omit<Box, 'type'>, name: string, skip = 0): Box =>
    inside(start + skip, end).find(({ type }) => type === name)!;
  const meta = child({ start: 0, end: bytes.length }, 'meta');
  const [primary, all] = [child(meta, 'pitm', 4), child(meta, 'iprp', 4)];
  const [store, links] = [child(all, 'ipco'), child(all, 'ipma')];
  const properties = inside(store.start, store.end);
  const idAt = ({ start }: Box, at: number): number =>
    bytes[start] ? view.getUint32(at) : view.getUint16(at);
  const linkSize = 1 + (bytes[links.start + 3] & 1);
  let size = [0, 0];
  for (let at = links.start + 8; at < links.end;) {
    const isPrimary = idAt(links, at) === idAt(primary, primary.start + 4);
    at += bytes[links.start] ? 4 : 2;
    for (let left = bytes[at++]; left > 0; left--, at += linkSize) {
      const index = linkSize === 2 ? view.getUint16(at) & 0x7fff : bytes[at] & 0x7f;
      const { type, start } = (isPrimary && properties[index - 1]) || { type: '', start: 0 };
      if (type === 'ispe') size = [view.getUint32(start + 4), view.getUint32(start + 8)];
      if (type === 'clap')
        size = [0, 8].map((offset) =>
          Math.round(view.getUint32(start + offset) / view.getUint32(start + offset + 4)),
        );
      if (type === 'irot' && bytes[start] & 1) size.reverse();
    }
  }
  return { width: size[0], height: size[1] };
}

function svg(bytes: Uint8Array): Header {
  const text = decodeText(bytes.subarray(0, 1e6)).replace(/<!--.*?(-->|$)/gs, '');
  const root = /<(?:[\w-]+:)?svg\b[^>]*/.exec(text)?.[0] ?? '';
  const [width, height] = svgSize((name) => attributeIn(root, name));
  return { width, height };
}

const READERS: Record<string, (bytes: Uint8Array, view: DataView) => Header> = {
  'image/jpeg': jpeg,
  'image/png': png,
  'image/webp': webp,
  'image/gif': (_, view) => ({ width: view.getUint16(6, true), height: view.getUint16(8, true) }),
  'image/bmp': (_, view) => ({ width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) }),
  'image/heic': heif,
  'image/avif': heif,
  'image/svg+xml': svg,
};

export const sizeText = ({ width, height }: Size): string => `${width} × ${height}`;

export function checkSize({ width, height }: Header, format: string): void {
  if (!(width > 0 && height > 0 && width * height < Infinity)) throw broken('read.noSize');
  if (format === 'image/svg+xml') return;
  checkLimit(
    (width * height) / 1e6,
    (/tiff|heic/.test(format) ? LIMITS.scriptedPixels : LIMITS.pixels) / 1e6,
    'limit.megapixels',
  );
  checkLimit(Math.max(width, height), LIMITS.side, 'limit.side');
}

/** Reads a picture's size without decoding it, and refuses one that is too large. Not for TIFF. */
export function readHeader(bytes: Uint8Array, format: string): Header {
  let header: Header;
  try {
    header = READERS[format](bytes, viewOf(bytes));
  } catch (error) {
    throw error instanceof FormatError ? error : broken('read.damaged');
  }
  checkSize(header, format);
  return header;
}
