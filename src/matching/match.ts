import { pacer, paceWithin, type Pace, type Progress } from '../pacer.js';
import type { Bitmap } from '../raster/pixels.js';
import type { Alignment } from './alignment.js';
import { candidatesOf, type MatchOptions } from './candidates.js';
import { compose, inverse, project, type Homography, type Pair } from './homography.js';
import { pinsOf } from './pins.js';
import { sharpened } from './sharpen.js';
import { bitmapToPicture, subjectOf, type Subject } from './subject.js';
import { isConvincing, isOverwhelming, supportOf } from './verdict.js';

/** All points are in the pixels of the whole pictures, whatever part and size of them the bitmaps show. */
export interface Match {
  /** From the picture to the reference. */
  homography: Homography;
  /** About a dozen well-spread spots that both show. */
  pairs: Pair[];
  /** The scale at which the reference was read. */
  referenceScale: number;
  /** What the picture and the reference turned out to show. */
  contents: [Subject['content'], Subject['content']];
}

/** A handed house shares its outer walls with its mirror image, and so fits the wrong way round. */
async function fitsBetterMirrored(
  picture: Subject,
  reference: Subject,
  best: Alignment,
  options: MatchOptions,
  pace: Pace,
): Promise<boolean> {
  if (isOverwhelming(best)) return false;
  const mirrored = { ...picture, pyramid: picture.pyramid.mirrored() };
  return (await candidatesOf(mirrored, reference, options, pace)).some(
    (one) => supportOf(one) > supportOf(best) || one.agreeing.length > best.agreeing.length,
  );
}

/** The share of the progress that stands for the first search. */
const SEARCHING = 0.85;

/**
 * Where a picture lies on a reference. Nothing if no place is clearly the right one.
 * `near` tells where the middle of the picture's bitmap is.
 */
export async function matchPictures(
  picture: Bitmap,
  reference: Bitmap,
  { near, kind, ...progress }: MatchOptions & Progress = {},
): Promise<Match | undefined> {
  const pace = pacer(progress);
  const [own, other] = [picture, reference].map(subjectOf);
  const [fromOwn, fromOther] = [picture, reference].map(bitmapToPicture);
  const options = {
    kind,
    near: near && {
      center: project(inverse(fromOther), near.center),
      scale: (near.scale * reference.scale) / picture.scale,
    },
  };
  const [best, ...rivals] = await candidatesOf(own, other, options, paceWithin(pace, 0, SEARCHING));
  const areDrawings = own.content !== 'scene' && other.content !== 'scene';
  if (!best || !isConvincing(best, rivals, areDrawings)) return undefined;
  if (areDrawings && (await fitsBetterMirrored(own, other, best, options, paceWithin(pace, SEARCHING, 1))))
    return undefined;
  const fitted = sharpened(own.pyramid, other.pyramid, best);
  const homography = compose(fromOther, compose(fitted.homography, inverse(fromOwn)));
  return {
    homography: homography.map((value) => value / Math.abs(homography[8])),
    referenceScale: reference.scale,
    pairs: pinsOf(own.pyramid, fitted).map(({ from, to }) => ({
      from: project(fromOwn, from),
      to: project(fromOther, to),
    })),
    contents: [own.content, other.content],
  };
}
