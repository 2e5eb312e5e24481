import { convertIndexedToRgb, decode, encode } from 'fast-png';
import UTIF from 'utif2';
import { applyGeoreference } from '../../calibration/stated.js';
import type { Pixel } from '../../calibration/types.js';
import type { EmbeddedFile } from '../../project/embedded-file.js';
import { invertAffine } from '../affine.js';
import { pacer, type Progress } from '../../pacer.js';
import { toStored } from '../orientation.js';
import type { Tile, TileLayout } from './tile-layout.js';

// Joins tiles into one PNG. It decodes them in script, since reading has no canvas.

/** Grey or red, green and blue, perhaps with alpha, row by row. */
type Samples = { width: number; channels: number; data: ArrayLike<number> };

/** UTIF has this, but does not declare it. */
type JpegDecoder = new () => {
  width: number;
  height: number;
  parse(bytes: Uint8Array): void;
  getData(options: { width: number; height: number; forceRGB: boolean }): Uint8Array;
};

function decodeJpeg(bytes: Uint8Array): Samples {
  const decoder = new (UTIF as unknown as { JpegDecoder: JpegDecoder }).JpegDecoder();
  decoder.parse(bytes);
  const { width, height } = decoder;
  return { width, channels: 3, data: decoder.getData({ width, height, forceRGB: true }) };
}

function decodePng(bytes: Uint8Array): Samples {
  const png = decode(bytes);
  const { width, height, depth, channels } = png;
  if (depth === 8 && !png.palette) return png;
  if (depth === 16) return { width, channels, data: png.data.map((value) => value >> 8) };
  // Grey of few bits is packed like the indices of a palette.
  const greys = Array.from({ length: 2 ** depth }, (_, i) => Array(3).fill((255 * i) / (2 ** depth - 1)));
  const data = channels === 1 ? convertIndexedToRgb({ ...png, palette: png.palette ?? greys }) : png.data;
  return { width, channels: data.length / (width * height), data };
}

const decodeTile = ({ type, bytes }: EmbeddedFile): Samples =>
  (type === 'image/png' ? decodePng : decodeJpeg)(bytes);

/** From degrees to a tile's pixels. A tile is hardly skewed, so one correction is enough. */
function pixelFinder({ coefficients }: Tile): (position: Pixel) => Pixel {
  const inverse = invertAffine(coefficients);
  const [twistX = 0, twistY = 0] = coefficients.slice(6);
  return (position) => {
    const [x, y] = applyGeoreference(inverse, position);
    return twistX || twistY
      ? applyGeoreference(inverse, [position[0] - twistX * x * y, position[1] - twistY * x * y])
      : [x, y];
  };
}

/** Each pixel comes from the finest tile that has it, so a tile that is covered is never decoded. */
export async function joinTiles(layout: TileLayout, progress: Progress): Promise<Uint8Array> {
  const { width, height, coefficients, tiles } = layout;
  const data = new Uint8Array(4 * width * height);
  const isDone = new Uint8Array(width * height);
  const pace = pacer(progress);
  for (const [done, tile] of tiles.entries()) {
    await pace(done / tiles.length);
    const { image, box } = tile;
    const pixelAt = pixelFinder(tile);
    let samples: Samples | undefined;
    for (let row = Math.max(0, Math.floor(box[1])); row < Math.min(height, box[3]); row++) {
      for (let column = Math.max(0, Math.floor(box[0])); column < Math.min(width, box[2]); column++) {
        const to = row * width + column;
        if (isDone[to]) continue;
        const pixel = pixelAt(applyGeoreference(coefficients, [column + 0.5, row + 0.5]));
        if (!(pixel[0] >= 0 && pixel[1] >= 0 && pixel[0] < image.width && pixel[1] < image.height)) continue;
        samples ??= decodeTile(image.file!);
        const { channels } = samples;
        const [x, y] = image.orientation ? toStored(image, pixel) : pixel;
        const from = channels * (Math.floor(y) * samples.width + Math.floor(x));
        for (let i = 0; i < 3; i++) data[4 * to + i] = samples.data[from + (channels > 2 ? i : 0)];
        isDone[to] = data[4 * to + 3] = channels % 2 ? 255 : samples.data[from + channels - 1];
      }
    }
  }
  return encode({ width, height, data }, { zlib: { level: 1 } });
}
