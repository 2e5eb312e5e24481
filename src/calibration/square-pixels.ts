import type { PlaneMapping } from './models/mapping.js';
import { clickOf } from './problem/problem.js';
import type { Estimate, Solution, Solver } from './solution.js';
import type { CalibrationInput, Pixel } from './types.js';

/**
 * Solves a picture whose pixels are not square as it is on paper, where the models' assumptions hold.
 * @param aspect A pixel's height over its width. A stated scale counts across.
 */
export function solveOnSquarePixels(input: CalibrationInput, solve: Solver, aspect = 1): Solution {
  const { image, camera, georeference, north } = input;
  // A camera and a georeference say for themselves what shape a pixel has.
  if (aspect === 1 || camera || georeference) return solve(input);
  const square = ([x, y]: Pixel): Pixel => [x, y * aspect];
  // A click is as coarse as the pixel's longer side.
  const click = (own?: { pixelAccuracy?: number }): { pixelAccuracy: number } => ({
    pixelAccuracy: clickOf(input, own) * Math.max(1, aspect),
  });
  const solution = solve({
    ...input,
    ...click(),
    image: { ...image, height: image.height * aspect },
    pins: input.pins?.map((pin) => ({ ...pin, ...click(pin), pixel: square(pin.pixel) })),
    distances: input.distances?.map((one) => ({
      ...one,
      ...click(one),
      from: square(one.from),
      to: square(one.to),
    })),
    north: north && { ...north, ...click(north), from: square(north.from), to: square(north.to) },
    rectangles: input.rectangles?.map((one) => ({ ...one, ...click(one), corners: one.corners.map(square) })),
    lines: input.lines?.map((one) => ({ ...one, ...click(one), points: one.points.map(square) })),
  });
  const ofOwnPixels = (mapping: PlaneMapping): PlaneMapping => ({
    toPlane(pixel) {
      const point = mapping.toPlane(square(pixel));
      return point && { ...point, xy: point.xy * aspect, yy: point.yy * aspect };
    },
    pointAt: (pixel) => mapping.pointAt?.(square(pixel)),
    toPixel(point) {
      const pixel = mapping.toPixel(point);
      return pixel && [pixel[0], pixel[1] / aspect];
    },
    inverseDepth: (pixel) => mapping.inverseDepth(square(pixel)),
  });
  const estimates = solution.estimates.map(({ mapping, warpVariance, ...rest }): Estimate => ({
    ...rest,
    mapping: ofOwnPixels(mapping),
    warpVariance: warpVariance && ((pixels, gradient) => warpVariance(pixels.map(square), gradient)),
  }));
  return { ...solution, estimates };
}
