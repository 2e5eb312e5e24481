import { SHAPE_KINDS } from '../../measure/shape.js';
import { surveyOf } from '../../project/survey.js';
import { recordOf } from '../../project/record.js';
import { groupsOf, sumOf as mainSumOf } from '../../project/totals.js';
import type { Measurement, Sheet } from '../../project/types.js';
import type { FormatOptions } from '../../units/format.js';
import { describeOverlap } from '../describe-overlap.js';
import { counted, describeDetails, finishedOf } from '../summary.js';
import { faultOf, figuresOf, sumOf, type Figures } from './columns.js';

/** A row of the summary or the report: one measurement, or a total. */
export interface Row {
  kind: 'measurement' | 'subtotal' | 'total';
  group: string;
  name: string;
  figures: Figures;
  remarks: string[];
  /** Those that the row stands for. */
  shapes: Measurement[];
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function rowOf(sheet: Sheet, shape: Measurement, options: FormatOptions): Row {
  const fault = faultOf(sheet, shape);
  return {
    kind: 'measurement',
    group: shape.group ?? '',
    name: shape.name.trim() || capitalised(shape.type),
    figures: figuresOf(sheet, shape),
    remarks: [
      ...(fault ? [`${capitalised(fault)}.`] : []),
      ...(shape.type === 'pairs' ? ['The mean of its pairs, which is in no total.'] : []),
      ...describeDetails(sheet, shape, options),
    ],
    shapes: [shape],
  };
}

/** What a total lacks, and what it should not be trusted with. */
function caveatsOf(sheet: Sheet, shapes: readonly Measurement[]): string[] {
  const survey = surveyOf(sheet);
  const measured = shapes.filter((shape) => survey.read(shape).figure);
  const unsure = measured.filter((shape) => !!shape.doubtful || faultOf(sheet, shape));
  return [
    ...counted(shapes.length - measured.length, 'measurement').map(
      (some) => `Leaves out ${some} with no figure.`,
    ),
    ...counted(unsure.length, 'outline').map((some) => `Includes ${some} that may be wrong.`),
  ];
}

const isAdditive = ({ shapes: [{ type }] }: Row): boolean =>
  type !== 'pairs' && SHAPE_KINDS[type].dimension !== 'angle';

/** Nothing where no row adds up. */
function totalOf(
  sheet: Sheet,
  rows: readonly Row[],
  label: Pick<Row, 'kind' | 'group' | 'name'>,
  options: FormatOptions,
): Row[] {
  const survey = surveyOf(sheet);
  const parts = rows.filter(isAdditive);
  if (!parts.length) return [];
  const shapes = parts.flatMap((row) => row.shapes);
  // These know which errors the shapes share, so their margins are tighter.
  const totals = Object.fromEntries(
    (['length', 'area', 'count'] as const).map((kind) => [
      kind,
      mainSumOf(
        shapes.map((shape) => recordOf(survey, shape)),
        kind,
      ),
    ]),
  );
  const remarks = [...caveatsOf(sheet, shapes), ...describeOverlap(survey, shapes, options)];
  return [{ ...label, figures: { ...sumOf(parts), ...totals }, remarks, shapes }];
}

/** A sheet's measurements by group, each group with its total, and then the total of all. */
export function scheduleOf(sheet: Sheet, options: FormatOptions): Row[] {
  const groups = [...groupsOf(finishedOf(sheet))].map(([group, shapes]) => ({
    group,
    rows: shapes.map((shape) => rowOf(sheet, shape, options)),
  }));
  const subtotal = (group: string, rows: Row[]): Row[] =>
    groups.length > 1 ? totalOf(sheet, rows, { kind: 'subtotal', group, name: 'Subtotal' }, options) : [];
  const all = groups.flatMap(({ rows }) => rows);
  return [
    ...groups.flatMap(({ group, rows }) => [...rows, ...subtotal(group, rows)]),
    ...(all.length > 1 ? totalOf(sheet, all, { kind: 'total', group: '', name: 'Total' }, options) : []),
  ];
}

/** A schedule's total, also where it has no row for one. */
export function sheetTotalOf(rows: readonly Row[]): Row {
  if (rows.at(-1)?.kind === 'total') return rows.at(-1)!;
  const parts = rows.filter(isAdditive);
  return {
    kind: 'total',
    group: '',
    name: 'Total',
    figures: sumOf(parts),
    remarks: parts.flatMap(({ remarks }) => remarks),
    shapes: parts.flatMap(({ shapes }) => shapes),
  };
}

/** The total of several sheets' schedules. */
export function grandTotalOf(schedules: readonly Row[][]): Row {
  const parts = schedules.map(sheetTotalOf);
  const hasCaveats = parts.some(({ remarks }) => remarks.length);
  const remarks = [
    'What was measured on two sheets counts twice.',
    ...(hasCaveats ? ['The notes on each sheet apply to this total too.'] : []),
  ];
  const shapes = parts.flatMap((row) => row.shapes);
  return { kind: 'total', group: '', name: 'Total of all sheets', figures: sumOf(parts), remarks, shapes };
}
