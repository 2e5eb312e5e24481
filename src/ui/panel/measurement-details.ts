import { html, nothing, type TemplateResult } from 'lit';
import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import { isCrossed, segmentCount, segmentLength } from '../../editor/reports.js';
import type { MessageKey } from '../../messages/en/index.js';
import { calipersOf } from '../../map/scene/aids.js';
import { lengthThrough, perimeter, runningLength } from '../../measure/figures.js';
import { changed, withItem } from '../../project/edits.js';
import { quantitiesIn } from '../../project/totals.js';
import type { Measurement } from '../../project/types.js';
import type { Context } from '../context.js';
import { button, callout, facts, toggle, type Fragment } from '../parts/widgets.js';
import { pairTable } from './pairs.js';
import { quantityRows, shapeFields } from './shape-fields.js';

/** A longer ruler shows the legs around its selected point. */
const MAX_LEGS = 25;

function moreFigures({ survey, i18n }: Editor, shape: Measurement): Fragment {
  const { surface } = survey.read(shape);
  if (!surface || (shape.type !== 'area' && shape.type !== 'circle')) return nothing;
  const widths = calipersOf(survey)(shape);
  const rows: [MessageKey, Measured | undefined][] = [
    ['measurement.radius', shape.type === 'circle' ? lengthThrough(shape, surface, [0, 1]) : undefined],
    ['measurement.perimeter', perimeter(shape, surface)],
    ['measurement.longest', widths?.longest],
    ['measurement.shortest', widths?.shortest],
  ];
  const printed = i18n.t('room.printedArea');
  return facts([
    ...(shape.printedArea ? [[printed, i18n.givenArea(shape.printedArea)] as const] : []),
    ...rows.flatMap(([name, figure]) =>
      figure ? [[i18n.t(name), i18n.figure('length', figure)] as const] : [],
    ),
  ]);
}

function doubtNote(editor: Editor, shape: Measurement): Fragment {
  if (!shape.doubtful) return nothing;
  const { t } = editor.i18n;
  const accept = (): boolean =>
    editor.edit(withItem(editor.sheet, 'measurements', changed(shape, { doubtful: undefined })));
  const mayEdit = editor.mayEdit({ list: 'measurements', id: shape.id });
  return html`${callout(t('room.unsure'))}
  ${mayEdit ? html`<div class="buttons">${button(t('room.accept'), accept)}</div>` : nothing}`;
}

function legs({ survey, i18n, selection }: Editor, shape: Measurement): Fragment {
  const { surface } = survey.read(shape);
  const count = segmentCount(shape);
  // A constructed curve's legs are only chords.
  if (!surface || shape.type !== 'length' || count < 2 || (shape.note && count > MAX_LEGS)) return nothing;
  const first = Math.max(0, Math.min(count - MAX_LEGS, (selection?.index ?? 0) - (MAX_LEGS >> 1)));
  const leg = (i: number): TemplateResult =>
    html`<tr>
      <th scope="row">${i + 1}</th>
      <td>${i18n.figure('length', segmentLength(survey, shape, i)!)}</td>
      <td>${i18n.figure('length', runningLength(shape, surface, i + 1))}</td>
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

export function measurementDetails(context: Context, shape: Measurement): TemplateResult {
  const { editor } = context;
  const { survey, settings, i18n } = editor;
  const hasWidths = !!calipersOf(survey)(shape);
  return html`
    ${isCrossed(survey, shape) ? callout(i18n.t('measurement.crossed')) : nothing} ${doubtNote(editor, shape)}
    ${facts(quantityRows(editor, quantitiesIn(survey, shape)))} ${moreFigures(editor, shape)}
    ${shape.profile ? context.constructKit.current?.profileEditor(editor, shape) : legs(editor, shape)}
    ${pairTable(editor, shape)}
    ${
      hasWidths
        ? toggle(i18n.t('measurement.calipers'), settings.showCalipers, (showCalipers) =>
            editor.configure({ showCalipers }),
          )
        : nothing
    }
    ${
      editor.mayEdit({ list: 'measurements', id: shape.id })
        ? shapeFields(context, shape)
        : shape.note
          ? html`<p class="note">${shape.note}</p>`
          : nothing
    }
  `;
}
