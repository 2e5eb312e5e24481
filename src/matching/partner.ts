import { distance, type Point } from '../geometry/point.js';
import type { Bitmap } from '../raster/pixels.js';
import { finestStepAt } from './alignment.js';
import { closeLook } from './close-look.js';
import { compose, distortionAt, inverse, project, similarity, type Homography } from './homography.js';
import { PatchMatcher } from './patches.js';
import { Pyramid } from './pyramid.js';
import { bitmapToPicture, grayOf } from './subject.js';
import { PARTNER } from './tuning.js';

export interface PartnerRequest {
  /** The spot on the picture. */
  point: Point;
  /** About how the picture maps to the reference around it. */
  rough: Homography;
  /** The whole picture's longer side in pixels. The error of `rough` is taken to be a few hundredths of it. */
  side: number;
}

/**
 * Where one spot of a picture is on a reference. A wide look must find one clear place, and a closer look must confirm
 * it; otherwise there is no answer.
 */
export function findPartner(picture: Bitmap, reference: Bitmap, request: PartnerRequest): Point | undefined {
  const [fromOwn, fromOther] = [picture, reference].map(bitmapToPicture);
  const pictures = { picture: new Pyramid(grayOf(picture)), reference: new Pyramid(grayOf(reference)) };
  const point = project(inverse(fromOwn), request.point);
  const patches = new PatchMatcher(PARTNER.side, PARTNER.window);
  let homography = compose(inverse(fromOther), compose(request.rough, fromOwn));
  const { scale } = distortionAt(homography, point);
  const finest = finestStepAt(homography, point);
  let confirmed: Point | undefined;
  for (const [i, cells] of PARTNER.cells.entries()) {
    const step = Math.max((request.side * picture.scale) / cells, finest);
    const expected = project(homography, point);
    const found = closeLook({ ...pictures, homography }, patches, point, step);
    if (!found || found.ambiguity > PARTNER.mostAmbiguity) break;
    if (i > 0 && distance(found.to, expected) > PARTNER.mostShift * step * scale) break;
    if (i > 0) confirmed = found.to;
    homography = compose(similarity({ from: expected, to: found.to }, 1), homography);
  }
  return confirmed && project(fromOther, confirmed);
}
