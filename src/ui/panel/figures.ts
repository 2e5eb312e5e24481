import { html, nothing, type TemplateResult } from 'lit';
import type { Measured } from '../../calibration/types.js';
import type { I18n } from '../../i18n/i18n.js';
import type { MainTotal } from '../../project/overview.js';
import { FIGURE_DIMENSIONS, type FigureKind, type MeasurementRecord } from '../../project/record.js';
import { icon } from '../parts/icons.js';
import type { Fragment } from '../parts/widgets.js';

/** Unicode's blanks that are as wide as a digit and as a decimal mark. */
const [DIGIT_BLANK, MARK_BLANK] = ['\u2007', '\u2008'];

/** For each kind of figure in a column, the most decimals that one of them has. */
export type Decimals = Partial<Record<FigureKind, number>>;

const numberOf = (i18n: I18n, kind: FigureKind, figure: Measured): ReturnType<I18n['parts']> =>
  i18n.parts(kind, figure, { withMargin: i18n.showsMargin(kind, figure) });

const decimalsIn = (i18n: I18n, number: string): number => number.split(i18n.decimalMark)[1]?.length ?? 0;

export function decimalsOf(i18n: I18n, records: readonly MeasurementRecord[]): Decimals {
  const decimals: Decimals = {};
  for (const { dimension: kind, figure } of records)
    if (figure)
      decimals[kind] = Math.max(decimals[kind] ?? 0, decimalsIn(i18n, numberOf(i18n, kind, figure).number));
  return decimals;
}

/** As `± 0.02 m²`. Nothing for what is exact, as a count is. */
export function marginText(i18n: I18n, kind: FigureKind, figure: Measured): string {
  if (!figure.margin || FIGURE_DIMENSIONS[kind] === 'count') return '';
  const { margin, unit } = i18n.parts(kind, figure, { withMargin: true });
  return i18n.t('calibration.within', { margin: margin + unit });
}

/** A figure with its margin beneath it. */
export const stacked = (figure: unknown, margin: string): TemplateResult =>
  html`<span class="figure" part="figure"
    ><span>${figure}</span>${margin && html` <small>${margin}</small>`}</span
  >`;

/** A plain figure that lines up with those above and below it. Where its margin shows, that stands beneath it. */
export function figureCell(
  i18n: I18n,
  kind: FigureKind,
  figure: Measured,
  {
    decimals = {},
    withMargin = i18n.showsMargin(kind, figure),
  }: { decimals?: Decimals; withMargin?: boolean } = {},
): TemplateResult {
  const { number, unit } = numberOf(i18n, kind, figure);
  const own = decimalsIn(i18n, number);
  const lacking = Math.max(0, (decimals[kind] ?? 0) - own);
  const blanks = (lacking && !own ? MARK_BLANK : '') + DIGIT_BLANK.repeat(lacking);
  const margin = withMargin && marginText(i18n, kind, figure);
  return stacked(html`<span data-blanks=${blanks}>${number}</span>${unit}`, margin || '');
}

/** A total in a line of text, with the short form of its caveat. */
export function totalText(i18n: I18n, total: MainTotal): string {
  const figure = i18n.figure(total.kind, total, 'plain');
  if (total.missing) return i18n.t('label.incomplete', { figure });
  return total.unsure ? i18n.t('label.doubtful', { figure }) : figure;
}

/** A sign beside a figure that has caveats. It names the first. */
export const cautionMark = ([text]: readonly string[]): Fragment =>
  text
    ? html`<span class="caution" role="img" aria-label=${text} title=${text}>${icon('warning')}</span>`
    : nothing;
