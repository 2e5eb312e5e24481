import { cached } from '../cached.js';
import type { Measured } from '../calibration/types.js';
import { QUANTITIES, quantitiesOf, type Quantities, type QuantityKind } from '../measure/quantities.js';
import { isComplete, SHAPE_KINDS } from '../measure/shape.js';
import { toSummand, total, type Summand } from '../measure/total.js';
import type { Survey } from './survey.js';
import type { Measurement } from './types.js';

/** Angles do not add up to anything. */
const ADDITIVE = ['length', 'area', 'count'] as const;

export interface Total extends Measured {
  dimension: (typeof ADDITIVE)[number];
  /** How many measurements have no figure and are not in it. */
  missing: number;
}

export const summandOf = cached((survey: Survey) =>
  cached((shape: Measurement): Summand | undefined => {
    const { figure, surface } = survey.read(shape);
    return figure && toSummand(shape, surface, figure);
  }),
);

/** The sum for each dimension that has two or more of the measurements. */
export function totalsOf(survey: Survey, shapes: readonly Measurement[]): Total[] {
  const summand = summandOf(survey);
  return ADDITIVE.flatMap((dimension) => {
    const members = shapes.filter(
      (shape) =>
        SHAPE_KINDS[shape.type].dimension === dimension && shape.type !== 'pairs' && isComplete(shape),
    );
    const summands = members.length > 1 ? members.map(summand).filter((one) => !!one) : [];
    return summands.length
      ? { ...total(summands), dimension, missing: members.length - summands.length }
      : [];
  });
}

/** What its height and pitch make of a measurement. */
export function quantitiesIn(survey: Survey, shape: Measurement): Quantities {
  const { figure, surface } = survey.read(shape);
  return figure && (shape.height ?? shape.pitch) ? quantitiesOf(shape, surface, figure) : {};
}

/** The sum of each quantity that two or more of them have. Margins add up in full, since most share one height or pitch. */
export function quantityTotalsOf(survey: Survey, shapes: readonly Measurement[]): Quantities {
  const all = shapes.map((shape) => quantitiesIn(survey, shape));
  return Object.fromEntries(
    (Object.keys(QUANTITIES) as QuantityKind[]).flatMap((kind) => {
      const parts = all.flatMap((quantities) => quantities[kind] ?? []);
      return parts.length > 1 ? [[kind, total(parts.map((part) => ({ ...part, shared: part.margin })))]] : [];
    }),
  );
}

/** Measurements by group, in the order of first use; those without one come last, under ''. */
export function groupsOf(shapes: readonly Measurement[]): Map<string, Measurement[]> {
  const groups = new Map<string, Measurement[]>();
  for (const shape of [...shapes.filter(({ group }) => group), ...shapes.filter(({ group }) => !group)]) {
    const name = shape.group ?? '';
    (groups.get(name) ?? groups.set(name, []).get(name)!).push(shape);
  }
  return groups;
}
