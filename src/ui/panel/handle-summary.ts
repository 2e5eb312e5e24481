import { html, type TemplateResult } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { isComplete } from '../../measure/shape.js';
import { mainTotalsOf, overviewOf, overviewOfProject } from '../../project/overview.js';
import { recordOf } from '../../project/record.js';
import { marginText, totalText } from './figures.js';
import { alarmOf, readingOf, sizeText } from './selected.js';
import { warningHeadline } from './verdict.js';

type Lines = [name: unknown, figure: unknown, detail: string, aside?: string];

function linesOf(editor: Editor): Lines | undefined {
  const { sheet, survey, i18n, selectedShapes: selected } = editor;
  const { t } = i18n;
  const [total, other] = overviewOf(sheet).totals;
  const inAll = total?.count > 1 ? t('total.inAll', { figure: totalText(i18n, total) }) : '';
  if (selected.length > 1) {
    const [sum] = mainTotalsOf(survey, selected);
    return [t('select.several', { count: selected.length }), sum ? totalText(i18n, sum) : '', '', inAll];
  }
  if (selected.length && isComplete(selected[0])) {
    const record = recordOf(survey, selected[0]);
    const { figure, dimension, shape } = record;
    const margin = figure && !i18n.showsMargin(dimension, figure) ? marginText(i18n, dimension, figure) : '';
    const name = html`${alarmOf(editor, record)}${i18n.name(shape)}`;
    return [
      name,
      html`${readingOf(editor, record)} <small>${margin}</small>`,
      sizeText(editor, record),
      inAll,
    ];
  }
  if (!total) return undefined;
  const overall = overviewOfProject(editor.project)?.totals.find(({ kind }) => kind === total.kind);
  const aside = overall
    ? t('total.ofSheets', { figure: totalText(i18n, overall) })
    : other && totalText(i18n, other);
  const name = t('measurements.total', { type: t(`dimension.${total.kind}`) });
  return [name, totalText(i18n, total), t('total.members', { count: total.count }), aside];
}

/** Two lines for the folded panel: the selected figure and the total. Nothing until there is something to tell. */
export function handleSummary(editor: Editor): TemplateResult | undefined {
  const warning = editor.showsPictureAlone ? undefined : warningHeadline(editor);
  const lines = linesOf(editor);
  if (!lines) return warning ? html`<span class="name caution">${warning}</span>` : undefined;
  const [name, figure, detail, aside] = lines;
  return html`<span class="name">${name}</span> <span class="headline-figure">${figure}</span>
    <span class=${warning ? 'caution' : 'muted'}>${warning ?? detail}</span>
    <span class="muted aside">${aside}</span>`;
}
