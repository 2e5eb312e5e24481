import type { Measured } from '../calibration/types.js';
import type { Obstacle } from './survey.js';
import type { Measurement } from './types.js';

/** How some areas and circles overlap. */
export interface Overlap {
  /** Those that share ground with another, in the order given. */
  shapes: Measurement[];
  /** The ground under the areas less that under the deductions, each spot once. Absent where outlines are too intricate. */
  covered?: Measured;
  /** Some lie where they cannot be compared with the rest, such as in a detail, and count in full. */
  hasUncompared: boolean;
}

/** What a reader must know about one measurement, because its margin does not cover it. */
export type MeasurementCaveat =
  | { code: 'no-figure'; obstacle: Obstacle }
  /** The outline crosses itself. */
  | { code: 'crossed' }
  /** So many stretches of a walk were not recorded. */
  | { code: 'gaps'; count: number }
  /** The drawing was replaced and differs under it, and nobody has checked it since. */
  | { code: 'drawing-changed' }
  /** The outline was found automatically, and nobody has confirmed it. */
  | { code: 'doubtful' };

/** The same for a total. */
export type TotalCaveat =
  /** This many of its measurements have no figure. */
  | { code: 'incomplete'; count: number }
  /** This many of its figures have a caveat of their own. */
  | { code: 'includes-unsure'; count: number }
  /** Its deductions exceed what they are taken off. */
  | { code: 'negative' }
  | ({ code: 'overlap' } & Overlap)
  /** Sheets are not compared, so it may count something twice. */
  | { code: 'several-sheets' }
  /** The total of one of its sheets has a caveat. */
  | { code: 'sheet-caveats' };

export type Caveat = MeasurementCaveat | TotalCaveat;
