import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { DRAWING_STRINGS } from '../../editor/drawing/strings.js';
import { isCrossed } from '../../editor/reports.js';
import { groupsOf, totalsOf } from '../../project/totals.js';
import type { Measurement } from '../../project/types.js';
import type { Units } from '../../units/units.js';
import type { Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { callout, choice, facts, section, type Fragment } from '../parts/widgets.js';
import { measurementDetails } from './measurement-details.js';
import { row } from './rows.js';

const UNITS = ['metric', 'imperial', 'ft-in', 'm', 'ft', 'ha', 'acres'] as const;
/** Rows are checked for changes, and laid out, this many at a time. */
const BLOCK = 50;
/** Of the areas that overlap. */
const MOST_NAMED = 6;

function measurementRow(context: Context, shape: Measurement): TemplateResult {
  const { survey, i18n } = context.editor;
  const reading = survey.read(shape);
  const alarm = isCrossed(survey, shape)
    ? i18n.translate('measurement.crossed')
    : shape.doubtful && i18n.translatorOf(DRAWING_STRINGS)('room.unsure');
  const summary = html`<span class="swatch ${shape.type}" .style=${`--color: ${shape.color}`}></span>
    <span class="name">${i18n.name(shape)}</span>
    ${alarm ? html`<span class="alarm" role="img" aria-label=${alarm}>${icon('warning')}</span>` : nothing}
    <span class=${reading.figure ? 'figure' : 'muted'} part="figure">${i18n.reading(shape, reading)}</span>`;
  return row(context, { list: 'measurements', id: shape.id }, summary, () =>
    measurementDetails(context, shape),
  );
}

/** It is left out during a drag, since many areas take a while to compare. */
function overlapNote({ editor, overlaps }: Context, shapes: Measurement[]): Fragment {
  const { survey, i18n, dragging } = editor;
  const overlap = dragging ? undefined : overlaps.current?.overlapOf(survey, shapes);
  if (!overlap) return nothing;
  const { covered, hasUncompared } = overlap;
  const names = overlap.shapes.slice(0, MOST_NAMED).map((shape) => i18n.name(shape));
  if (overlap.shapes.length > MOST_NAMED) names.push('…');
  const label = i18n.translate(hasUncompared ? 'measurements.coveredAtMost' : 'measurements.covered');
  return html`${facts(covered ? [[label, i18n.figure('area', covered)]] : [])}
  ${callout(i18n.translate('measurements.overlap', { names: names.join(', ') }), 'info')}`;
}

function group(context: Context, name: string, shapes: Measurement[], named: boolean): TemplateResult {
  const { editor } = context;
  const { survey, i18n } = editor;
  // Only the selected row depends on more than its shape, and a long list is redrawn at every move of a drag.
  const selected = editor.selectedShape;
  const guarded = (some: Measurement[], render: () => unknown): unknown =>
    guard([survey, i18n, some.includes(selected!) && editor.changes.revision, ...some], render);
  const blocks = Array.from({ length: Math.ceil(shapes.length / BLOCK) }, (_, i) =>
    shapes.slice(BLOCK * i, BLOCK * (i + 1)),
  );
  const rows = (block: Measurement[]): unknown =>
    repeat(
      block,
      ({ id }) => id,
      (shape) => guarded([shape], () => measurementRow(context, shape)),
    );
  const totals = totalsOf(survey, shapes).map((sum) => {
    const values = { type: i18n.translate(`dimension.${sum.dimension}`), count: sum.missing };
    return [
      i18n.translate(sum.missing ? 'measurements.partialTotal' : 'measurements.total', values),
      i18n.figure(sum.dimension, sum),
    ] as const;
  });
  return html`<div class="group">
    ${named ? html`<p class="title">${name || i18n.translate('measurements.ungrouped')}</p>` : nothing}
    ${blocks.map((block) =>
      guarded(
        block,
        () =>
          html`<ul class="rows">
            ${rows(block)}
          </ul>`,
      ),
    )}
    ${facts(totals)} ${overlapNote(context, shapes)}
  </div>`;
}

export function measurementSection(context: Context): TemplateResult {
  const { editor } = context;
  const { measurements } = editor.sheet;
  const { translate } = editor.i18n;
  const { units } = editor;
  const offered: (readonly [Units, string])[] = UNITS.map((name) => [name, translate(`units.${name}`)]);
  if (!offered.some(([name]) => name === units)) offered.push([units, units]);
  const groups = groupsOf(measurements);
  const named = groups.size > 1 || !groups.has('');
  const body = html`
    ${measurements.length ? nothing : html`<p class="muted">${translate('measurements.none')}</p>`}
    ${repeat(
      groups,
      ([name]) => name,
      ([name, shapes]) => group(context, name, shapes, named),
    )}
    ${choice(translate('measurements.units'), units, offered, (chosen) => editor.chooseUnits(chosen), 'inline')}
  `;
  return section('measurements', translate('measurements.title'), body, { count: measurements.length });
}
