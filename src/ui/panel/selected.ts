import { html, nothing, type TemplateResult } from 'lit';
import { cached } from '../../cached.js';
import { tryCalibration } from '../../calibration/errors.js';
import type { Measured } from '../../calibration/types.js';
import type { Editor } from '../../editor/editor.js';
import { positionText } from '../../editor/position-text.js';
import { changeShapes } from '../../editor/shape-edits.js';
import { describeCounting } from '../../i18n/describe-details.js';
import { describeCaveat } from '../../i18n/describe-measurement.js';
import { describeAssumed } from '../../i18n/describe-openings.js';
import { lengthThrough } from '../../measure/figures.js';
import type { QuantityKind } from '../../measure/quantities.js';
import { overallSidesOf } from '../../measure/sides.js';
import { WIDE_MARGIN } from '../../measure/wide-margin.js';
import { netMessage } from '../../messages/en/net.js';
import { likelyHeight } from '../../project/odd-height.js';
import { GROSS_KINDS, type MeasurementRecord } from '../../project/record.js';
import { isImperial } from '../../units/units.js';
import type { Context } from '../context.js';
import { icon } from '../parts/icons.js';
import { button, callout, facts, type Fragment } from '../parts/widgets.js';
import { cautionMark, marginText } from './figures.js';
import { measurementDetails } from './measurement-details.js';
import { pairTable } from './pairs.js';
import { pointPhotos } from './point-photos.js';
import { deleteButton, showInPanel } from './rows.js';
import { knownAreaField } from './shape-fields.js';
import { checkLink, figureNameIn, notes } from './walls.js';

// What people ask of the selected measurement. The rest is in its details.

const sidesIn = cached(({ shape, surface }: MeasurementRecord) =>
  shape.type === 'area' && surface ? tryCalibration(() => overallSidesOf(shape, surface)) : undefined,
);

/** A measurement's caveats in words. That it has no figure is left out, as its row says so in the figure's place. */
const warningsOf = ({ i18n }: Editor, { caveats }: MeasurementRecord): string[] =>
  caveats.filter(({ code }) => code !== 'no-figure').map((caveat) => describeCaveat(i18n, caveat));

export const alarmOf = (editor: Editor, record: MeasurementRecord): Fragment =>
  cautionMark(warningsOf(editor, record));

/** Its figure, or why it has none. For a point, how well its position is known. */
export function readingOf({ i18n }: Editor, record: MeasurementRecord): string {
  const margin = record.position?.margin;
  if (!margin) return i18n.reading(record.shape, record, 'plain');
  return i18n.t('calibration.within', { margin: i18n.roughLength(margin) });
}

/** The sides of a room, the width of a circle, or where a point is. */
export function sizeText(editor: Editor, record: MeasurementRecord): string {
  const { i18n } = editor;
  const { shape, surface, position } = record;
  if (shape.type === 'point')
    return position ? positionText(editor, position.lngLat) : i18n.t('point.unplaced');
  if (shape.type === 'circle' && surface) {
    const { value, margin } = lengthThrough(shape, surface, [0, 1]);
    const width = i18n.figure('length', { value: 2 * value, margin: 2 * margin }, 'plain');
    return i18n.t('measurement.across', { width });
  }
  if (shape.size) return i18n.givenSides(shape.size);
  const found = sidesIn(record);
  if (!found) return '';
  const sides = i18n.sides(...found.lengths);
  return found.isRectangle ? sides : i18n.t('measurement.atWidest', { sides });
}

function acceptButton(editor: Editor, { shape }: MeasurementRecord): Fragment {
  if (!(shape.doubtful || shape.drawingChanged) || !editor.mayEdit({ list: 'measurements', id: shape.id }))
    return nothing;
  const accept = (): void =>
    changeShapes(editor, [shape], { doubtful: undefined, drawingChanged: undefined });
  return html`<div class="buttons">${button(editor.i18n.t('room.accept'), accept)}</div>`;
}

function heightQuestion(editor: Editor, record: MeasurementRecord): Fragment {
  const { i18n } = editor;
  const { shape } = record;
  const meters = likelyHeight(record, i18n.bareUnit, isImperial(i18n.units));
  if (!meters || !editor.mayEdit({ list: 'measurements', id: shape.id })) return nothing;
  const { value, accuracy } = shape.height!;
  const height = { value: meters, ...(accuracy && { accuracy: (accuracy * meters) / value }) };
  const likely = i18n.givenLength(meters);
  return html`<div class="question-note" role="status">
    ${callout(i18n.t('quantity.oddHeight', { height: i18n.givenLength(value), likely }))}
    ${button(i18n.t('quantity.useHeight', { likely }), () => changeShapes(editor, [shape], { height }))}
  </div>`;
}

/** A net figure stands in for its gross one until the details are opened. */
function mainFacts({ i18n }: Editor, record: MeasurementRecord, withGross: boolean): Fragment {
  const { shape, perimeter, quantities } = record;
  const replaced = withGross ? [] : Object.keys(quantities).map((kind) => GROSS_KINDS[kind as QuantityKind]);
  const all = Object.entries({ perimeter, ...quantities }) as [QuantityKind, Measured?][];
  const figures = all.filter(([kind]) => !replaced.includes(kind));
  return facts([
    ...figures.flatMap(([kind, figure]) =>
      figure ? [[figureNameIn(i18n, record, kind), i18n.figure(kind, figure, 'plain')] as const] : [],
    ),
    ...(shape.printedArea ? [[i18n.t('room.printedArea'), i18n.givenArea(shape.printedArea)] as const] : []),
  ]);
}

/** How the totals treat it, and what its figures assume. */
function remarks({ i18n, survey }: Editor, record: MeasurementRecord): TemplateResult[] {
  const { shape } = record;
  const surface = shape.size && survey.surfaceOf(shape);
  const diagonal =
    typeof surface === 'object' &&
    tryCalibration(() => surface.length([shape.points[0], shape.points[2]], 0));
  const isRough = diagonal && diagonal.margin > WIDE_MARGIN * diagonal.value;
  return notes([
    ...describeCounting(i18n, record),
    ...(isRough
      ? [i18n.t(netMessage('size.roughScale', { margin: i18n.roughLength(diagonal.margin) }))]
      : []),
    ...describeAssumed(i18n, [record]),
  ]);
}

export function selectedShape(context: Context, record: MeasurementRecord): TemplateResult {
  const { editor, folds } = context;
  const { i18n } = editor;
  const { shape, figure, dimension } = record;
  const item = { list: 'measurements', id: shape.id } as const;
  const isOpen = folds.isOpen('measurement');
  const flip = ({ currentTarget }: Event): void => {
    folds.set('measurement', !isOpen);
    showInPanel((currentTarget as Element).closest('.details')!);
  };
  const [size, margin] = [sizeText(editor, record), figure ? marginText(i18n, dimension, figure) : ''];
  return html`
    ${
      size || margin
        ? html`<p class="size">
            <span>${size}</span> <span title=${i18n.t('margins.meaning')}>${margin}</span>
          </p>`
        : nothing
    }
    ${mainFacts(editor, record, isOpen)} ${remarks(editor, record)} ${checkLink(context, shape)}
    ${warningsOf(editor, record).map((text) => callout(text))} ${acceptButton(editor, record)}
    ${heightQuestion(editor, record)} ${knownAreaField(editor, shape)}
    ${shape.profile ? context.profiles.current?.profileEditor(editor, shape) : nothing}
    ${pairTable(editor, record)}
    ${shape.note && !(isOpen && editor.mayEdit(item)) ? html`<p class="note muted">${shape.note}</p>` : nothing}
    ${pointPhotos(context, shape)}
    <div class="actions">
      <button type="button" part="button" class="button link" aria-expanded=${isOpen} @click=${flip}>
        ${i18n.t(editor.mayEdit(item) ? 'measurement.edit' : 'measurement.more')}${icon('next')}
      </button>
      ${deleteButton(context, item, 'bare')}
    </div>
    ${isOpen ? measurementDetails(context, record) : nothing}
  `;
}
