import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Editor } from '../../editor/editor.js';
import { loadModule } from '../../load-module.js';
import { isDeduction } from '../../measure/shape.js';
import { isSameGroup } from '../../project/groups.js';
import { shownColorOf } from '../../project/naming.js';
import { overviewOf, type GroupOverview } from '../../project/overview.js';
import { recordOf, type MeasurementRecord } from '../../project/record.js';
import type { Measurement } from '../../project/types.js';
import { attempt, type Context } from '../context.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { button, facts, textField, toggle, type Fragment } from '../parts/widgets.js';
import { cautionMark, decimalsOf, figureCell, stacked, type Decimals } from './figures.js';
import { row } from './rows.js';
import { alarmOf, readingOf, selectedShape, sizeText } from './selected.js';
import { cautionsOf, overlapNote, quantityFacts, totalFact, totalsHead } from './totals.js';

/** Rows are checked for changes, and laid out, this many at a time. The first so many set the column's decimals. */
const BLOCK = 50;

function swatch(shape: Measurement): TemplateResult {
  const counting = shape.excluded ? 'excluded' : isDeduction(shape) ? 'deducted' : '';
  return html`<span
    class="swatch ${shape.type} ${counting}"
    .style=${`--color: ${shownColorOf(shape)}`}
  ></span>`;
}

/** The selected row has lines of its own for the margin and for a point's position. */
function readingCell(editor: Editor, record: MeasurementRecord, decimals: Decimals): TemplateResult {
  const { figure, dimension, shape, position } = record;
  const isUnfolded = editor.selectedShape === shape && editor.selectedShapes.length === 1;
  if (figure)
    return figureCell(editor.i18n, dimension, record.signedFigureOf(dimension)!, {
      decimals,
      withMargin: isUnfolded ? false : undefined,
    });
  if (position && !isUnfolded) return stacked(sizeText(editor, record), readingOf(editor, record));
  return html`<span class="muted" part="figure">${readingOf(editor, record)}</span>`;
}

function measurementRow(context: Context, shape: Measurement, decimals: Decimals): TemplateResult {
  const { editor } = context;
  const record = recordOf(editor.survey, shape);
  const summary = html`${swatch(shape)}<span class="name">${editor.i18n.name(shape)}</span>
    ${alarmOf(editor, record)}${readingCell(editor, record, decimals)}`;
  return row(context, { list: 'measurements', id: shape.id }, summary, () => selectedShape(context, record));
}

function groupHead(
  context: Context,
  { name: group, shapes, totals }: GroupOverview,
  decimals: Decimals,
): TemplateResult {
  const { editor } = context;
  const { i18n, settings, sheet } = editor;
  const name = group || i18n.t('measurements.ungrouped');
  const others = settings.hiddenGroups.filter((other) => !isSameGroup(other, group));
  const isHidden = others.length < settings.hiddenGroups.length;
  const label = i18n.t(isHidden ? 'group.show' : 'group.hide', { name });
  const flip = (): void => editor.configure({ hiddenGroups: isHidden ? others : [...others, group] });
  const [total, ...more] = totals;
  const isWholeSheet = shapes.length === sheet.measurements.length;
  const quantities = isWholeSheet ? [] : quantityFacts(editor, shapes, context.folds.isOpen('walls'));
  return html`<div class="group-head ${isHidden ? 'hidden' : ''}">
      ${group ? swatch({ ...shapes[0], type: 'area', deduct: false, excluded: false }) : nothing}
      <p class="name">${name}</p>
      ${button(label, flip, { icon: isHidden ? 'hidden' : 'shown', look: 'bare' })}
      ${total ? [cautionMark(cautionsOf(i18n, total)), figureCell(i18n, total.kind, total, { decimals })] : nothing}
    </div>
    ${
      isWholeSheet
        ? nothing
        : html`${facts([...more.map((one) => totalFact(i18n, one)), ...quantities])}
          ${overlapNote(context, group)}`
    }`;
}

function groupRows(context: Context, shapes: Measurement[], decimals: Decimals): unknown {
  const { editor } = context;
  const { survey, i18n } = editor;
  // Only a selected row depends on more than its shape, and a long list is redrawn at every move of a drag.
  const selected = new Set(editor.selectedShapes);
  const column = JSON.stringify(decimals);
  const guarded = (some: Measurement[], render: () => unknown): unknown =>
    guard(
      [survey, i18n, column, some.some((shape) => selected.has(shape)) && editor.changes.revision, ...some],
      render,
    );
  const blocks = Array.from({ length: Math.ceil(shapes.length / BLOCK) }, (_, i) =>
    shapes.slice(BLOCK * i, BLOCK * (i + 1)),
  );
  const rows = (block: Measurement[]): TemplateResult =>
    html`<ul class="rows">
      ${repeat(
        block,
        ({ id }) => id,
        (shape) => guarded([shape], () => measurementRow(context, shape, decimals)),
      )}
    </ul>`;
  return blocks.map((block) => guarded(block, () => rows(block)));
}

function copyButton({ editor }: Context): TemplateResult {
  const { project, i18n, notices } = editor;
  const { t } = i18n;
  const copy = async (): Promise<void> => {
    const text = loadModule(() => import('../../formats/write/summary-table.js')).then(
      async ({ summaryText }) => new Blob([await summaryText(project, i18n)], { type: 'text/plain' }),
    );
    // Safari lets only the click itself write, so the text follows as a promise.
    await (typeof ClipboardItem === 'undefined'
      ? navigator.clipboard.writeText(await (await text).text())
      : navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]));
    notices.show({ topic: 'tool', text: t('summary.copied'), mild: true });
  };
  return button(t('summary.copy'), () => attempt(editor, copy), { icon: 'copy', classes: 'link' });
}

function nextGroupField(editor: Editor): TemplateResult {
  const { t } = editor.i18n;
  const options = { list: 'groups', classes: 'inline', placeholder: t('group.asLast') };
  return textField(
    editor,
    t('group.current'),
    editor.newGroup ?? '',
    (text) => editor.setNewGroup(text),
    options,
  );
}

function listFoot(context: Context, hasGroups: boolean): Fragment {
  const { editor } = context;
  const { settings, project, i18n } = editor;
  const showAll = (isOn: boolean): void => editor.configure({ margins: isOn ? 'always' : 'auto' });
  const names = new Set(project.sheets.flatMap((sheet) => overviewOf(sheet).groups.map(({ name }) => name)));
  return html`<div class="list-foot">
    ${hasGroups && !settings.readonly ? nextGroupField(editor) : nothing}
    <div class="actions">
      ${toggle(i18n.t('margins.always'), settings.margins === 'always', showAll)} ${copyButton(context)}
    </div>
    ${settings.margins === 'always' ? html`<p class="muted">${i18n.t('margins.meaning')}</p>` : nothing}
    <datalist id="groups">
      ${[...names].filter(Boolean).map((name) => html`<option value=${name}></option>`)}
    </datalist>
  </div>`;
}

/** Leads back to the shapes that a revised drawing has left to be checked. */
function changesNote(context: Context): Fragment {
  const { sheet, tool } = context.editor;
  const isWaiting = sheet.measurements.some(({ drawingChanged }) => drawingChanged);
  if (!isWaiting || tool.display.pointsOutChanges) return nothing;
  return html`<div class="buttons">${toolButtons(context, 'panel.changes')}</div>`;
}

/** The total, then each group with its rows. */
export function measurementSection(context: Context): TemplateResult {
  const { sheet, survey, i18n } = context.editor;
  const { groups } = overviewOf(sheet);
  const hasGroups = groups.some(({ name }) => name);
  const first = sheet.measurements.slice(0, BLOCK).map((shape) => recordOf(survey, shape));
  const decimals = decimalsOf(i18n, first);
  return html`<section class="measured" part="measurements" aria-label=${i18n.t('measurements.title')}>
    ${totalsHead(context)} ${changesNote(context)}
    ${repeat(
      groups,
      ({ name }) => name,
      (group) =>
        html`<div class="group ${group.name ? 'named' : ''}">
          ${hasGroups ? groupHead(context, group, decimals) : nothing}
          ${groupRows(context, group.shapes, decimals)}
        </div>`,
    )}
    ${groups.length ? listFoot(context, hasGroups) : html`<p class="muted">${i18n.t('measurements.none')}</p>`}
  </section>`;
}
