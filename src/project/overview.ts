import { cached } from '../cached.js';
import { sum } from '../geometry/numbers.js';
import { QUANTITIES, type Quantities, type QuantityKind } from '../measure/quantities.js';
import { addsUpAs } from '../measure/shape.js';
import { addCorrelated } from '../measure/total.js';
import { groupsOf, isSameGroup } from './groups.js';
import { recordOf, type MeasurementRecord } from './record.js';
import { surveyOf, type Survey } from './survey.js';
import { caveatsOfTotal, sumOf, type Sum } from './totals.js';
import type { Measurement, Project, Sheet } from './types.js';

// The totals that are on screen while the user works. They need no waiting, and so know nothing of overlaps.

/** What people add up. The first that some measurements have stands for them. */
const MAIN_KINDS = ['area', 'length', 'count'] as const;

export interface MainTotal extends Sum {
  kind: (typeof MAIN_KINDS)[number];
  /** How many outlines in it may be wrong. */
  unsure: number;
}

export interface GroupOverview {
  /** '' for the measurements that have no group. */
  name: string;
  shapes: Measurement[];
  totals: MainTotal[];
}

export interface Overview {
  totals: MainTotal[];
  groups: GroupOverview[];
}

/** Of measurements on one sheet. */
export function mainTotalsOf(survey: Survey, shapes: readonly Measurement[]): MainTotal[] {
  const all = shapes.map((shape) => recordOf(survey, shape));
  return MAIN_KINDS.flatMap((kind) => {
    const records = all.filter(({ dimension }) => dimension === kind);
    const total = sumOf(records, kind);
    if (!total) return [];
    const unsure = caveatsOfTotal(records).find(({ code }) => code === 'includes-unsure');
    return [{ ...total, kind, unsure: unsure && 'count' in unsure ? unsure.count : 0 }];
  });
}

/** The sums of what heights, pitches and openings make of some measurements, which may be on several sheets. */
export function quantityTotalsOf(records: readonly MeasurementRecord[]): Quantities {
  const totals: Quantities = {};
  for (const kind of Object.keys(QUANTITIES) as QuantityKind[]) {
    const total = sumOf(records, kind);
    if (total) totals[kind] = { value: total.value, margin: total.margin };
  }
  return totals;
}

const overviewsIn = cached((survey: Survey) =>
  cached((measurements: Measurement[]): Overview => {
    const groups = [...groupsOf(measurements)].map(([name, shapes]) => ({
      name,
      shapes,
      totals: mainTotalsOf(survey, shapes),
    }));
    return { groups, totals: groups.length === 1 ? groups[0].totals : mainTotalsOf(survey, measurements) };
  }),
);

export const overviewOf = (sheet: Sheet): Overview =>
  sheet.measurements.length ? overviewsIn(surveyOf(sheet))(sheet.measurements) : { totals: [], groups: [] };

/** Margins add in full, which holds whatever errors the sheets share. What has no figure on any sheet counts as missing. */
function addSheets(parts: readonly Omit<GroupOverview, 'name'>[]): MainTotal[] {
  return MAIN_KINDS.flatMap((kind) => {
    const totals = parts.flatMap((part) => part.totals.filter((total) => total.kind === kind));
    if (!totals.length) return [];
    const count = sum(totals.map((total) => total.count));
    const members = parts.flatMap(({ shapes }) => shapes).filter((shape) => addsUpAs(shape) === kind);
    const unsure = sum(totals.map((total) => total.unsure));
    return [{ ...addCorrelated(totals), kind, count, missing: members.length - count, unsure }];
  });
}

export function groupsOfSheets(sheets: readonly Sheet[]): GroupOverview[] {
  const parts = sheets.flatMap((sheet) => overviewOf(sheet).groups);
  return [...groupsOf(parts.map(({ shapes }) => shapes[0])).keys()].map((name) => {
    const own = parts.filter((part) => isSameGroup(part.name, name));
    return { name, shapes: own.flatMap(({ shapes }) => shapes), totals: addSheets(own) };
  });
}

/** Over all sheets. Nothing unless several have measurements. */
export function overviewOfProject({ sheets }: Project): Overview | undefined {
  const measured = sheets.filter(({ measurements }) => measurements.length);
  if (measured.length < 2) return undefined;
  const wholes = measured.map((sheet) => ({ shapes: sheet.measurements, totals: overviewOf(sheet).totals }));
  return { groups: groupsOfSheets(measured), totals: addSheets(wholes) };
}
