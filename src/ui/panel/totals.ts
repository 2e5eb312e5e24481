import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Editor } from '../../editor/editor.js';
import { describeCaveat, describeOverlapping } from '../../i18n/describe-measurement.js';
import type { I18n } from '../../i18n/i18n.js';
import { QUANTITIES, type QuantityKind } from '../../measure/quantities.js';
import {
  overviewOf,
  overviewOfProject,
  quantityTotalsOf,
  type GroupOverview,
  type MainTotal,
} from '../../project/overview.js';
import { recordOf } from '../../project/record.js';
import { isNegative } from '../../project/totals.js';
import type { Measurement } from '../../project/types.js';
import type { Units } from '../../units/units.js';
import type { Context } from '../context.js';
import { callout, facts, type Fragment } from '../parts/widgets.js';
import { figureCell, totalText } from './figures.js';

const UNITS = ['metric', 'imperial', 'ft-in', 'm', 'ft', 'ha', 'acres'] as const;

type Fact = readonly [name: string, value: string];

export function totalFact(i18n: I18n, total: MainTotal): Fact {
  const values = { type: i18n.t(`dimension.${total.kind}`), count: total.missing };
  const name = i18n.t(total.missing ? 'measurements.partialTotal' : 'measurements.total', values);
  return [name, totalText(i18n, { ...total, missing: 0 })];
}

/** What a total leaves out, and how much of it may be wrong. */
export function cautionsOf(i18n: I18n, { missing, unsure }: MainTotal): string[] {
  const caveats = [
    { code: 'incomplete', count: missing },
    { code: 'includes-unsure', count: unsure },
  ] as const;
  return caveats.filter(({ count }) => count).map((caveat) => describeCaveat(i18n, caveat));
}

/**
 * The sums of what heights, pitches and openings make of some measurements. Every found room has doors, so the
 * perimeter less those waits until it is asked for, or a height shows that walls matter.
 */
export function quantityFacts(
  { survey, i18n }: Editor,
  shapes: readonly Measurement[],
  isAsked = false,
): Fact[] {
  if (!isAsked && !shapes.some(({ height, pitch }) => height ?? pitch)) return [];
  const totals = quantityTotalsOf(shapes.map((shape) => recordOf(survey, shape)));
  return (Object.keys(QUANTITIES) as QuantityKind[]).flatMap((kind) => {
    const sum = kind === 'wallArea' && totals.netWallArea ? undefined : totals[kind];
    const name = i18n.t('quantity.total', { name: i18n.figureName(kind) });
    return sum ? [[name, i18n.figure(kind, sum, 'plain')] as const] : [];
  });
}

/** Where deductions exceed what they are taken off, in the whole sheet or in one of its groups. */
function negativeNote({ sheet, survey, i18n }: Editor): Fragment {
  const isBelowZero = ({ shapes, totals }: GroupOverview): boolean =>
    shapes.some(({ deduct }) => deduct) &&
    [...totals, ...Object.values(quantityTotalsOf(shapes.map((shape) => recordOf(survey, shape))))].some(
      isNegative,
    );
  return overviewOf(sheet).groups.some(isBelowZero)
    ? callout(describeCaveat(i18n, { code: 'negative' }))
    : nothing;
}

/** Of a group, or else of the whole sheet. Only the sheet's names the areas. */
export function overlapNote({ editor: { i18n }, overlaps }: Context, group?: string): Fragment {
  const overlap = overlaps.of(group);
  if (!overlap || overlap === 'pending') return nothing;
  const { covered, hasUncompared } = overlap;
  const label = i18n.t(hasUncompared ? 'measurements.coveredAtMost' : 'measurements.covered');
  return html`${facts(covered ? [[label, i18n.figure('area', covered, 'plain')]] : [])}
  ${group === undefined ? callout(describeOverlapping(i18n, overlap), 'info') : nothing}`;
}

/** A choice that looks like the text around it. */
function quietChoice<Value extends string>(
  label: string,
  value: Value,
  options: readonly (readonly [Value, string])[],
  commit: (value: Value) => void,
): TemplateResult {
  const onChange = ({ target }: Event): void => commit((target as HTMLSelectElement).value as Value);
  return html`<select class="quiet-choice" aria-label=${label} title=${label} @change=${onChange}>
    ${options.map(([option, text]) => html`<option value=${option} .selected=${live(option === value)}>${text}</option>`)}
  </select>`;
}

function unitsChoice(editor: Editor): TemplateResult {
  const { units, i18n } = editor;
  const offered: (readonly [Units, string])[] = UNITS.map((name) => [name, i18n.t(`units.${name}`)]);
  if (!offered.some(([name]) => name === units)) offered.push([units, units]);
  return quietChoice(i18n.t('measurements.units'), units, offered, (chosen) => editor.chooseUnits(chosen));
}

export const sheetName = ({ t }: I18n, name: string, index: number): string =>
  name || t('sheet.unnamed', { number: index + 1 });

function sheetChoice(editor: Editor): Fragment {
  const { project, sheet, i18n } = editor;
  if (project.sheets.length < 2) return nothing;
  const sheets = project.sheets.map(({ id, name }, i) => [id, sheetName(i18n, name, i)] as const);
  const choice = quietChoice(i18n.t('sheet.title'), sheet.id, sheets, (id) => editor.showSheet(id));
  return html`<div class="sheet-choice">${choice}</div>`;
}

function caption({ editor: { i18n }, overlaps }: Context, total?: MainTotal): string {
  const { t } = i18n;
  if (!total) return t('measurements.title');
  const isComparing = overlaps.of(undefined) === 'pending';
  const members = isComparing ? t('measurements.comparing') : t('total.members', { count: total.count });
  return `${t('measurements.total', { type: t(`dimension.${total.kind}`) })} · ${members}`;
}

/** The head of the panel: the sheet's main total, and beneath it the others and those of all sheets. */
export function totalsHead(context: Context): TemplateResult {
  const { editor } = context;
  const { sheet, project, i18n } = editor;
  const [total, ...others] = overviewOf(sheet).totals;
  const overall = overviewOfProject(project)?.totals ?? [];
  const ofSheets = overall.map((one): Fact => [i18n.t(`total.sheets.${one.kind}`), totalText(i18n, one)]);
  return html`${sheetChoice(editor)}
    <div class="total" part="total">
      <p class="muted">${caption(context, total)}</p>
      ${unitsChoice(editor)} ${total ? figureCell(i18n, total.kind, total) : nothing}
    </div>
    <div class="total-notes">
      ${overlapNote(context)} ${negativeNote(editor)}
      ${total && cautionsOf(i18n, total).map((text) => callout(text))}
      ${facts([...others.map((one) => totalFact(i18n, one)), ...quantityFacts(editor, sheet.measurements), ...ofSheets])}
    </div>`;
}
