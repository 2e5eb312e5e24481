import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Editor } from '../../editor/editor.js';
import { describeOverlapping } from '../../i18n/describe-measurement.js';
import { loadModule } from '../../load-module.js';
import { QUANTITIES, type QuantityKind } from '../../measure/quantities.js';
import { recordOf } from '../../project/record.js';
import { groupsOf } from '../../project/groups.js';
import { caveatsOfTotal, sumOf } from '../../project/totals.js';
import type { Measurement } from '../../project/types.js';
import type { Units } from '../../units/units.js';
import { attempt, type Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { button, callout, choice, facts, section, textField, type Fragment } from '../parts/widgets.js';
import { measurementDetails, warningsOf } from './measurement-details.js';
import { row } from './rows.js';
import { selectionSection } from './shape-fields.js';

const UNITS = ['metric', 'imperial', 'ft-in', 'm', 'ft', 'ha', 'acres'] as const;
/** Rows are checked for changes, and laid out, this many at a time. */
const BLOCK = 50;

function measurementRow(context: Context, shape: Measurement): TemplateResult {
  const { survey, i18n } = context.editor;
  const record = recordOf(survey, shape);
  const [alarm] = warningsOf(context.editor, record);
  const summary = html`<span class="swatch ${shape.type}" .style=${`--color: ${shape.color}`}></span>
    <span class="name">${i18n.name(shape)}</span>
    ${alarm ? html`<span class="alarm" role="img" aria-label=${alarm}>${icon('warning')}</span>` : nothing}
    <span class=${record.figure ? 'figure' : 'muted'} part="figure">${i18n.reading(shape, record)}</span>`;
  return row(context, { list: 'measurements', id: shape.id }, summary, () =>
    measurementDetails(context, shape),
  );
}

/** Of a group, or else of the whole sheet. */
function overlapNote({ editor: { i18n }, overlaps }: Context, group?: string): Fragment {
  const overlap = overlaps.of(group);
  if (!overlap) return nothing;
  if (overlap === 'pending') return html`<p class="muted">${i18n.t('measurements.comparing')}</p>`;
  const { covered, hasUncompared } = overlap;
  const label = i18n.t(hasUncompared ? 'measurements.coveredAtMost' : 'measurements.covered');
  return html`${facts(covered ? [[label, i18n.figure('area', covered)]] : [])}
  ${callout(describeOverlapping(i18n, overlap), 'info')}`;
}

/** The sums that say more than one row does. */
function sumFacts({ survey, i18n }: Editor, shapes: readonly Measurement[]): Fragment {
  const { t } = i18n;
  const records = shapes.map((shape) => recordOf(survey, shape));
  const isUnsure = caveatsOfTotal(records).some(({ code }) => code === 'includes-unsure');
  const mainFacts = (['length', 'area', 'count'] as const).flatMap((kind) => {
    const sum = sumOf(
      records.filter(({ dimension }) => dimension === kind),
      kind,
    );
    if (!sum || sum.count + sum.missing < 2) return [];
    const values = { type: t(`dimension.${kind}`), count: sum.missing };
    const name = t(sum.missing ? 'measurements.partialTotal' : 'measurements.total', values);
    const figure = i18n.figure(kind, sum);
    return [[name, kind === 'area' && isUnsure ? t('label.doubtful', { figure }) : figure] as const];
  });
  const withQuantities = records.filter(({ shape }) => shape.height ?? shape.pitch);
  const quantityFacts = (Object.keys(QUANTITIES) as QuantityKind[]).flatMap((kind) => {
    const sum = sumOf(withQuantities, kind);
    if (!sum || sum.count < 2) return [];
    return [[t('quantity.total', { name: i18n.figureName(kind) }), i18n.figure(kind, sum)] as const];
  });
  return facts([...mainFacts, ...quantityFacts]);
}

/** Thousands take a while to add up, so that is done again only when one of them has changed. */
const totalFacts = (editor: Editor, shapes: readonly Measurement[]): unknown =>
  guard([editor.survey, editor.i18n, ...shapes], () => sumFacts(editor, shapes));

function groupTitle(editor: Editor, group: string): TemplateResult {
  const { i18n, settings } = editor;
  const name = group || i18n.t('measurements.ungrouped');
  const isHidden = settings.hiddenGroups.includes(group);
  const others = settings.hiddenGroups.filter((other) => other !== group);
  const label = i18n.t(isHidden ? 'group.show' : 'group.hide', { name });
  const flip = (): void => editor.configure({ hiddenGroups: isHidden ? others : [...others, group] });
  return html`<div class="heading">
    <p class="title">${name}</p>
    ${button(label, flip, { icon: isHidden ? 'hidden' : 'shown', look: 'bare' })}
  </div>`;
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
  return html`<div class="buttons">
    ${button(t('summary.copy'), () => attempt(editor, copy), { icon: 'copy' })}
  </div>`;
}

function currentGroupField(editor: Editor): TemplateResult {
  const { sheet, i18n } = editor;
  const group = editor.newGroup ?? sheet.measurements.at(-1)?.group ?? '';
  const label = i18n.t('group.current');
  const options = {
    list: 'groups',
    classes: 'inline',
    placeholder: i18n.t('measurements.ungrouped'),
  };
  return textField(editor, label, group, (text) => editor.setNewGroup(text), options);
}

function group(context: Context, name: string, shapes: Measurement[], named: boolean): TemplateResult {
  const { editor } = context;
  const { survey, i18n } = editor;
  // Only a selected row depends on more than its shape, and a long list is redrawn at every move of a drag.
  const selected = new Set(editor.selectedShapes);
  const guarded = (some: Measurement[], render: () => unknown): unknown =>
    guard(
      [survey, i18n, some.some((shape) => selected.has(shape)) && editor.changes.revision, ...some],
      render,
    );
  const blocks = Array.from({ length: Math.ceil(shapes.length / BLOCK) }, (_, i) =>
    shapes.slice(BLOCK * i, BLOCK * (i + 1)),
  );
  const rows = (block: Measurement[]): unknown =>
    repeat(
      block,
      ({ id }) => id,
      (shape) => guarded([shape], () => measurementRow(context, shape)),
    );
  return html`<div class="group">
    ${named ? groupTitle(editor, name) : nothing}
    ${blocks.map((block) =>
      guarded(
        block,
        () =>
          html`<ul class="rows">
            ${rows(block)}
          </ul>`,
      ),
    )}
    ${totalFacts(editor, shapes)} ${overlapNote(context, name)}
  </div>`;
}

export function measurementSection(context: Context): TemplateResult {
  const { editor } = context;
  const { measurements } = editor.sheet;
  const { t } = editor.i18n;
  const { units } = editor;
  const offered: (readonly [Units, string])[] = UNITS.map((name) => [name, t(`units.${name}`)]);
  if (!offered.some(([name]) => name === units)) offered.push([units, units]);
  const groups = groupsOf(measurements);
  const named = groups.size > 1 || !groups.has('');
  const body = html`
    ${measurements.length ? nothing : html`<p class="muted">${t('measurements.none')}</p>`}
    ${repeat(
      groups,
      ([name]) => name,
      ([name, shapes]) => group(context, name, shapes, named),
    )}
    ${
      groups.size > 1
        ? html`<div class="group">
            <p class="title">${t('measurements.overall')}</p>
            ${totalFacts(editor, measurements)}${overlapNote(context)}
          </div>`
        : nothing
    }
    <datalist id="groups">
      ${[...groups.keys()].filter(Boolean).map((name) => html`<option value=${name}></option>`)}
    </datalist>
    ${measurements.length && !editor.settings.readonly ? currentGroupField(editor) : nothing}
    ${choice(t('measurements.units'), units, offered, (chosen) => editor.chooseUnits(chosen), 'inline')}
    ${measurements.length > 1 ? copyButton(context) : nothing}
  `;
  return html`${selectionSection(context, editor.selectedShapes.length > 1 && totalFacts(editor, editor.selectedShapes))}
  ${section('measurements', t('measurements.title'), body, { count: measurements.length })}`;
}
