import { boxCenter } from '../geometry/box.js';
import { finestStepAt, type Alignment } from './alignment.js';
import { closeLook } from './close-look.js';
import { consensusOf, grow } from './consensus.js';
import { fitHomography, fitSimilarity, inverse, swapped } from './homography.js';
import { PatchMatcher } from './patches.js';
import type { Pyramid } from './pyramid.js';
import { spreadOut } from './spread.js';
import { PATCH, SHARPENING } from './tuning.js';

export type Fitted = Pick<Alignment, 'homography' | 'agreeing' | 'step'>;

/**
 * Looks again at ever finer steps, for as long as the pictures still agree there. Two exports of one plan get down to
 * a fraction of a pixel, whereas a photo with buildings in it stays as it is.
 */
export function sharpened(picture: Pyramid, reference: Pyramid, alignment: Alignment): Fitted {
  const patches = new PatchMatcher(PATCH.side, PATCH.window);
  const fit = alignment.hasPerspective ? fitHomography : fitSimilarity;
  const finest = finestStepAt(alignment.homography, boxCenter(picture.box));
  const spots = spreadOut(alignment.agreeing, SHARPENING.patches).map(({ from }) => from);
  let best: Fitted = alignment;
  // The finest step is taken twice, since a peak between cells is read best when it is near one.
  for (let timesAtFinest = 0; timesAtFinest < 2;) {
    const { homography } = best;
    const step = Math.max(best.step / 2, finest);
    const found = spots.flatMap(
      (spot) => closeLook({ picture, reference, homography }, patches, spot, step) ?? [],
    );
    const backwards = found.map(swapped);
    const start = consensusOf(inverse(homography), backwards, alignment.step).agreeing;
    const finer = grow(start, backwards, fit, SHARPENING.tolerance * step);
    if (!finer || finer.agreeing.length < SHARPENING.leastShare * spots.length) break;
    best = { homography: inverse(finer.homography), agreeing: finer.agreeing.map(swapped), step };
    if (step === finest) timesAtFinest++;
  }
  return best;
}
