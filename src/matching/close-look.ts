import type { Point } from '../geometry/point.js';
import { edgeField } from './edge-field.js';
import { compose, distortionAt, project, similarity, type Homography } from './homography.js';
import type { PatchMatch, PatchMatcher } from './patches.js';
import type { Pyramid } from './pyramid.js';
import { FIELD } from './tuning.js';

/** Two pictures, and about how the first maps to the second. */
export interface Overlay {
  picture: Pyramid;
  reference: Pyramid;
  homography: Homography;
}

/**
 * Looks for the one patch around a point, without making fields of the whole pictures. The result is in pixels.
 * @param step The picture's pixels to one cell.
 */
export function closeLook(
  { picture, reference, homography }: Overlay,
  patches: PatchMatcher,
  point: Point,
  step: number,
): PatchMatch | undefined {
  const side = patches.window + 2 * FIELD.trendRadius;
  const size = { width: side, height: side };
  const middle: Point = [side / 2, side / 2];
  const toPicture = similarity({ from: middle, to: point }, step);
  const toReference = compose(homography, toPicture);
  const own = edgeField(picture, toPicture, size, step, 1);
  const other = edgeField(reference, toReference, size, step * distortionAt(homography, point).scale, 1);
  const [match] = patches.match(own, other, [middle]);
  return match && { ...match, from: point, to: project(toReference, match.to) };
}
