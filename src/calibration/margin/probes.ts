import { clipPolygon } from '../../geometry/polygon.js';
import { boundsOf, rectangle } from '../../geometry/box.js';
import type { Vector } from '../../geometry/linear.js';
import type { Estimate } from '../solution.js';
import { HORIZON } from '../tuning.js';
import type { CalibrationInput, Pixel } from '../types.js';
import { gradientOf, marginOf } from './margins.js';
import { lengthOf } from './quantities.js';

/** A long line that stands for what the user will measure. */
export interface Probe {
  /** Its margin, as a share of its length. */
  margin: number;
  /** The share by which it changes with each parameter. */
  gradient: Vector;
}

/** Each joins two corners of the picture's middle half, where 0 is the left or the top. */
const LINES: readonly Pixel[][] = [
  [
    [0, 0],
    [1, 0],
  ],
  [
    [0, 1],
    [1, 1],
  ],
  [
    [0, 0],
    [0, 1],
  ],
  [
    [1, 0],
    [1, 1],
  ],
];

const LENGTH = lengthOf([[0, 1]]);

/** Lines around the middle of the ground that a picture shows. */
export function probesOf(
  estimates: readonly Estimate[],
  { width, height }: CalibrationInput['image'],
  click: number,
): Probe[] {
  const { mapping } = estimates[0];
  const ground = clipPolygon(
    rectangle(0, 0, width, height),
    (pixel) => mapping.inverseDepth(pixel),
    HORIZON.typical,
  );
  if (!ground.length) return [];
  const [left, top, right, bottom] = boundsOf(ground);
  return LINES.flatMap((line) => {
    const pixels = line.map(([x, y]): Pixel => [
      left + (0.25 + x / 2) * (right - left),
      top + (0.25 + y / 2) * (bottom - top),
    ]);
    const length = gradientOf(estimates[0], LENGTH, pixels);
    if (!length?.value) return [];
    return {
      margin: marginOf(estimates, LENGTH, { pixels, sigmas: [click, click] }) / length.value,
      gradient: length.byParameter.map((slope) => slope / length.value),
    };
  });
}

/** The margin of a long length, as a share of it. */
export const typicalMargin = (probes: readonly Probe[]): number =>
  Math.max(0, ...probes.map(({ margin }) => margin));
