import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../raster/pixels.js';
import type { Box } from '../../geometry/box.js';
import { PIXELS } from './tuning.js';

export interface EdgePoint {
  /** In the bitmap's pixels, to a fraction of one. */
  point: Point;
  /** A unit vector towards the lighter side. */
  normal: Point;
  /** In levels for each pixel. */
  gradient: number;
}

/** Sobel's gradient, in the channel where it is steepest, so that a change of hue alone is an edge too. */
function gradientAt({ data, width }: Bitmap, x: number, y: number): Point {
  const row = 4 * width;
  let steepest: Point = [0, 0];
  for (let channel = 0; channel < 3; channel++) {
    const at = y * row + 4 * x + channel;
    const [falling, rising] = [
      data[at + row + 4] - data[at - row - 4],
      data[at - row + 4] - data[at + row - 4],
    ];
    const dx = (2 * (data[at + 4] - data[at - 4]) + falling + rising) / 8;
    const dy = (2 * (data[at + row] - data[at - row]) + falling - rising) / 8;
    if (dx * dx + dy * dy > steepest[0] ** 2 + steepest[1] ** 2) steepest = [dx, dy];
  }
  return steepest;
}

/** Where the gradient peaks within a box of whole pixels, each placed by a parabola (Devernay, 1995). */
export function edgePointsIn(bitmap: Bitmap, box: Box): EdgePoint[] {
  const [left, top] = [Math.max(1, box[0]), Math.max(1, box[1])];
  const [width, height] = [
    Math.min(bitmap.width - 1, box[2]) - left,
    Math.min(bitmap.height - 1, box[3]) - top,
  ];
  if (width < 3 || height < 3) return [];
  const gradients = Array.from({ length: width * height }, (_, i) =>
    gradientAt(bitmap, left + (i % width), top + Math.floor(i / width)),
  );
  const sizes = gradients.map(([dx, dy]) => Math.sqrt(dx * dx + dy * dy));
  const grain = Float32Array.from(sizes).sort()[sizes.length >> 2];
  const threshold = Math.max(PIXELS.minGradient, PIXELS.overGrain * grain);
  const points: EdgePoint[] = [];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const at = y * width + x;
      const [[dx, dy], gradient] = [gradients[at], sizes[at]];
      if (gradient < threshold) continue;
      const isAcross = Math.abs(dx) > Math.abs(dy);
      const step = isAcross ? 1 : width;
      // The far side of a thin stroke slopes the other way, and is no part of this peak.
      const [before, after] = [gradients[at - step], gradients[at + step]].map(
        (other) => (other[0] * dx + other[1] * dy) / gradient,
      );
      if (before >= gradient || after > gradient) continue;
      const shift = (before - after) / (2 * (before - 2 * gradient + after));
      const point: Point = [left + x + 0.5 + (isAcross ? shift : 0), top + y + 0.5 + (isAcross ? 0 : shift)];
      points.push({ point, normal: [dx / gradient, dy / gradient], gradient });
    }
  }
  return points;
}
