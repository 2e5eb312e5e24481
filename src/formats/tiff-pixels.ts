import type { GeoTIFFImage, TypedArray } from 'geotiff';
import { loadModule } from '../load-module.js';
import type { Pixels } from '../raster/pixels.js';
import { broken } from './errors.js';
import { checkSize } from './image-header.js';
import { isCutShort, openTiff } from './tiff-file.js';
import { bufferOf } from './bytes.js';
import { readBands } from './tiff-samples.js';

const [WHITE_IS_ZERO, RGB, PALETTE] = [0, 2, 3];
/** The fax codes of scanned plans, and the first kind of JPEG. geotiff.js reads none of them. */
const OLD_COMPRESSIONS = [2, 3, 4, 6];

/** A band whose values end here holds classes, such as land and sea, and would show as black. */
const MAX_CLASSES = 32;

async function decodeOld(bytes: Uint8Array, index: number): Promise<Uint8Array> {
  const { default: UTIF } = await loadModule(() => import('utif2'));
  const buffer = bufferOf(bytes);
  const directory = UTIF.decode(buffer)[index];
  UTIF.decodeImage(buffer, directory);
  return UTIF.toRGBA8(directory);
}

/** Samples deeper than 8 bits seldom fill their range, so they are stretched over what they do fill. */
function rangeOf(bands: readonly TypedArray[], bits: number, noData: number | null): [number, number] {
  if (bits <= 8 && bands.length > 1) return [0, 2 ** bits - 1];
  let [min, max] = [Infinity, -Infinity];
  for (const band of bands) {
    for (const value of band) {
      if (value === noData || !(Math.abs(value) < 1e30)) continue;
      [min, max] = [Math.min(min, value), Math.max(max, value)];
    }
  }
  if (bits < 8 || (bits === 8 && max > MAX_CLASSES)) return [0, 2 ** bits - 1];
  return [min, max > min ? max : min + 1];
}

async function decode(image: GeoTIFFImage, data: Uint8ClampedArray): Promise<void> {
  const tag = (name: string): Promise<number & number[]> => image.fileDirectory.loadValue(name as never);
  const photometric = (await tag('PhotometricInterpretation')) ?? 1;
  const isPlain = photometric <= PALETTE;
  const bands = await readBands(image, isPlain ? undefined : 'rgb');
  const colors = !isPlain || photometric === RGB || bands.length > 2 ? bands.slice(0, 3) : [bands[0]];
  const alpha = isPlain && (await tag('ExtraSamples'))?.[0] ? bands[colors.length] : undefined;
  const palette = photometric === PALETTE ? await tag('ColorMap') : undefined;
  const noData = image.getGDALNoData();
  const bits = isPlain ? image.getBitsPerSample() : 8;
  const [min, max] = rangeOf(colors, bits, noData);
  const [black, gain] = photometric === WHITE_IS_ZERO ? [max, 255 / (min - max)] : [min, 255 / (max - min)];
  for (let i = 0; i < bands[0].length; i++) {
    let isVoid = true;
    for (let channel = 0; channel < 3; channel++) {
      const value = (colors[channel] ?? colors[0])[i];
      isVoid &&= value === noData || Number.isNaN(value);
      data[4 * i + channel] = palette
        ? palette[(channel * palette.length) / 3 + value] / 257
        : (value - black) * gain;
    }
    data[4 * i + 3] = isVoid ? 0 : alpha ? (255 * alpha[i]) / (2 ** bits - 1) : 255;
  }
}

export async function decodeTiff(bytes: Uint8Array, page = 1): Promise<Pixels<ArrayBuffer>> {
  const { image, index } = (await openTiff(bytes))[page - 1];
  const [width, height] = [image.getWidth(), image.getHeight()];
  checkSize({ width, height }, 'image/tiff');
  if (await isCutShort(image, bytes)) throw broken('read.damaged');
  const data = new Uint8ClampedArray(4 * width * height);
  if (OLD_COMPRESSIONS.includes(image.fileDirectory.getValue('Compression')!))
    data.set(await decodeOld(bytes, index));
  else await decode(image, data);
  return { width, height, data };
}
