import type { SegmentIndex } from '../segments.js';
import type { Drawing } from '../types.js';
import { bestConsensus, NOTATIONS, votesOf } from './consensus.js';
import { labelsIn } from './labels.js';
import { notesIn } from './notes.js';
import { pairingsOf, type Pairing } from './pairing.js';
import { provedView, type Candidate } from './proof.js';
import { PROOF } from './tuning.js';
import type { ScaleReading, View } from './types.js';

/** The groups of dimensions that agree among themselves, the best supported first. No text is in two. */
function candidatesIn(all: readonly Pairing[], pageSide: number): Candidate[] {
  const candidates: Candidate[] = [];
  let pairings = all;
  while (candidates.length < PROOF.groups) {
    const [best] = (Object.keys(NOTATIONS) as Candidate['notation'][])
      .flatMap((notation) => {
        const cast = votesOf(pairings, NOTATIONS[notation], pageSide);
        const consensus = bestConsensus(cast);
        return consensus ? { ...consensus, notation, cast } : [];
      })
      .sort((a, b) => b.support - a.support || b.votes.length - a.votes.length);
    if (!best || best.support < 2) break;
    candidates.push(best);
    const used = new Set(best.votes.map(({ label }) => label));
    pairings = pairings.filter(({ label }) => !used.has(label));
  }
  return candidates;
}

/** The scales that a drawing's dimensions prove, and those that it only states. */
export function readScale(drawing: Drawing, index: SegmentIndex): ScaleReading {
  const vectors = { drawing, index };
  const notes = notesIn(drawing.texts);
  const pairings = labelsIn(drawing.texts).flatMap((label) => pairingsOf(vectors, label));
  const views: View[] = [];
  for (const candidate of candidatesIn(pairings, Math.max(drawing.width, drawing.height))) {
    const view = provedView(candidate, vectors, notes);
    if (view) views.push(view);
  }
  return { views, notes };
}
