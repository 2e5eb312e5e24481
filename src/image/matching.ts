import { boundsOf, boxAround, longSideOf, rectangle, type Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import { loadModule } from '../load-module.js';
import { fitHomography } from '../matching/homography.js';
import type { MatchOptions } from '../matching/candidates.js';
import type { Match } from '../matching/match.js';
import { readPart, searchedBox, type Source } from '../matching/sources.js';
import { PARTNER } from '../matching/tuning.js';
import type { Progress } from '../pacer.js';
import { startWorker } from '../workers/calls.js';
import type { Caller } from '../workers/connect.js';
import { bitmapOf } from './bitmap.js';
import type { MatchingApi, MatchingPage } from './matching-api.js';
import type { Picture } from './picture.js';

/** A decoded picture, or a box of it, for the matcher to read. */
export const sourceOf = (picture: Picture, box: Box = [0, 0, picture.width, picture.height]): Source => ({
  box,
  maxScale: picture.maxScale,
  read: (part, scale) => bitmapOf(picture, part, scale, true),
});

/** Each job has a worker of its own, so that cancelling it frees the processor and the memory at once. */
async function inWorker<Result>(
  { signal, onProgress }: Progress,
  job: (call: Caller<MatchingApi>) => Promise<Result>,
): Promise<Result> {
  const { default: script } = await loadModule(() => import('worker:./matching.worker.js'));
  const page: MatchingPage = { progress: (share) => onProgress?.(share) };
  const { call, close } = await startWorker<MatchingApi>(script, page);
  signal?.addEventListener('abort', close);
  try {
    signal?.throwIfAborted();
    return await job(call);
  } finally {
    signal?.removeEventListener('abort', close);
    close();
  }
}

/** Where a picture lies on a reference, in the pixels of each. Nothing if no place is clearly the right one. */
export async function matchSources(
  picture: Source,
  reference: Source,
  { near, kind, ...progress }: MatchOptions & Progress = {},
): Promise<Match | undefined> {
  const [own, other] = await Promise.all([
    readPart(picture, picture.box),
    readPart(reference, searchedBox(picture, reference, near)),
  ]);
  return own && other && inWorker(progress, (call) => call('match', own, other, { near, kind }));
}

/**
 * Where one spot of a picture is on a reference. Nothing if that is unclear.
 * @param roughly About where a pixel of the picture is on the reference.
 */
export async function partnerOn(
  picture: Source,
  reference: Source,
  point: Point,
  roughly: (pixel: Point) => Point | undefined,
  signal: AbortSignal,
): Promise<Point | undefined> {
  const side = longSideOf(picture.box);
  const box = boxAround(point, { width: PARTNER.share * side, height: PARTNER.share * side });
  const corners = rectangle(...box).flatMap((from) => {
    const to = roughly(from);
    return to ? { from, to } : [];
  });
  const rough = fitHomography(corners);
  if (!rough) return undefined;
  const [own, other] = await Promise.all([
    readPart(picture, box, PARTNER.pixels),
    readPart(reference, boundsOf(corners.map(({ to }) => to)), PARTNER.pixels),
  ]);
  return own && other && inWorker({ signal }, (call) => call('partner', own, other, { point, rough, side }));
}
