import type { ImageKind } from '../../calibration/types.js';
import { CodedError } from '../../coded-error.js';
import { matchSources } from '../../image/matching.js';
import type { Match } from '../../matching/match.js';
import type { Source } from '../../matching/sources.js';
import type { Progress } from '../../pacer.js';
import type { Guess } from './guesses.js';

/** Tries the guesses in turn. A map that lacks tiles is an error only if it lacks them for all. */
export async function firstMatch(
  picture: Source,
  reference: Source,
  guesses: readonly Guess[],
  { kind, signal, onProgress }: Required<Progress> & { kind: ImageKind },
): Promise<Match | undefined> {
  let withoutTiles = 0;
  const skipWithoutTiles = (error: unknown): undefined => {
    const lacksTiles = error instanceof CodedError && error.code === 'no-tiles';
    if (!lacksTiles || ++withoutTiles === guesses.length) throw error;
  };
  for (const [i, { near, box = reference.box }] of guesses.entries()) {
    const options = {
      near,
      kind,
      signal,
      onProgress: (share: number) => onProgress((i + share) / guesses.length),
    };
    const match = await matchSources(picture, { ...reference, box }, options).catch(skipWithoutTiles);
    if (match) return match;
  }
  return undefined;
}
