import { cached } from '../cached.js';
import type { Size } from '../geometry/box.js';
import { clamp, median } from '../geometry/numbers.js';
import type { Pixel } from '../calibration/types.js';

/** A value for each cell of a grid that covers the whole image, row by row. Zero, less or NaN is a hole. */
export interface DepthMap {
  width: number;
  height: number;
  values: ArrayLike<number>;
  /** `'metric'`, the default: metres along the camera's axis. `'inverse'`: one over that, up to a scale and a shift. */
  kind?: 'metric' | 'inverse';
}

export interface DepthSample {
  value: number;
  /** How far it could be off by a slip onto a neighbouring cell. */
  spread: number;
  /** It is the median of its surroundings, because of an edge or a hole. */
  guessed: boolean;
}

/** Neighbours that differ by this share are on two surfaces, in a map of 640 cells across. */
const EDGE = 0.03;
const MAX_REACH = 3;
const SAMPLES = 5000;

export const isDepth = (value: number): boolean => value > 0 && value < Infinity;

/** The low, middle and high values of a map, ignoring the extreme 2 % at each end. Nothing if it is all holes. */
export const rangeOf = cached(({ values }: DepthMap): [number, number, number] | undefined => {
  const known: number[] = [];
  for (
    let stride = Math.ceil(values.length / SAMPLES) | 1;
    !known.length && stride;
    stride = stride > 1 ? 1 : 0
  )
    for (let i = 0; i < values.length; i += stride) if (isDepth(values[i])) known.push(values[i]);
  known.sort((a, b) => a - b);
  return known.length
    ? ([0.02, 0.5, 0.98].map((share) => known[Math.floor(share * known.length)]) as [number, number, number])
    : undefined;
});

/** The depth at a pixel. It interpolates on one surface, never across an edge or a hole. Nothing where no depth is near. */
export function sampleDepth(map: DepthMap, image: Size, [x, y]: Pixel): DepthSample | undefined {
  const { width, height, values } = map;
  if (x < 0 || y < 0 || x > image.width || y > image.height) return undefined;
  const inGrid = (at: number, cells: number): number => clamp(at, 0, cells - 1);
  const [u, v] = [
    inGrid((x * width) / image.width - 0.5, width),
    inGrid((y * height) / image.height - 0.5, height),
  ];
  const around = (reach: number): number[] => {
    const found = [];
    for (let row = inGrid(Math.round(v) - reach, height); row <= inGrid(Math.round(v) + reach, height); row++)
      for (
        let column = inGrid(Math.round(u) - reach, width);
        column <= inGrid(Math.round(u) + reach, width);
        column++
      )
        found.push(values[row * width + column]);
    return found.filter(isDepth);
  };
  const spreadOf = (near: number[]): number => (Math.max(...near) - Math.min(...near)) / 2;

  const [column, row] = [Math.floor(u), Math.floor(v)];
  const corners = [0, 1, 2, 3]
    .map((i) => ({
      at: (row + (i >> 1)) * width + column + (i & 1),
      weight: (i & 1 ? u - column : 1 - u + column) * (i >> 1 ? v - row : 1 - v + row),
    }))
    .filter(({ weight }) => weight > 1e-9);
  const depths = corners.map(({ at }) => values[at]);
  // An inverse map's zero is arbitrary, so its steps are judged against its middle value too.
  const size = Math.max(Math.min(...depths), map.kind === 'inverse' ? (rangeOf(map)?.[1] ?? 0) : 0);
  const step = EDGE * clamp(640 / Math.max(width, height), 1, 4) * size;
  if (depths.every(isDepth) && 2 * spreadOf(depths) <= step) {
    const value = corners.reduce((total, { weight }, i) => total + weight * depths[i], 0);
    return { value, spread: spreadOf(around(1)), guessed: false };
  }
  for (let reach = 1; reach <= MAX_REACH; reach++) {
    const near = around(reach);
    if (near.length > 2) return { value: median(near), spread: spreadOf(around(reach + 1)), guessed: true };
  }
  return undefined;
}
