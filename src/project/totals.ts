import type { Measured } from '../calibration/types.js';
import { addCorrelated, addSummands, weighted } from '../measure/total.js';
import type { Pace } from '../pacer.js';
import type { TotalCaveat } from './caveats.js';
import {
  collectFigures,
  FIGURE_KINDS,
  GROSS_KINDS,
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

/** The sum of one kind of figure over measurements of one sheet, less its deductions. Nothing where none has such a figure. */
export function sumOf(records: readonly MeasurementRecord[], kind: FigureKind): Sum | undefined {
  const additive = records.filter(({ isAdditive }) => isAdditive);
  if (!additive.some((record) => record.signedFigureOf(kind))) return undefined;
  const parts = additive.map((record) => record.shareOf(kind)).filter((figure) => !!figure);
  const main = additive.filter(({ dimension }) => dimension === kind);
  const summands = main.flatMap(({ summand, sign }) => (summand ? weighted(summand, sign) : []));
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

/** In the figure's own unit: what round-off leaves of a difference that should be zero. */
const ROUND_OFF = 1e-9;

export const isNegative = ({ value }: Measured): boolean => value < -ROUND_OFF;

const negativeCaveats = (figures: Figures): TotalCaveat[] =>
  Object.values(figures).some(isNegative) ? [{ code: 'negative' }] : [];

export async function totalOf(all: readonly MeasurementRecord[], pace: Pace): Promise<Total> {
  const records = all.filter(({ isAdditive }) => isAdditive);
  for (const record of records) {
    await pace();
    record.prepare();
  }
  const figures = collectFigures((kind) =>
    ADDITIVE_KINDS.includes(kind) ? sumOf(records, kind) : undefined,
  );
  return { records, figures, caveats: [...caveatsOfTotal(records), ...negativeCaveats(figures)] };
}

/** A subtotal with a figure for each net kind that the whole has, so that subtotals add up to that. */
export const asPartOf = (whole: Pick<Total, 'figures'>, part: Total): Total => ({
  ...part,
  figures: collectFigures(
    (kind) => part.figures[kind] ?? (whole.figures[kind] && part.figures[GROSS_KINDS[kind] ?? kind]),
  ),
});

/** The total of several sheets. Their margins add in full, which holds whatever errors they share. */
export function totalOfSheets(totals: readonly Total[]): Total {
  const figures = collectFigures((kind) => {
    if (!totals.some((total) => total.figures[kind])) return undefined;
    return addCorrelated(
      totals.flatMap((total) => total.figures[kind] ?? total.figures[GROSS_KINDS[kind] ?? kind] ?? []),
    );
  });
  const caveats: TotalCaveat[] = [...negativeCaveats(figures), { code: 'several-sheets' }];
  if (totals.some((total) => total.caveats.length)) caveats.push({ code: 'sheet-caveats' });
  return { records: totals.flatMap(({ records }) => records), figures, caveats };
}
