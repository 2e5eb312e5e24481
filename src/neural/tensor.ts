import type { Size } from '../geometry/box.js';

/** Values row by row, with each pixel's channels side by side. */
export interface Tensor extends Size {
  channels: number;
  values: Float32Array;
}

export const zeros = (width: number, height: number, channels: number): Tensor => ({
  width,
  height,
  channels,
  values: new Float32Array(width * height * channels),
});

export function add(one: Tensor, other: Tensor, relu: boolean): Tensor {
  const result = zeros(one.width, one.height, one.channels);
  const [sums, first, second] = [result.values, one.values, other.values];
  for (let i = 0; i < sums.length; i++) {
    const sum = first[i] + second[i];
    // A branch on the sign, as in `Math.max`, is mispredicted half of the time.
    sums[i] = relu ? (sum + Math.abs(sum)) / 2 : sum;
  }
  return result;
}

/** Doubles the size, repeating each pixel. */
export function upsample({ width, height, channels, values }: Tensor): Tensor {
  const result = zeros(2 * width, 2 * height, channels);
  for (let y = 0, to = 0; y < result.height; y++)
    for (let x = 0; x < result.width; x++)
      for (let at = ((y >> 1) * width + (x >> 1)) * channels, end = at + channels; at < end;)
        result.values[to++] = values[at++];
  return result;
}
