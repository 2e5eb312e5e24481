import type { ImageKind } from '../calibration/types.js';
import { boxCenter } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { mapPaced, paceWithin, type Pace } from '../pacer.js';
import { Aligner, type Alignment } from './alignment.js';
import { edgeField } from './edge-field.js';
import { placesByFeatures } from './features.js';
import { inverse, similarity, type Homography } from './homography.js';
import type { Pyramid } from './pyramid.js';
import { search, separation, type Place } from './search.js';
import type { Subject } from './subject.js';
import { ALIGNMENT, SEARCH, STAGES } from './tuning.js';

/** About where the picture's middle lies on the reference, and how many of the reference's pixels make one of its own. */
export interface Near {
  center: Point;
  scale: number;
}

export interface MatchOptions {
  /** Without it, all of the reference is searched. */
  near?: Near;
  /** Between two drawings the mapping is a similarity unless that plainly fails, or this is `'photo'`. */
  kind?: ImageKind;
}

/** The angle of a drawing's walls in radians, up to quarter turns. Nothing if they run every way. */
function mainDirection({ pyramid, content }: Subject): number | undefined {
  if (content === 'scene') return undefined;
  const [left, top, right, bottom] = pyramid.box;
  const step = pyramid.longSide / SEARCH.directionCells;
  const size = { width: Math.ceil((right - left) / step), height: Math.ceil((bottom - top) / step) };
  const toPicture = similarity({ from: [0, 0], to: [left, top] }, step);
  const { real, imaginary } = edgeField(pyramid, toPicture, size, step, SEARCH.pooling);
  // Squaring doubles the doubled angle, so that edges at right angles add up.
  let [cos, sin, total] = [0, 0, 0];
  for (let i = 0; i < real.length; i++) {
    cos += real[i] ** 2 - imaginary[i] ** 2;
    sin += 2 * real[i] * imaginary[i];
    total += real[i] ** 2 + imaginary[i] ** 2;
  }
  return Math.hypot(cos, sin) > SEARCH.leastDirection * total ? Math.atan2(sin, cos) / 4 : undefined;
}

/** The four turns that line up the walls of two drawings. */
function turnsBetween(picture: Subject, reference: Subject): number[] | undefined {
  const [own, other] = [picture, reference].map(mainDirection);
  if (own === undefined || other === undefined) return undefined;
  return [0, 1, 2, 3].map((quarters) => other - own + (quarters * Math.PI) / 2);
}

function searchInside(
  small: Pyramid,
  large: Pyramid,
  turns: number[] | undefined,
  pace: Pace,
): Promise<Place[]> {
  const filling = large.longSide / small.longSide;
  const scales = [filling * (turns ? SEARCH.leastShareOfDrawing : SEARCH.leastShare), filling] as const;
  return search(
    small,
    large,
    { center: boxCenter(large.box), reach: large.longSide / 2, scales, turns },
    pace,
  );
}

async function searchAll(
  picture: Subject,
  reference: Subject,
  near: Near | undefined,
  pace: Pace,
): Promise<Place[]> {
  const turns = turnsBetween(picture, reference);
  const [own, other] = [picture.pyramid, reference.pyramid];
  if (near) {
    const { center, scale } = near;
    // A sheet's drawing need not be in its middle.
    const reach = scale * (SEARCH.nearReach * own.longSide + own.offCenter);
    return search(
      own,
      other,
      { center, reach, scales: [scale / SEARCH.nearScale, scale * SEARCH.nearScale], turns },
      pace,
    );
  }
  const inside = await searchInside(own, other, turns, paceWithin(pace, 0, 0.5));
  const around = await searchInside(
    other,
    own,
    turns?.map((turn) => -turn),
    paceWithin(pace, 0.5, 1),
  );
  return [...inside, ...around.map((place) => ({ ...place, homography: inverse(place.homography) }))];
}

/** The first few of a list that are not the same place as an earlier one. */
function distinct<Item extends { homography: Homography }>(
  picture: Pyramid,
  list: readonly Item[],
  count: number,
): Item[] {
  const kept: Item[] = [];
  for (const item of list) {
    if (kept.length === count) break;
    if (!kept.some(({ homography }) => separation(picture, homography, item.homography) < SEARCH.distinct))
      kept.push(item);
  }
  return kept;
}

/** How far the agreeing patches exceed chance. A small overlap counts for less, since there are many more of those. */
const meritOf = ({ agreeing, tried, overlap }: Alignment): number =>
  ((agreeing.length - ALIGNMENT.chance * tried.length) / Math.sqrt(tried.length)) * overlap ** 0.25;

/** The places where a picture fits its reference best, each aligned as well as it can be. The best is first. */
export async function candidatesOf(
  picture: Subject,
  reference: Subject,
  { near, kind }: MatchOptions,
  pace: Pace,
): Promise<Alignment[]> {
  const { pyramid } = picture;
  const isFlat = kind !== 'photo' && picture.content === 'drawing' && reference.content === 'drawing';
  const aligner = new Aligner(pyramid, reference.pyramid, isFlat ? ALIGNMENT.planGain : ALIGNMENT.photoGain);
  const searched = await searchAll(picture, reference, near, paceWithin(pace, 0, 0.4));
  const seeds = await placesByFeatures(pyramid, reference.pyramid, paceWithin(pace, 0.4, 0.55));
  const bestSearched = distinct(
    pyramid,
    searched.sort((a, b) => b.score - a.score),
    STAGES[0].places,
  );
  let places = [...seeds, ...bestSearched.map(({ homography }) => homography)];
  let aligned: Alignment[] = [];
  for (const [i, stage] of STAGES.entries()) {
    const stagePace = paceWithin(paceWithin(pace, 0.55, 1), i / STAGES.length, (i + 1) / STAGES.length);
    const results = await mapPaced(places, stagePace, (place) => aligner.align(place, stage));
    const ranked = results.filter((result) => !!result).sort((a, b) => meritOf(b) - meritOf(a));
    aligned = distinct(pyramid, ranked, (STAGES[i + 1] ?? stage).places);
    places = aligned.map(({ homography }) => homography);
  }
  return aligned;
}
