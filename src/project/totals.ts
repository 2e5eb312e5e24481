import type { Measured } from '../calibration/types.js';
import { addCorrelated, addSummands } from '../measure/total.js';
import type { Pace } from '../pacer.js';
import type { TotalCaveat } from './caveats.js';
import {
  collectFigures,
  FIGURE_KINDS,
  type FigureKind,
  type Figures,
  type MeasurementRecord,
} from './record.js';

/** Heights and angles add up to nothing. */
const ADDITIVE_KINDS = FIGURE_KINDS.filter((kind) => !['height', 'pitch', 'angle'].includes(kind));

export interface Sum extends Measured {
  /** How many measurements are in it. */
  count: number;
  /** How many more would be, if they had a figure. */
  missing: number;
}

/** The sums of some measurements, and what a reader must know about them. */
export interface Total {
  /** The measurements that it stands for: those that add up, whether or not they have a figure. */
  records: MeasurementRecord[];
  figures: Figures;
  caveats: TotalCaveat[];
}

/** The sum of one kind of figure over measurements of one sheet. Nothing where none has such a figure. */
export function sumOf(records: readonly MeasurementRecord[], kind: FigureKind): Sum | undefined {
  const additive = records.filter(({ isAdditive }) => isAdditive);
  const parts = additive.map((record) => record.figureOf(kind)).filter((figure) => !!figure);
  if (!parts.length) return undefined;
  const main = additive.filter(({ dimension }) => dimension === kind);
  const summands = main.map(({ summand }) => summand).filter((summand) => !!summand);
  // Only main figures know which errors they share. The others mostly share one height or pitch.
  const sum = summands.length > 1 ? addSummands(summands) : addCorrelated(parts);
  return { ...sum, count: parts.length, missing: main.length - summands.length };
}

/** What the measurements' own caveats mean for their total. Overlaps take longer to find: see `scheduleOf`. */
export function caveatsOfTotal(records: readonly MeasurementRecord[]): TotalCaveat[] {
  const flagged = records.filter((record) => record.isAdditive && record.caveats.length);
  const unsure = flagged.filter(({ figure }) => figure).length;
  const caveats = [
    { code: 'incomplete', count: flagged.length - unsure },
    { code: 'includes-unsure', count: unsure },
  ] as const;
  return caveats.filter(({ count }) => count);
}

export async function totalOf(all: readonly MeasurementRecord[], pace: Pace): Promise<Total> {
  const records = all.filter(({ isAdditive }) => isAdditive);
  for (const record of records) {
    await pace();
    record.prepare();
  }
  const figures = collectFigures((kind) =>
    ADDITIVE_KINDS.includes(kind) ? sumOf(records, kind) : undefined,
  );
  return { records, figures, caveats: caveatsOfTotal(records) };
}

/** The total of several sheets. Their margins add in full, which holds whatever errors they share. */
export function totalOfSheets(totals: readonly Total[]): Total {
  const figures = collectFigures((kind) => {
    const parts = totals.flatMap((total) => total.figures[kind] ?? []);
    return parts.length ? addCorrelated(parts) : undefined;
  });
  const caveats: TotalCaveat[] = [{ code: 'several-sheets' }];
  if (totals.some((total) => total.caveats.length)) caveats.push({ code: 'sheet-caveats' });
  return { records: totals.flatMap(({ records }) => records), figures, caveats };
}
