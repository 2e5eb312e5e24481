import type { Size } from '../geometry/box.js';
import { LIMITS } from '../project/limits.js';
import type { SheetImage } from '../project/types.js';
import { METERS } from '../units/units.js';
import { broken, checkLimit } from './errors.js';
import { FormatError } from './format-error.js';
import { jpegSegments } from './jpeg-segments.js';
import { asLatin1, viewOf } from './bytes.js';
import { shownAs, upright, type Oriented } from './orientation.js';
import { onPaper, UNITS_PER_INCH, type Resolution } from './resolution.js';
import { attributeIn, CSS_DPI, isOnPaper, svgSize } from './svg-size.js';
import { decodeText } from './text.js';

export type Header = Oriented & Pick<SheetImage, 'dpi' | 'pixelAspect'>;

/** Some bytes of a file, and what is to stand in their place. */
type Patch = [from: number, to: number, replacement?: string];

/** What a file says of its pixels as they are stored. */
interface Stored extends Oriented {
  resolutions?: Resolution[];
  /** These hide the orientation from a decoder. */
  patches?: Patch[];
  /** Of a drawing, whose size on paper is exact. */
  dpi?: number;
}

const [ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT] = [0x112, 0x11a, 0x11b, 0x128];
const [LONG, RATIONAL] = [4, 5];

const tagAt = (bytes: Uint8Array, at: number): string => asLatin1(bytes.subarray(at, at + 4));

/** The numbers that matter here in the first directory of EXIF data. */
function exifNumbers(block: Uint8Array): Map<number, number> {
  const tiff = block.subarray(tagAt(block, 0) === 'Exif' ? 6 : 0);
  const [view, little, numbers] = [viewOf(tiff), tiff[0] === 0x49, new Map<number, number>()];
  const [short, long] = [
    (at: number): number => view.getUint16(at, little),
    (at: number): number => view.getUint32(at, little),
  ];
  try {
    for (let left = short(long(4)), at = long(4) + 2; left > 0; left--, at += 12) {
      const [tag, type, value] = [short(at), short(at + 2), long(at + 8)];
      if (![ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT].includes(tag)) continue;
      numbers.set(
        tag,
        type === RATIONAL ? long(value) / long(value + 4) : type === LONG ? value : short(at + 8),
      );
    }
  } catch {
    // Browsers ignore damaged EXIF data too.
  }
  return numbers;
}

/** @param blocks Each block of EXIF data, with the patch that hides it. */
function withExif(size: Size, blocks: [Uint8Array, Patch][], own: Resolution[] = []): Stored {
  const all = blocks.map(([block]) => exifNumbers(block));
  const resolutions = all.map((tags) => ({
    dots: [tags.get(X_RESOLUTION) ?? 0, tags.get(Y_RESOLUTION) ?? 0],
    perInch: UNITS_PER_INCH[tags.get(RESOLUTION_UNIT) ?? 2],
  }));
  return {
    ...size,
    orientation: all.map((tags) => tags.get(ORIENTATION)).find((value) => value! > 1),
    resolutions: [...own, ...resolutions],
    patches: blocks.map(([, patch]) => patch),
  };
}

function jpeg(bytes: Uint8Array, view: DataView): Stored {
  const segments = [...jpegSegments(bytes)];
  const frame = segments.at(-1)!.at;
  return withExif(
    { width: view.getUint16(frame + 7), height: view.getUint16(frame + 5) },
    segments.filter(({ isExif }) => isExif).map(({ at, end }) => [bytes.subarray(at + 4, end), [at, end]]),
    segments
      .filter(({ at }) => tagAt(bytes, at + 4) === 'JFIF')
      .map(({ at }) => ({
        dots: [view.getUint16(at + 12), view.getUint16(at + 14)],
        perInch: UNITS_PER_INCH[bytes[at + 11] + 1],
      })),
  );
}

/** Where the first chunk of each type starts and ends. `extentAt` gives the type and whole length of one chunk. */
function chunksOf(
  bytes: Uint8Array,
  first: number,
  extentAt: (at: number) => [type: string, length: number],
): Map<string, [at: number, end: number]> {
  const chunks = new Map<string, [number, number]>();
  for (let at = first; at + 8 <= bytes.length;) {
    const [type, length] = extentAt(at);
    if (!/^[\w ]{4}$/.test(type) || at + length > bytes.length) break;
    if (!chunks.has(type)) chunks.set(type, [at, at + length]);
    at += length;
  }
  return chunks;
}

function png(bytes: Uint8Array, view: DataView): Stored {
  const chunks = chunksOf(bytes, 8, (at) => [tagAt(bytes, at + 4), 12 + view.getUint32(at)]);
  const [exif, [physical] = []] = [chunks.get('eXIf'), chunks.get('pHYs')];
  const resolutionAt = (at: number): Resolution => ({
    dots: [view.getUint32(at), view.getUint32(at + 4)],
    perInch: bytes[at + 8] === 1 ? METERS.in : undefined,
  });
  return withExif(
    { width: view.getUint32(16), height: view.getUint32(20) },
    exif ? [[bytes.subarray(exif[0] + 8, exif[1]), exif]] : [],
    physical ? [resolutionAt(physical + 8)] : [],
  );
}

function webp(bytes: Uint8Array, view: DataView): Stored {
  const kind = tagAt(bytes, 12);
  if (kind === 'VP8 ')
    return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff };
  if (kind !== 'VP8X') {
    const bits = view.getUint32(21, true);
    return { width: 1 + (bits & 0x3fff), height: 1 + ((bits >>> 14) & 0x3fff) };
  }
  // A chunk is padded to an even length.
  const lengthAt = (at: number): number => 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2);
  const [at, end] = chunksOf(bytes, 12, (start) => [tagAt(bytes, start), lengthAt(start)]).get('EXIF') ?? [];
  return withExif(
    { width: 1 + (view.getUint32(23, true) >>> 8), height: 1 + (view.getUint32(26, true) >>> 8) },
    at ? [[bytes.subarray(at + 8, end), [at, at + 4, 'JUNK']]] : [],
  );
}

const bmp = (_: Uint8Array, view: DataView): Stored => ({
  width: view.getInt32(18, true),
  height: Math.abs(view.getInt32(22, true)),
  resolutions: [{ dots: [view.getInt32(38, true), view.getInt32(42, true)], perInch: METERS.in }],
});

/** EXIF orientations, by quarter turns anticlockwise: alone, then flipped top to bottom, then left to right. */
const HEIF_ORIENTATIONS = [
  [1, 8, 3, 6],
  [4, 5, 2, 7],
  [2, 7, 4, 5],
];

/** HEIC and AVIF: the properties of the primary item. By their standard, an orientation in EXIF does not count. */
function heif(bytes: Uint8Array, view: DataView): Stored {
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
  let [size, quarters, flip] = [[0, 0], 0, 0];
  const patches: Patch[] = [];
  for (let at = links.start + 8; at < links.end;) {
    const isPrimary = idAt(links, at) === idAt(primary, primary.start + 4);
    at += bytes[links.start] ? 4 : 2;
    for (let left = bytes[at++]; left > 0; left--, at += linkSize) {
      const index = linkSize === 2 ? view.getUint16(at) & 0x7fff : bytes[at] & 0x7f;
      const { type, start } = properties[index - 1] ?? { type: '', start: 0 };
      if (type === 'irot' || type === 'imir') patches.push([at, at + linkSize, '\0'.repeat(linkSize)]);
      if (!isPrimary) continue;
      if (type === 'ispe') size = [view.getUint32(start + 4), view.getUint32(start + 8)];
      if (type === 'clap')
        size = [0, 8].map((offset) =>
          Math.round(view.getUint32(start + offset) / view.getUint32(start + offset + 4)),
        );
      if (type === 'irot') quarters = bytes[start] & 3;
      if (type === 'imir') flip = 1 + (bytes[start] & 1);
    }
  }
  return { width: size[0], height: size[1], orientation: HEIF_ORIENTATIONS[flip][quarters], patches };
}

/** Both of its decoders turn a HEIC, and so does GDAL. It therefore counts as stored upright. */
function heic(bytes: Uint8Array, view: DataView): Stored {
  const stored = heif(bytes, view);
  const { width, height } = upright(stored, stored.orientation);
  return { width, height };
}

function svg(bytes: Uint8Array): Stored {
  const text = decodeText(bytes.subarray(0, 1e6)).replace(/<!--.*?(-->|$)/gs, '');
  const root = /<(?:[\w-]+:)?svg\b[^>]*/.exec(text)?.[0] ?? '';
  const attribute = (name: string): string | undefined => attributeIn(root, name);
  const [width, height] = svgSize(attribute);
  return { width, height, ...(isOnPaper(attribute) && { dpi: CSS_DPI }) };
}

const READERS: Record<string, (bytes: Uint8Array, view: DataView) => Stored> = {
  'image/jpeg': jpeg,
  'image/png': png,
  'image/webp': webp,
  'image/gif': (_, view) => ({ width: view.getUint16(6, true), height: view.getUint16(8, true) }),
  'image/bmp': bmp,
  'image/heic': heic,
  'image/avif': heif,
  'image/svg+xml': svg,
};

export const sizeText = ({ width, height }: Size): string => `${width} × ${height}`;

export function checkSize({ width, height }: Size, format: string): void {
  if (!(width > 0 && height > 0 && width * height < Infinity)) throw broken('read.noSize');
  if (format === 'image/svg+xml') return;
  checkLimit(
    (width * height) / 1e6,
    (/tiff|heic/.test(format) ? LIMITS.scriptedPixels : LIMITS.pixels) / 1e6,
    'limit.megapixels',
  );
  checkLimit(Math.max(width, height), LIMITS.side, 'limit.side');
}

function readStored(bytes: Uint8Array, format: string): Stored {
  let stored: Stored;
  try {
    stored = READERS[format](bytes, viewOf(bytes));
  } catch (error) {
    throw error instanceof FormatError ? error : broken('read.damaged');
  }
  checkSize(stored, format);
  return stored;
}

/** Reads a picture's size without decoding it, and refuses one that is too large. Not for TIFF. */
export function readHeader(bytes: Uint8Array, format: string): Header {
  const { orientation, resolutions = [], dpi, ...size } = readStored(bytes, format);
  const shown = upright(size, orientation);
  return { ...shown, ...(dpi ? { dpi } : onPaper(resolutions, shown.orientation)) };
}

/**
 * A picture's file for a decoder, which then gives its pixels as they are stored, and how to turn those.
 * @param head As much of the file as holds its metadata.
 * @param sheet The picture as a project has it.
 */
export function unturned(
  file: Blob,
  head: Uint8Array,
  format: string,
  sheet?: Oriented,
): Oriented & { blob: Blob } {
  const { orientation, patches = [], ...size } = readStored(head, format);
  const own = upright(size, orientation);
  if (!own.orientation) return { ...own, blob: file };
  const parts = patches.flatMap(([, to, replacement = ''], i) => [
    replacement,
    file.slice(to, patches[i + 1]?.[0]),
  ]);
  return { ...shownAs(own, format, sheet), blob: new Blob([file.slice(0, patches[0][0]), ...parts]) };
}
