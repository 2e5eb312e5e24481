import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { ReferenceResult } from '../../calibration/types.js';
import { isTested } from '../../calibration/verdict/passed.js';
import type { Editor } from '../../editor/editor.js';
import { positionText } from '../../editor/position-text.js';
import { siteMessage } from '../../messages/en/site.js';
import { changed, withItem } from '../../project/edits.js';
import { isRounding } from '../../project/typed-length.js';
import type { SheetDistance, SheetPin } from '../../project/types.js';
import type { Context } from '../context.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { button, textField, toggle, type Fragment } from '../parts/widgets.js';
import { dimensionGroup } from './dimensions.js';
import { pinTable, retypePosition } from './pin-table.js';
import { deleteButton, row } from './rows.js';
import { lineRow, rectangleRow } from './shapes.js';

type Reference = SheetPin | SheetDistance;

function standing(
  { i18n }: Editor,
  { enabled }: Reference,
  tested: boolean,
  result?: ReferenceResult,
): string {
  if (!enabled) return i18n.t('reference.off');
  if (!result) return '';
  const residual = result.residual === null ? undefined : i18n.roughLength(result.residual);
  if (result.outlier) return residual ? i18n.t('reference.wrongBy', { residual }) : i18n.t('reference.wrong');
  if (!tested) return i18n.t('reference.unchecked');
  return Math.abs(result.residual ?? 0) > 1e-7 ? i18n.t('reference.residual', { residual: residual! }) : '';
}

/** A retyped length stays exact, or as accurate as the user said. Otherwise its new digits count. */
function retyped({ i18n }: Editor, before: SheetDistance, text: string): Partial<SheetDistance> {
  const { meters, accuracy, step, unit } = i18n.readTypedLength(text, {
    unit: i18n.bareUnitFor(before),
    exact: !before.accuracy,
  });
  return {
    meters,
    unit,
    fromArea: undefined,
    accuracy: step && !isRounding(before.accuracy!) ? before.accuracy : accuracy,
  };
}

function referenceRow(
  context: Context,
  list: 'pins' | 'distances',
  reference: Reference,
  index: number,
): TemplateResult {
  const { editor } = context;
  const { i18n, survey } = editor;
  const item = { list, id: reference.id };
  const isPin = 'pixel' in reference;
  const name = i18n.t(isPin ? 'pin.name' : 'distance.name', { number: index + 1 });
  const { calibration } = survey.attempt(isPin ? undefined : survey.detailOf(reference));
  const judge = isPin ? calibration : (survey.depth ?? { calibration }).calibration;
  const result = isPin ? calibration?.pins[index] : judge?.distances[index];
  const tested = !!judge && isTested(judge, { kind: isPin ? 'pin' : 'distance', index });
  const change = (changes: Partial<SheetPin & SheetDistance>): boolean =>
    editor.edit(withItem(editor.sheet, list, changed<Reference>(reference, changes)));

  const move = (text: string): unknown => retypePosition(editor, reference.id, text);
  const value = isPin
    ? positionText(editor, reference.lngLat)
    : i18n.givenLength(reference.meters, reference);
  const fields = (): TemplateResult => html`
    ${
      isPin
        ? textField(editor, i18n.t('pin.position'), value, move, { classes: 'wide' })
        : textField(
            editor,
            i18n.t('distance.length'),
            value,
            (text) => change(retyped(editor, reference, text)),
            { classes: 'wide' },
          )
    }
    ${textField(
      editor,
      i18n.t('reference.accuracy'),
      reference.accuracy ? i18n.givenLength(Number(reference.accuracy.toPrecision(3))) : '',
      (text) => change({ accuracy: text ? i18n.readLength(text) : undefined }),
      { placeholder: i18n.t(isPin ? 'reference.estimated' : 'reference.exact') },
    )}
    ${deleteButton(context, item)}
  `;
  const given = !isPin && reference.fromArea ? i18n.givenArea(reference.fromArea) : value;
  const summary = html`<span class="name"
      >${name}${isPin ? nothing : html` <span class="muted">${given}</span>`}</span
    >
    <span class="standing ${result?.outlier ? 'alarm' : 'muted'}"
      >${standing(editor, reference, tested, result)}</span
    >`;
  if (!editor.mayEdit(item)) return row(context, item, summary, () => html`<p>${value}</p>`);
  const use = toggle(
    i18n.t('reference.use', { name }),
    reference.enabled,
    (enabled) => change({ enabled }),
    'bare',
  );
  return row(context, item, summary, fields, use);
}

/** The arrow is changed with its tool, so its row only leads there. */
function northRow(context: Context): Fragment {
  const { editor } = context;
  const { sheet, i18n } = editor;
  if (!sheet.north) return nothing;
  const remove = (): boolean => editor.edit(changed(editor.sheet, { north: undefined }));
  if (!editor.mayCalibrate) return html`<p>${i18n.t(siteMessage('north.name'))}</p>`;
  return html`<div class="actions">
    ${toolButtons(context, 'panel.north')}
    ${button(i18n.t(siteMessage('north.remove')), remove, { icon: 'delete', look: 'bare' })}
  </div>`;
}

export function referenceList(context: Context): TemplateResult {
  const { sheet } = context.editor;
  const rows = (list: 'pins' | 'distances', arePrinted = false): unknown =>
    repeat(
      [...sheet[list].entries()].filter(([, one]) => 'printed' in one === arePrinted),
      ([, { id }]) => id,
      ([index, reference]) => referenceRow(context, list, reference, index),
    );
  return html`<ul class="rows">
      ${repeat(
        sheet.rectangles,
        ({ id }) => id,
        (one, i) => rectangleRow(context, one, i),
      )}${rows('distances')}${rows('pins')}${repeat(
        sheet.lines,
        ({ id }) => id,
        (one, i) => lineRow(context, one, i),
      )}
    </ul>
    ${northRow(context)} ${pinTable(context.editor)}
    ${dimensionGroup(context.editor, rows('distances', true))}`;
}
