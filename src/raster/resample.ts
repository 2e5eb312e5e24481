import type { Box } from '../geometry/box.js';
import { clamp } from '../geometry/numbers.js';
import type { Bitmap } from './pixels.js';

/**
 * For each new pixel along one axis, the old pixels under it and their shares. A new pixel is taken to be at least as
 * wide as an old one, which makes this a mean of areas when shrinking, and linear interpolation when enlarging.
 */
function sharesAlong(start: number, step: number, count: number, size: number): [number, number][][] {
  const width = Math.max(step, 1);
  return Array.from({ length: count }, (_, i) => {
    const from = start + (i + 0.5) * step - width / 2;
    const shares: [number, number][] = [];
    for (let old = Math.floor(from); old < from + width; old++)
      shares.push([clamp(old, 0, size - 1), (Math.min(old + 1, from + width) - Math.max(old, from)) / width]);
    return shares;
  });
}

/** A box of the picture at another scale, laid on white. Hairlines turn grey and do not vanish. */
export function resample(source: Bitmap, [left, top, right, bottom]: Box, scale: number): Bitmap {
  const [width, height] = [right - left, bottom - top].map((side) => Math.max(1, Math.round(side * scale)));
  const step = source.scale / scale;
  const columns = sharesAlong((left - source.origin[0]) * source.scale, step, width, source.width);
  const rows = sharesAlong((top - source.origin[1]) * source.scale, step, height, source.height);
  const [first, last] = [columns[0][0][0], columns[width - 1].at(-1)![0]];
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  const ink = new Float32Array(4 * source.width);
  const old = source.data;
  for (let y = 0; y < height; y++) {
    ink.fill(0);
    for (const [row, share] of rows[y])
      for (let to = 4 * first, from = 4 * row * source.width + to; to <= 4 * last; to += 4, from += 4) {
        const weight = (share * old[from + 3]) / 255;
        for (let i = 0; i < 3; i++) ink[to + i] += weight * (255 - old[from + i]);
      }
    for (let x = 0; x < width; x++)
      for (let i = 0; i < 3; i++) {
        let value = 255;
        for (const column of columns[x]) value -= column[1] * ink[4 * column[0] + i];
        data[4 * (y * width + x) + i] = value;
      }
  }
  return { data, width, height, scale, origin: [left, top] };
}
