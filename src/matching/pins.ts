import { median } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';
import { project, similarity, type Pair } from './homography.js';
import type { Pyramid } from './pyramid.js';
import type { Fitted } from './sharpen.js';
import { spreadOut } from './spread.js';
import { PINS } from './tuning.js';

/** Gradients within this many cells decide whether a spot is a corner. */
const CORNER_RADIUS = 1;

/** The clearest corner near a point, by Förstner's measure. */
function cornerNear(picture: Pyramid, point: Point, step: number): Point {
  const rim = CORNER_RADIUS + 1;
  const side = 2 * (PINS.cornerReach + rim) + 1;
  const toPicture = similarity({ from: [side / 2, side / 2], to: point }, step);
  const { values } = picture.view(toPicture, { width: side, height: side }, step);
  let [best, most] = [point, 0];
  for (let y = rim; y < side - rim; y++)
    for (let x = rim; x < side - rim; x++) {
      let [xx, xy, yy] = [0, 0, 0];
      for (let row = y - CORNER_RADIUS; row <= y + CORNER_RADIUS; row++)
        for (let at = row * side + x - CORNER_RADIUS; at <= row * side + x + CORNER_RADIUS; at++) {
          const [across, down] = [values[at + 1] - values[at - 1], values[at + side] - values[at - side]];
          xx += across * across;
          xy += across * down;
          yy += down * down;
        }
      const strength = (xx * yy - xy * xy) / (xx + yy);
      if (strength > most) [best, most] = [project(toPicture, [x + 0.5, y + 0.5]), strength];
    }
  return best;
}

/**
 * A few well-spread pairs from the clearer half of those that agree. Each keeps its own miss of the mapping, so that a
 * calibration sees how well the pictures really fit.
 */
export function pinsOf(picture: Pyramid, { homography, agreeing, step }: Fitted): Pair[] {
  const usual = median(agreeing.map(({ ambiguity }) => ambiguity));
  const clear = agreeing.filter(({ ambiguity }) => ambiguity <= usual);
  return spreadOut(clear.length >= 2 * PINS.count ? clear : agreeing, PINS.count).map(({ from, to }) => {
    const corner = cornerNear(picture, from, step);
    const [before, after] = [project(homography, from), project(homography, corner)];
    return { from: corner, to: [to[0] + after[0] - before[0], to[1] + after[1] - before[1]] };
  });
}
