import type { Pixel } from '../../../calibration/types.js';
import { sum } from '../../../geometry/numbers.js';
import { distance } from '../../../geometry/point.js';
import { signedArea } from '../../../geometry/polygon.js';

// Sizes on the page, from which a viewer works out an annotation's figure.

export const planarLength = (line: readonly Pixel[]): number =>
  sum(line.slice(1).map((point, i) => distance(line[i], point)));

export const planarArea = (ring: readonly Pixel[]): number => Math.abs(signedArea(ring));
