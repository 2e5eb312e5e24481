import { rangeOf, type DepthMap } from '../../depth/map.js';
import { decodePfm } from '../../depth/pfm.js';
import { loadModule } from '../../load-module.js';
import { readingMessage } from '../../messages/en/reading.js';
import { withDepth } from '../../project/depth.js';
import { LIMITS } from '../../project/limits.js';
import { broken, checkLimit, unsupported, whichPicture } from '../errors.js';
import { FormatError } from '../format-error.js';
import { readHeader, sizeText } from '../image-header.js';
import { storedSize } from '../orientation.js';
import { sniff } from '../sniff.js';
import { asLatin1, viewOf } from '../bytes.js';
import type { Content, InputFile, ReadContext } from './context.js';

type Decoded = DepthMap & { whole: boolean };

const checkCells = (width: number, height: number): void =>
  checkLimit((width * height) / 1e6, LIMITS.depthCells / 1e6, 'limit.depthValues');

function pgm(bytes: Uint8Array): Decoded {
  const header = /^P([25])\s+(\d+)\s+(\d+)\s+(\d+)\s/.exec(
    asLatin1(bytes.subarray(0, 600)).replace(/#.*/g, (comment) => ' '.repeat(comment.length)),
  );
  if (!header) throw broken('read.damaged');
  const [width, height, maxValue] = header.slice(2).map(Number);
  checkCells(width, height);
  const body = bytes.subarray(header[0].length);
  const read = (_: unknown, i: number): number =>
    maxValue > 255 ? 256 * body[2 * i] + body[2 * i + 1] : body[i];
  const values =
    header[1] === '2'
      ? Float32Array.from(new TextDecoder().decode(body).trim().split(/\s+/), Number)
      : Float32Array.from(
          { length: Math.min(width * height, maxValue > 255 ? body.length >> 1 : body.length) },
          read,
        );
  if (values.length !== width * height) throw broken('read.damaged');
  return { width, height, values, whole: true };
}

const halfFloat = (bits: number): number => {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  return (
    (bits >> 15 ? -1 : 1) *
    (exponent === 31 ? NaN : exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction)
  );
};
const NPY_TYPES: Record<string, ((view: DataView, at: number, little: boolean) => number) | undefined> = {
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
};

function npy(bytes: Uint8Array): Decoded {
  const view = viewOf(bytes);
  const start = bytes[6] > 1 ? 12 + view.getUint32(8, true) : 10 + view.getUint16(8, true);
  const header = asLatin1(bytes.subarray(0, Math.min(start, 4096)));
  const [, order, type = ''] = /descr['"]\s*:\s*['"]([<>|=])([a-z]\d+)/.exec(header) ?? [];
  const sides = (/shape['"]\s*:\s*\(([^)]*)/.exec(header)?.[1].match(/\d+/g) ?? [])
    .map(Number)
    .filter((side) => side !== 1);
  const read = NPY_TYPES[type];
  if (!read || sides.length !== 2) throw broken('read.badArray');
  const [[height, width], size] = [sides, Number(type.slice(1))];
  checkCells(width, height);
  if (bytes.length < start + size * width * height) throw broken('read.damaged');
  const byColumn = /fortran_order['"]\s*:\s*True/.test(header);
  const at = (i: number): number =>
    start + size * (byColumn ? (i % width) * height + Math.floor(i / width) : i);
  return {
    width,
    height,
    values: Float32Array.from({ length: width * height }, (_, i) => read(view, at(i), order !== '>')),
    whole: type[0] !== 'f',
  };
}

async function png(bytes: Uint8Array): Promise<Decoded> {
  const { width, height } = storedSize(readHeader(bytes, 'image/png'));
  checkCells(width, height);
  const { data, channels, palette } = (await loadModule(() => import('fast-png'))).decode(bytes);
  const values = Float32Array.from({ length: width * height }, (_, i) => data[i * channels]);
  if (palette || (channels > 2 && values.some((value, i) => value !== data[i * channels + 1]))) {
    throw broken('read.depthInColor');
  }
  return { width, height, values, whole: true };
}

async function tiff(bytes: Uint8Array): Promise<Decoded> {
  const [{ image }] = await (await loadModule(() => import('../tiff-file.js'))).openTiff(bytes);
  checkCells(image.getWidth(), image.getHeight());
  const [band] = await (await loadModule(() => import('../tiff-samples.js'))).readBands(image, [0]);
  const noData = image.getGDALNoData();
  return {
    width: image.getWidth(),
    height: image.getHeight(),
    values: Float32Array.from(band, (value) => (value === noData ? 0 : value)),
    whole: image.getSampleFormat() !== 3,
  };
}

function pfm(bytes: Uint8Array): Decoded {
  const map = decodePfm(bytes);
  if (!map) throw broken('read.damaged');
  checkCells(map.width, map.height);
  return { ...map, whole: false };
}

const DECODERS: Record<string, ((bytes: Uint8Array) => Decoded | Promise<Decoded>) | undefined> = {
  'depth/pgm': pgm,
  'depth/npy': npy,
  'depth/pfm': pfm,
  'image/png': png,
  'image/tiff': tiff,
};

export async function read(
  { bytes }: InputFile,
  { options: { depthScale }, note }: ReadContext,
): Promise<Content> {
  const decode = DECODERS[sniff(bytes).format ?? ''];
  if (!decode) throw unsupported('read.notDepth');
  const { whole, ...map } = await decode(bytes);
  const range = rangeOf(map);
  if (!range) throw broken('read.noDepth');
  const scale = depthScale === 'float' && !whole ? 1 : Number(depthScale);
  if (depthScale !== 'inverse' && !(scale > 0 && scale < Infinity)) {
    const [low, , high] = range.map((value) => Number(value.toPrecision(3)));
    throw new FormatError(
      'depth-scale-needed',
      readingMessage('read.depthScaleNeeded', { low: String(low), high: String(high) }),
      { option: 'depthScale' },
    );
  }
  const depth: DepthMap =
    depthScale === 'inverse'
      ? { ...map, kind: 'inverse' }
      : { ...map, values: Float32Array.from(map.values, (value) => value / scale) };
  return {
    addTo(sheet) {
      if (!sheet.image) throw whichPicture('read.depthNeedsPhoto');
      const stretch = map.width / map.height / (sheet.image.width / sheet.image.height);
      if (Math.abs(stretch - 1) > 0.03) note('read.depthStretched', { size: sizeText(map) });
      return withDepth(sheet, depth, 'sensor');
    },
  };
}
