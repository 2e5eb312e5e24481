import { boundsOf, longSideOf, rectangle, type Box } from '../geometry/box.js';
import { sum } from '../geometry/numbers.js';
import { distance, middleOf, type Point } from '../geometry/point.js';
import {
  compose,
  distortionAt,
  fitSimilarity,
  inverse,
  project,
  similarity,
  type Homography,
  type Pair,
} from '../matching/homography.js';
import type { Match } from '../matching/match.js';
import { hasPaperSize, paperScale } from '../project/paper.js';
import type { SheetImage } from '../project/types.js';
import { ALIGNMENT } from './tuning.js';

/** How an old drawing lies on its revision, and how well that is known. */
export interface Alignment {
  /** From the old picture's pixels to the new one's. */
  homography: Homography;
  /** It only shifts, turns and scales the paper. */
  isSimilar: boolean;
  /** The part of the old picture that it rests on. */
  box: Box;
  /** One sigma of its scale as a share, and of its turn in radians. */
  scaleSigma: number;
  /** One sigma, in the new picture's pixels, of where it puts `center`. */
  sigma: number;
  center: Point;
}

export type Versions = readonly [old: SheetImage, revised: SheetImage];

const QUARTER = Math.PI / 2;

/** One sigma of where a pixel of the old picture lands on the new one. */
export const sigmaAt = ({ homography, center, sigma, scaleSigma }: Alignment, pixel: Point): number =>
  Math.hypot(sigma, scaleSigma * distance(project(homography, pixel), project(homography, center)));

/** The new picture's pixels to one of the old one's. */
export const growthAt = ({ homography }: Alignment, pixel: Point): number =>
  distortionAt(homography, pixel).scale;

/** From a picture's pixels to square ones of the same width. */
const squaring = ({ pixelAspect = 1 }: SheetImage): Homography => [1, 0, 0, 0, pixelAspect, 0, 0, 0, 1];

/** What a reissue mostly does to the size: nothing on paper, or nothing in pixels. */
function likelyScales(versions: Versions): number[] {
  const [old, revised] = versions.map((image) => paperScale(image, 1).metersPerPixel);
  return versions.every(hasPaperSize) ? [old / revised, 1] : [1];
}

/**
 * The similarity through some pairs, of which each `to` has the given sigma. What is within its noise of a likely
 * value is made exact, so that a stated scale stays 1:100 and an unmoved drawing moves no point.
 */
function similarAlignment(pairs: readonly Pair[], sigma: number, versions: Versions): Alignment | undefined {
  const [fromOld, fromNew] = versions.map(squaring);
  const square = pairs.map(({ from, to }) => ({ from: project(fromOld, from), to: project(fromNew, to) }));
  const fit = fitSimilarity(square);
  if (!fit?.every(Number.isFinite)) return undefined;
  const [from, to] = [middleOf(square.map((pair) => pair.from)), middleOf(square.map((pair) => pair.to))];
  const scaleSigma = sigma / Math.sqrt(sum(square.map((pair) => distance(pair.to, to) ** 2)));
  const isLikely = (miss: number, noise: number): boolean => Math.abs(miss) <= ALIGNMENT.likelyWithin * noise;
  const [fittedScale, fittedTurn] = [Math.hypot(fit[0], fit[3]), Math.atan2(fit[3], fit[0])];
  const scale =
    likelyScales(versions).find((one) => isLikely(fittedScale / one - 1, scaleSigma)) ?? fittedScale;
  const quarters = QUARTER * Math.round(fittedTurn / QUARTER);
  const turn = isLikely(fittedTurn - quarters, scaleSigma) ? quarters : fittedTurn;
  const middleSigma = sigma / Math.sqrt(pairs.length);
  const isUnmoved = scale === 1 && turn === 0 && isLikely(distance(from, to), middleSigma);
  const mapping = similarity({ from, to: isUnmoved ? from : to }, scale, turn);
  const spots = pairs.map((pair) => pair.from);
  return {
    homography: compose(inverse(fromNew), compose(mapping, fromOld)),
    isSimilar: true,
    box: boundsOf(spots),
    scaleSigma,
    sigma: middleSigma,
    center: middleOf(spots),
  };
}

/**
 * From points that someone has marked on both pictures. Nothing if they are too close together to give a scale.
 * @param sigmas One sigma of a mark on the old picture and on the new one, each in its own pixels.
 */
export function alignmentByPoints(
  pairs: readonly Pair[],
  sigmas: readonly [number, number],
  versions: Versions,
): Alignment | undefined {
  const spans = [pairs.map(({ from }) => from), pairs.map(({ to }) => to)].map((all) =>
    longSideOf(boundsOf(all)),
  );
  const isWide = versions.every(
    ({ width, height }, i) => spans[i] >= ALIGNMENT.leastBaseline * Math.max(width, height),
  );
  const sigma = Math.hypot((sigmas[0] * spans[1]) / spans[0], sigmas[1]);
  return isWide ? similarAlignment(pairs, sigma, versions) : undefined;
}

/** From the matcher's answer for the old picture on the new one. */
export function alignmentByMatch(
  { homography, pairs, referenceScale }: Match,
  versions: Versions,
): Alignment {
  const fitted = pairs.map(({ from }) => ({ from, to: project(homography, from) }));
  const squares = sum(pairs.map(({ to }, i) => distance(to, fitted[i].to) ** 2));
  const sigma = Math.max(Math.sqrt(squares / (2 * pairs.length)), ALIGNMENT.leastSigma / referenceScale);
  const similar = similarAlignment(fitted, sigma, versions)!;
  const tolerance = Math.max(ALIGNMENT.mostBend / referenceScale, ALIGNMENT.likelyWithin * sigma);
  const isSimilar = rectangle(...similar.box).every(
    (corner) => distance(project(homography, corner), project(similar.homography, corner)) <= tolerance,
  );
  return isSimilar ? similar : { ...similar, homography, isSimilar };
}

/** The guess that the drawing fills the new picture just as it did the old one. */
export function unmovedAlignment([old, revised]: Versions): Alignment {
  return {
    homography: similarity({ from: [0, 0], to: [0, 0] }, revised.width / old.width),
    isSimilar: true,
    box: [0, 0, old.width, old.height],
    scaleSigma: 0,
    sigma: 0,
    center: [old.width / 2, old.height / 2],
  };
}
