import { html, nothing, type TemplateResult } from 'lit';
import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import { describeCaveat } from '../../i18n/describe-measurement.js';
import type { MessageKey } from '../../messages/en/index.js';
import { calipersOf } from '../../map/scene/aids.js';
import { lengthThrough, runningLength } from '../../measure/figures.js';
import type { QuantityKind } from '../../measure/quantities.js';
import { changed, withItem } from '../../project/edits.js';
import { recordOf, type MeasurementRecord } from '../../project/record.js';
import type { Measurement } from '../../project/types.js';
import type { Context } from '../context.js';
import { button, callout, facts, toggle, type Fragment } from '../parts/widgets.js';
import { pairTable } from './pairs.js';
import { shapeFields } from './shape-fields.js';

/** A longer ruler shows the legs around its selected point. */
const MAX_LEGS = 25;

function areaFigures({ survey, i18n }: Editor, { shape, surface, perimeter }: MeasurementRecord): Fragment {
  if (!surface || !perimeter) return nothing;
  const widths = calipersOf(survey)(shape);
  const rows: [MessageKey, Measured | undefined][] = [
    ['measurement.radius', shape.type === 'circle' ? lengthThrough(shape, surface, [0, 1]) : undefined],
    ['measurement.perimeter', perimeter],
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

/** A measurement's caveats in words. That it has no figure is left out, as its row says so in the figure's place. */
export const warningsOf = ({ i18n }: Editor, { caveats }: MeasurementRecord): string[] =>
  caveats.filter(({ code }) => code !== 'no-figure').map((caveat) => describeCaveat(i18n, caveat));

function acceptButton(editor: Editor, shape: Measurement): Fragment {
  if (!shape.doubtful || !editor.mayEdit({ list: 'measurements', id: shape.id })) return nothing;
  const accept = (): boolean =>
    editor.edit(withItem(editor.sheet, 'measurements', changed(shape, { doubtful: undefined })));
  return html`<div class="buttons">${button(editor.i18n.t('room.accept'), accept)}</div>`;
}

function legs({ i18n, selection }: Editor, record: MeasurementRecord): Fragment {
  const { shape, surface, segmentCount: count } = record;
  // A constructed curve's legs are only chords.
  if (!surface || shape.type !== 'length' || count < 2 || (shape.note && count > MAX_LEGS)) return nothing;
  const first = Math.max(0, Math.min(count - MAX_LEGS, (selection?.index ?? 0) - (MAX_LEGS >> 1)));
  const leg = (i: number): TemplateResult =>
    html`<tr>
      <th scope="row">${i + 1}</th>
      <td>${i18n.figure('length', record.segment(i))}</td>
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
  const record = recordOf(survey, shape);
  const quantities = Object.entries(record.quantities) as [QuantityKind, Measured][];
  const hasWidths = !!calipersOf(survey)(shape);
  return html`
    ${warningsOf(editor, record).map((text) => callout(text))} ${acceptButton(editor, shape)}
    ${facts(quantities.map(([kind, figure]) => [i18n.figureName(kind), i18n.figure(kind, figure)]))}
    ${areaFigures(editor, record)}
    ${shape.profile ? context.profiles.current?.profileEditor(editor, shape) : legs(editor, record)}
    ${pairTable(editor, record)}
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
