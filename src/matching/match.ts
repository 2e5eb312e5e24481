import type { ImageKind } from '../calibration/types.js';
import { pacer, paceWithin, type Progress } from '../pacer.js';
import type { Bitmap } from '../raster/pixels.js';
import { Aligner } from './alignment.js';
import { candidatesOf, type Near } from './candidates.js';
import { compose, inverse, project, type Homography, type Pair } from './homography.js';
import { pinsOf } from './pins.js';
import { sharpened } from './sharpen.js';
import { bitmapToPicture, subjectOf, type Subject } from './subject.js';
import { ALIGNMENT } from './tuning.js';
import { isConvincing } from './verdict.js';

export interface MatchOptions {
  /** A rough place for the middle of the picture's bitmap. Without one, all of the reference is searched. */
  near?: Near;
  /** Between two drawings of the kind `'plan'`, the mapping is a similarity unless that plainly fails. */
  kind?: ImageKind;
}

/** All points are in the pixels of the whole pictures, whatever part and size of them the bitmaps show. */
export interface Match {
  /** From the picture to the reference. */
  homography: Homography;
  hasPerspective: boolean;
  /** About a dozen well-spread spots that both show. */
  pairs: Pair[];
  /** What the picture and the reference turned out to show. */
  contents: [Subject['content'], Subject['content']];
}

/** The share of the time that goes into finding the place, before it is sharpened. */
const FINDING = 0.92;

/** Where a picture lies on a reference. Nothing if no place is clearly the right one. */
export async function matchPictures(
  picture: Bitmap,
  reference: Bitmap,
  { near, kind, ...progress }: MatchOptions & Progress = {},
): Promise<Match | undefined> {
  const pace = pacer(progress);
  const [own, other] = [picture, reference].map(subjectOf);
  const [fromOwn, fromOther] = [picture, reference].map(bitmapToPicture);
  const contents: Match['contents'] = [own.content, other.content];
  const isFlat = kind !== 'photo' && contents.every((content) => content === 'drawing');
  const aligner = new Aligner(own.pyramid, other.pyramid, isFlat ? ALIGNMENT.planGain : ALIGNMENT.photoGain);
  const nearOnBitmap = near && {
    center: project(inverse(fromOther), near.center),
    scale: (near.scale * reference.scale) / picture.scale,
  };
  const [best, ...rivals] = await candidatesOf(own, other, aligner, nearOnBitmap, paceWithin(pace, 0, FINDING));
  if (!best || !isConvincing(best, rivals)) return undefined;
  await pace(FINDING);
  const fitted = sharpened(own.pyramid, other.pyramid, best);
  const homography = compose(fromOther, compose(fitted.homography, inverse(fromOwn)));
  return {
    homography: homography.map((value) => value / Math.abs(homography[8])),
    hasPerspective: best.hasPerspective,
    pairs: pinsOf(own.pyramid, fitted).map(({ from, to }) => ({
      from: project(fromOwn, from),
      to: project(fromOther, to),
    })),
    contents,
  };
}
