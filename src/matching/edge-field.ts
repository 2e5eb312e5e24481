import type { Size } from '../geometry/box.js';
import type { Gray } from '../raster/gray.js';
import { compose, type Homography } from './homography.js';
import type { Pyramid } from './pyramid.js';
import { FIELD } from './tuning.js';

/**
 * Which way the edges run in each cell of a picture, as a complex number: the gradient with its angle doubled, so that
 * dark to light equals light to dark. It is the first harmonic of CFOG (Ye and others, 2019), and outlasts changes of
 * light, season and camera that defeat brightness and corners.
 */
export interface EdgeField extends Size {
  real: Float32Array;
  imaginary: Float32Array;
  /** 1 where the picture has something to match, else 0. */
  known: Uint8Array;
}

/** The mean of the square around each cell, taking what is outside as 0. */
function blurred(values: Float32Array, { width, height }: Size, radius: number): Float32Array {
  const result = new Float32Array(values.length);
  const columns = new Float64Array(width + 2 * radius + 1);
  const share = 1 / (2 * radius + 1) ** 2;
  for (let y = -radius; y < height; y++) {
    if (y + radius < height)
      for (let x = 0, at = (y + radius) * width; x < width; x++) columns[x + radius + 1] += values[at++];
    if (y > radius)
      for (let x = 0, at = (y - radius - 1) * width; x < width; x++) columns[x + radius + 1] -= values[at++];
    if (y < 0) continue;
    let sum = 0;
    for (let x = 0; x <= 2 * radius; x++) sum += columns[x];
    for (let x = 0, at = y * width; x < width; x++)
      result[at++] = share * (sum += columns[x + 2 * radius + 1] - columns[x]);
  }
  return result;
}

/** Sums the doubled gradients, and their strengths, over cells of `pooling` pixels square. The rim is one pixel wide. */
function pooledGradients(
  { values, width: stride }: Gray,
  { width, height }: Size,
  pooling: number,
): EdgeField & { strength: Float32Array } {
  const [real, imaginary, strength] = [0, 0, 0].map(() => new Float32Array(width * height));
  const known = new Uint8Array(width * height).fill(1);
  const shift = Math.log2(pooling);
  for (let y = 0; y < height * pooling; y++)
    for (let x = 0, at = (y + 1) * stride + 1, row = (y >> shift) * width; x < width * pooling; x++, at++) {
      const cell = row + (x >> shift);
      // Scharr's weights, which favour no direction.
      const falling = values[at + stride + 1] - values[at - stride - 1];
      const rising = values[at - stride + 1] - values[at + stride - 1];
      const across = 0.3125 * (values[at + 1] - values[at - 1]) + 0.09375 * (falling + rising);
      const down = 0.3125 * (values[at + stride] - values[at - stride]) + 0.09375 * (falling - rising);
      const length = Math.sqrt(across * across + down * down);
      if (length > 0) {
        real[cell] += (across * across - down * down) / length;
        imaginary[cell] += (2 * across * down) / length;
        strength[cell] += length;
      } else if (length !== 0) known[cell] = 0;
    }
  return { width, height, real, imaginary, known, strength };
}

/**
 * The field of a picture, as seen through a mapping.
 * @param toPicture From cells to the picture's pixels.
 * @param step About how many of the picture's pixels make a cell.
 * @param pooling 1, or 2 to gather edges that are finer than a cell.
 */
export function edgeField(
  picture: Pyramid,
  toPicture: Homography,
  size: Size,
  step: number,
  pooling: number,
): EdgeField {
  const view = picture.view(
    compose(toPicture, [1, 0, -1, 0, 1, -1, 0, 0, pooling]),
    { width: size.width * pooling + 2, height: size.height * pooling + 2 },
    step / pooling,
  );
  const { strength, ...field } = pooledGradients(view, size, pooling);
  const { real, imaginary, known } = field;
  const around = blurred(strength, size, FIELD.contrastRadius);
  const floor = FIELD.noise * pooling ** 2;
  for (let i = 0; i < real.length; i++) {
    const gain = known[i] / (FIELD.own * strength[i] + (1 - FIELD.own) * around[i] + floor);
    real[i] *= gain;
    imaginary[i] *= gain;
  }
  // Without this, any two streets or fields that run the same way would agree.
  for (const part of [real, imaginary]) {
    const trend = blurred(part, size, FIELD.trendRadius);
    for (let i = 0; i < part.length; i++) part[i] -= known[i] * trend[i];
  }
  return field;
}
