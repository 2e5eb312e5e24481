import { boundsOf, boxArea, boxCenter, boxContainsPoint, rectangle, type Box } from '../geometry/box.js';
import { distance, type Point } from '../geometry/point.js';
import { consensusOf, grow, largestGroup, type Consensus } from './consensus.js';
import { edgeField, type EdgeField } from './edge-field.js';
import {
  compose,
  distortionAt,
  fitHomography,
  fitSimilarity,
  inverse,
  project,
  similarity,
  swapped,
  type Homography,
} from './homography.js';
import { PatchMatcher, type PatchMatch } from './patches.js';
import type { Pyramid } from './pyramid.js';
import { ALIGNMENT, PATCH, type Stage } from './tuning.js';

/** A mapping from the picture to the reference, with what speaks for it. All points are in pixels. */
export interface Alignment {
  homography: Homography;
  hasPerspective: boolean;
  /** The middles of all patches of the picture that were looked for. */
  tried: Point[];
  /** Those that were found where the mapping says. */
  agreeing: PatchMatch[];
  /** The picture's pixels to one cell of the fields that were compared. */
  step: number;
  /** The share of the smaller picture that lies on the other. */
  overlap: number;
}

/** The overlap is judged at this many points along each side. */
const PROBES = 24;

/** The part of the picture that lies on the reference: its bounds, its area, and that as a share of the smaller one. */
function overlapOf(
  picture: Pyramid,
  reference: Pyramid,
  homography: Homography,
): { box: Box; area: number; share: number } | undefined {
  const [left, top, right, bottom] = picture.box;
  const [across, down] = [(right - left) / PROBES, (bottom - top) / PROBES];
  const { box } = reference;
  const inside: Point[] = [];
  for (let y = top + down / 2; y < bottom; y += down)
    for (let x = left + across / 2; x < right; x += across)
      if (boxContainsPoint(box, project(homography, [x, y]))) inside.push([x, y]);
  if (!inside.length) return undefined;
  const bounds = boundsOf(inside);
  const area = inside.length * across * down;
  const areaThere = area * distortionAt(homography, boxCenter(bounds)).scale ** 2;
  return {
    box: [
      Math.max(left, bounds[0] - across),
      Math.max(top, bounds[1] - down),
      Math.min(right, bounds[2] + across),
      Math.min(bottom, bounds[3] + down),
    ],
    area,
    share: Math.min(1, Math.max(area / boxArea(picture.box), areaThere / boxArea(box))),
  };
}

/** Whether a camera could see a plane like this, over the whole of a box. */
function isPlausible(homography: Homography, box: Box): boolean {
  const corners = rectangle(...box).map((corner) => distortionAt(homography, corner));
  const scales = corners.map(({ scale }) => scale);
  return (
    corners.every(({ stretch }) => stretch <= ALIGNMENT.mostStretch) &&
    Math.max(...scales) <= ALIGNMENT.mostScaleRatio * Math.min(...scales)
  );
}

/** The least step, in the picture's pixels, at which both pictures still have detail. */
export const finestStepAt = (homography: Homography, point: Point): number =>
  Math.max(1, 1 / distortionAt(homography, point).scale) * ALIGNMENT.finestStep;

/** Improves a rough mapping between two pictures, by looking for patches of one in the other. */
export class Aligner {
  private readonly patches = new PatchMatcher(PATCH.side, PATCH.window);

  /** @param perspectiveGain How many times better a homography must fit than a similarity, to be taken. */
  constructor(
    readonly picture: Pyramid,
    readonly reference: Pyramid,
    private readonly perspectiveGain: number,
  ) {}

  /** Nothing if the pictures overlap too little, or no mapping fits. */
  align(rough: Homography, stage: Stage): Alignment | undefined {
    const overlap = overlapOf(this.picture, this.reference, rough);
    if (!overlap || !(overlap.share >= ALIGNMENT.leastOverlap)) return undefined;
    const { box } = overlap;
    const { scale } = distortionAt(rough, boxCenter(box));
    const finest = finestStepAt(rough, boxCenter(box));
    const step = Math.max(Math.sqrt(overlap.area) / stage.cells, finest);
    const toPicture = similarity({ from: [0, 0], to: [box[0], box[1]] }, step);
    const toReference = compose(rough, toPicture);
    const size = { width: Math.ceil((box[2] - box[0]) / step), height: Math.ceil((box[3] - box[1]) / step) };
    const pooling = step >= 2 * finest ? stage.pooling : 1;
    const own = edgeField(this.picture, toPicture, size, step, pooling);
    const other = edgeField(this.reference, toReference, size, step * scale, pooling);

    const spots = this.patches.spots(own, other, stage.spacing);
    let inCells = this.patches.match(own, other, spots);
    if (stage.isMutual) inCells = this.mutual(own, other, inCells);
    // The fit runs from the reference to the picture, where a cell has one size throughout.
    const backwards = (matches: PatchMatch[]): PatchMatch[] =>
      matches.map((match) => ({
        ...match,
        from: project(toReference, match.to),
        to: project(toPicture, match.from),
      }));
    const all = backwards(inCells);
    const tolerance = stage.tolerance * step;
    const starts = [
      backwards(largestGroup(inCells, stage.tolerance)),
      consensusOf(inverse(rough), all, tolerance).agreeing,
    ];
    const fit = this.bestFit(starts, all, tolerance, box);
    return (
      fit && {
        homography: inverse(fit.homography),
        hasPerspective: fit.hasPerspective,
        tried: spots.map((spot) => project(toPicture, spot)),
        agreeing: fit.agreeing.map(swapped),
        step,
        overlap: overlap.share,
      }
    );
  }

  /** The matches whose partner, looked for in turn, leads back to them. */
  private mutual(own: EdgeField, other: EdgeField, matches: PatchMatch[]): PatchMatch[] {
    const spots = matches.map(({ to }): Point => [Math.round(to[0]), Math.round(to[1])]);
    const returns = new Map(this.patches.match(other, own, spots).map(({ from, to }) => [from, to]));
    return matches.filter(
      ({ from }, i) =>
        returns.has(spots[i]) && distance(from, returns.get(spots[i])!) <= PATCH.mostReturnMiss,
    );
  }

  private bestFit(
    starts: PatchMatch[][],
    all: PatchMatch[],
    tolerance: number,
    box: Box,
  ): (Consensus<PatchMatch> & { hasPerspective: boolean }) | undefined {
    const fits = starts.flatMap((start) =>
      [false, true].flatMap((hasPerspective) => {
        const fit = grow(start, all, hasPerspective ? fitHomography : fitSimilarity, tolerance);
        if (!fit || !isPlausible(inverse(fit.homography), box)) return [];
        const merit = hasPerspective
          ? (fit.score - ALIGNMENT.perspectiveCost) / this.perspectiveGain
          : fit.score;
        return { ...fit, hasPerspective, merit };
      }),
    );
    return fits.sort((a, b) => b.merit - a.merit)[0];
  }
}
