import type { Box } from '../geometry/box.js';
import { clamp } from '../geometry/numbers.js';
import type { Bitmap } from './pixels.js';

interface Share {
  index: number;
  share: number;
}

/**
 * For each new pixel along one axis, the old pixels under it and their shares. A new pixel is taken to be at least as
 * wide as an old one, which makes this a mean of areas when shrinking, and linear interpolation when enlarging.
 */
function sharesAlong(start: number, step: number, count: number, size: number): Share[][] {
  const width = Math.max(step, 1);
  return Array.from({ length: count }, (_, i) => {
    const from = start + (i + 0.5) * step - width / 2;
    const shares: Share[] = [];
    for (let old = Math.floor(from); old < from + width; old++)
      shares.push({
        index: clamp(old, 0, size - 1),
        share: (Math.min(old + 1, from + width) - Math.max(old, from)) / width,
      });
    return shares;
  });
}

/** A box of the picture at another scale, laid on white. Hairlines turn grey and do not vanish. */
export function resample(source: Bitmap, [left, top, right, bottom]: Box, scale: number): Bitmap {
  const [width, height] = [right - left, bottom - top].map((side) => Math.max(1, Math.round(side * scale)));
  const step = source.scale / scale;
  const columns = sharesAlong((left - source.origin[0]) * source.scale, step, width, source.width);
  const rows = sharesAlong((top - source.origin[1]) * source.scale, step, height, source.height);
  const [first, last] = [columns[0][0].index, columns[width - 1].at(-1)!.index];
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  const ink = new Float32Array(4 * source.width);
  const old = source.data;
  for (let y = 0; y < height; y++) {
    ink.fill(0);
    for (const { index: row, share } of rows[y])
      for (let to = 4 * first, from = 4 * row * source.width + to; to <= 4 * last; to += 4, from += 4) {
        const weight = (share * old[from + 3]) / 255;
        for (let i = 0; i < 3; i++) ink[to + i] += weight * (255 - old[from + i]);
      }
    for (let x = 0, to = 4 * y * width; x < width; x++, to += 4) {
      let red = 255;
      let green = 255;
      let blue = 255;
      for (const { index, share } of columns[x]) {
        red -= share * ink[4 * index];
        green -= share * ink[4 * index + 1];
        blue -= share * ink[4 * index + 2];
      }
      data[to] = red;
      data[to + 1] = green;
      data[to + 2] = blue;
    }
  }
  return { data, width, height, scale, origin: [left, top] };
}
