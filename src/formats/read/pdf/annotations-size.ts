import { FLAT_FRAME } from '../../../calibration/models/frame.js';
import type { Pixel } from '../../../calibration/types.js';
import { orient2d } from '../../../geometry/point.js';

// Sizes on the page, from which a viewer works out an annotation's figure.

export const planarLength = (line: readonly Pixel[]): number =>
  line.slice(1).reduce((sum, point, i) => sum + FLAT_FRAME.distance(line[i], point), 0);

export const signedArea = (ring: readonly Pixel[]): number =>
  ring.slice(1).reduce((sum, point, i) => sum + orient2d(ring[0], ring[i], point), 0) / 2;

export const planarArea = (ring: readonly Pixel[]): number => Math.abs(signedArea(ring));
