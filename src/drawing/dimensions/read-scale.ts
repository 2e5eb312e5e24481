import { boundsOf, boxArea, boxContainsPoint } from '../../geometry/box.js';
import type { SegmentIndex } from '../segments.js';
import type { Drawing } from '../types.js';
import { bestConsensus, NOTATIONS, votesOf } from './consensus.js';
import { labelsIn } from './labels.js';
import { notesIn } from './notes.js';
import { isSameLine, pairingsOf, type Pairing } from './pairing.js';
import { provedView, type Candidate } from './proof.js';
import { grown } from './region.js';
import { areClearSizes, roomSizesIn } from './room-sizes.js';
import type { Vectors } from './trace.js';
import { PROOF, REGION } from './tuning.js';
import type { ScaleReading, View } from './types.js';
import { isNoted } from './unit.js';

/** The groups of dimensions that agree among themselves, the best supported first. No text is in two. */
function candidatesIn(all: readonly Pairing[], pageSide: number): Candidate[] {
  const candidates: Candidate[] = [];
  let pairings = all;
  while (candidates.length < PROOF.groups) {
    const [best] = (Object.keys(NOTATIONS) as Candidate['notation'][])
      .flatMap((notation) => {
        const consensus = bestConsensus(votesOf(pairings, NOTATIONS[notation], pageSide));
        return consensus ? { ...consensus, notation } : [];
      })
      .sort((a, b) => b.support - a.support || b.votes.length - a.votes.length);
    if (!best || best.support < 2) break;
    const box = boundsOf(best.votes.flatMap(({ from, to }) => [from, to]));
    candidates.push({ ...best, box, cast: votesOf(all, NOTATIONS[best.notation], pageSide) });
    const used = new Set(best.votes.map(({ label }) => label));
    pairings = pairings.filter(
      (one) => !used.has(one.label) && !best.votes.some((vote) => isSameLine(one, vote)),
    );
  }
  return candidates;
}

/** Gives each view its region, and takes from its dimensions those that lie in a smaller view. */
function laidOut(vectors: Vectors, proved: readonly Omit<View, 'region'>[]): View[] {
  const views: View[] = [];
  // Small views grow first, as whatever is left has the main scale.
  for (const view of proved.toReversed()) {
    const regions = views.map(({ region }) => region);
    const larger = proved.slice(0, proved.indexOf(view)).map(({ box }) => box);
    const dimensions = view.dimensions.filter(
      ({ from, agrees }) => agrees || !regions.some((region) => boxContainsPoint(region, from)),
    );
    views.unshift({ ...view, dimensions, region: grown(vectors, view.box, [...larger, ...regions]) });
  }
  return views;
}

/** The scales that a drawing's dimensions prove, and those that it only states. */
export function readScale(drawing: Drawing, index: SegmentIndex): ScaleReading {
  const vectors = { drawing, index };
  const notes = notesIn(drawing.texts);
  const pageSide = Math.max(drawing.width, drawing.height);
  const lined = candidatesIn(
    labelsIn(drawing.texts).flatMap((label) => pairingsOf(vectors, label)),
    pageSide,
  );
  // Room sizes are often not the clear sizes, so dimension lines come first.
  const candidates = lined.some(({ support }) => support >= PROOF.rival)
    ? lined
    : [...lined, ...candidatesIn(roomSizesIn(vectors), pageSide).filter(areClearSizes)];
  const tried = candidates.map((candidate) => ({
    ...candidate,
    view: provedView(candidate, vectors, notes),
  }));
  const proved = tried
    .flatMap(({ view }) => view ?? [])
    .filter(
      (view, i, all) =>
        !all
          .slice(0, i)
          .some((other) => Math.abs(view.metersPerPixel / other.metersPerPixel - 1) <= PROOF.sameScale),
    )
    .sort((a, b) => boxArea(b.box) - boxArea(a.box));
  if (!proved.length) return { views: [], notes };

  // The main view's scale applies to the whole sheet, so a small detail must not be mistaken for that view.
  const area = boxArea(proved[0].box);
  const hasLargerRival = tried.some(
    ({ view, support, box }) => !view && support >= PROOF.rival && boxArea(box) > area,
  );
  const hasOtherNote =
    new Set(notes.map(({ ratio }) => ratio)).size > 1 &&
    notes.some((note) => !proved.some(({ metersPerPixel }) => isNoted(metersPerPixel, [note])));
  const isDetail = hasLargerRival || (hasOtherNote && area < REGION.minMain * drawing.width * drawing.height);
  return { views: isDetail ? [] : laidOut(vectors, proved), notes };
}
