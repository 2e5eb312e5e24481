import type { LngLat } from '../geodesy/types.js';
import { observed, type Changes } from './changes.js';

/** What the user last typed, which outlasts a tool but is no part of the project. */
export class RecentInput {
  /** The coordinate system of a position, which the next one most likely shares. */
  @observed crs?: string;
  /** Where a search has led. */
  @observed foundPlace?: LngLat;
  /** The fields of constructions, by recipe and field. */
  @observed fields: Readonly<Record<string, string | undefined>> = {};
  /** Metres along a profile at which its height is shown. */
  @observed station?: number;

  constructor(readonly changes: Changes) {}
}
