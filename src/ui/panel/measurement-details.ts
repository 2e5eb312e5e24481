import { html, nothing, type TemplateResult } from 'lit';
import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import { calipersOf } from '../../map/scene/aids.js';
import { lengthThrough, runningLength } from '../../measure/figures.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { MeasurementRecord } from '../../project/record.js';
import type { Context } from '../context.js';
import { facts, toggle, type Fragment } from '../parts/widgets.js';
import { shapeFields } from './shape-fields.js';

/** A longer ruler shows the legs around its selected point. */
const MAX_LEGS = 25;

function widths(editor: Editor, { shape, surface }: MeasurementRecord): Fragment {
  const { survey, settings, i18n } = editor;
  if (!surface) return nothing;
  const calipers = calipersOf(survey)(shape);
  const rows: [MessageKey, Measured | undefined][] = [
    ['measurement.radius', shape.type === 'circle' ? lengthThrough(shape, surface, [0, 1]) : undefined],
    ['measurement.longest', calipers?.longest],
    ['measurement.shortest', calipers?.shortest],
  ];
  const draw = (showCalipers: boolean): void => editor.configure({ showCalipers });
  return html`${facts(
    rows.flatMap(([name, figure]) =>
      figure ? [[i18n.t(name), i18n.figure('length', figure, 'plain')] as const] : [],
    ),
  )}
  ${calipers ? toggle(i18n.t('measurement.calipers'), settings.showCalipers, draw) : nothing}`;
}

function legs({ i18n, selection }: Editor, record: MeasurementRecord): Fragment {
  const { shape, surface, segmentCount: count } = record;
  // A constructed curve's legs are only chords.
  if (!surface || shape.type !== 'length' || count < 2 || (shape.note && count > MAX_LEGS)) return nothing;
  const first = Math.max(0, Math.min(count - MAX_LEGS, (selection?.index ?? 0) - (MAX_LEGS >> 1)));
  const leg = (i: number): TemplateResult =>
    html`<tr>
      <th scope="row">${i + 1}</th>
      <td>${i18n.figure('length', record.segment(i), 'plain')}</td>
      <td>${i18n.figure('length', runningLength(shape, surface, i + 1), 'plain')}</td>
    </tr>`;
  return html`<table class="legs">
    <thead>
      <tr>
        <th scope="col">${i18n.t('measurement.leg')}</th>
        <th scope="col">${i18n.t('type.length')}</th>
        <th scope="col">${i18n.t('measurement.running')}</th>
      </tr>
    </thead>
    <tbody>
      ${Array.from({ length: Math.min(count, MAX_LEGS) }, (_, i) => leg(first + i))}
      ${
        first + MAX_LEGS < count
          ? html`<tr>
              <td colspan="3">…</td>
            </tr>`
          : nothing
      }
    </tbody>
  </table>`;
}

/** What opens on request beneath the selected measurement. */
export function measurementDetails(context: Context, record: MeasurementRecord): TemplateResult {
  const { editor } = context;
  const { shape } = record;
  return html`${editor.mayEdit({ list: 'measurements', id: shape.id }) ? shapeFields(context, shape) : nothing}
  ${widths(editor, record)} ${shape.profile ? nothing : legs(editor, record)}`;
}
