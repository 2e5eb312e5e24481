import type { MatchOptions } from '../matching/candidates.js';
import { matchPictures, type Match } from '../matching/match.js';
import { findPartner } from '../matching/partner.js';
import type { Bitmap } from '../raster/pixels.js';
import type { Caller } from '../workers/connect.js';

/** What the matcher's worker asks of the page. */
export type MatchingPage = { progress(share: number): void };

export type MatchingApi = {
  match(picture: Bitmap, reference: Bitmap, options: MatchOptions): Promise<Match | undefined>;
  partner: typeof findPartner;
};

export const matchingApi = (callPage: Caller<MatchingPage>): MatchingApi => ({
  match: (picture, reference, options) =>
    matchPictures(picture, reference, {
      ...options,
      onProgress: (share) => void callPage('progress', share),
    }),
  partner: findPartner,
});
