import { project } from '../matching/homography.js';
import type { Match } from '../matching/match.js';
import type { Source } from '../matching/sources.js';
import type { Progress } from '../pacer.js';
import { hasShapeOf } from '../project/extent.js';
import type { Sheet } from '../project/types.js';
import { alignmentByMatch, unmovedAlignment, type Alignment } from './alignment.js';
import { findChanges, type DrawingChanges } from './changes.js';
import { PAGES } from './tuning.js';

/** A sheet's drawing on a page of the new file. */
export interface Revision {
  /** That page as it was read. */
  page: Sheet;
  alignment: Alignment;
  changes: DrawingChanges;
}

/** How pictures are read and matched, which differs between a page and Node. */
export interface Matching {
  /** Lends a sheet's decoded picture to some work. */
  using<Result>(sheet: Sheet, work: (source: Source) => Promise<Result>): Promise<Result>;
  match(old: Source, revised: Source, progress: Progress): Promise<Match | undefined>;
}

export const pageOf = ({ image }: Sheet): number => image!.page ?? 1;

/** The pages that are worth a search, the likeliest first. */
export const likelyPages = (sheet: Sheet, pages: readonly Sheet[]): Sheet[] =>
  pages
    .toSorted((a, b) => Math.abs(pageOf(a) - pageOf(sheet)) - Math.abs(pageOf(b) - pageOf(sheet)))
    .slice(0, PAGES.most);

/** A photo's perspective can send a part of the work beyond the horizon. */
const reachesAll = ({ measurements }: Sheet, { homography }: Alignment): boolean =>
  measurements.every(
    ({ space, points }) =>
      space === 'world' || points.every((point) => !isNaN(project(homography, point)[0])),
  );

async function revisionOn(
  sheet: Sheet,
  page: Sheet,
  sources: readonly [Source, Source],
  match: Match | undefined,
  { signal }: Progress,
): Promise<Revision | undefined> {
  const versions = [sheet.image!, page.image!] as const;
  if (!match && !hasShapeOf(...versions)) return undefined;
  const alignment = match ? alignmentByMatch(match, versions) : unmovedAlignment(versions);
  if (!reachesAll(sheet, alignment)) return undefined;
  const changes = await findChanges(sheet, sources, alignment, { signal });
  // The matcher declines a sparse or repeating drawing, which may yet lie just where it did.
  const isProved = match || (changes.share <= PAGES.unmoved && changes.edgeCount >= PAGES.leastEdges);
  return isProved ? { page, alignment, changes } : undefined;
}

/** Finds a sheet's drawing on one of some pages. Other floors match too, so the page that differs least is taken. */
export function findRevision(
  sheet: Sheet,
  pages: readonly Sheet[],
  { using, match }: Matching,
  { signal, onProgress }: Progress = {},
): Promise<Revision | undefined> {
  return using(sheet, async (old) => {
    let best: Revision | undefined;
    for (const [i, page] of pages.entries()) {
      const progress = {
        signal,
        onProgress: (share: number): void => onProgress?.((i + share) / pages.length),
      };
      const found = await using(page, async (revised) =>
        revisionOn(sheet, page, [old, revised], await match(old, revised, progress), progress),
      );
      signal?.throwIfAborted();
      if (found && (!best || found.changes.share < best.changes.share)) best = found;
      if (best && best.changes.share < PAGES.plainlyIt) break;
    }
    return best;
  });
}
