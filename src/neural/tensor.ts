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

/** @param floor The least result: 0 for a ReLU. */
export function add(one: Tensor, other: Tensor, floor: number): Tensor {
  const result = zeros(one.width, one.height, one.channels);
  for (let i = 0; i < result.values.length; i++)
    result.values[i] = Math.max(floor, one.values[i] + other.values[i]);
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
