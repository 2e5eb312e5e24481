import { html, nothing, type TemplateResult } from 'lit';
import { readSides } from '../../editor/areas/typed-sides.js';
import type { Editor } from '../../editor/editor.js';
import { changeShapes, editableOf, recolor, regroup } from '../../editor/shape-edits.js';
import { SHAPE_KINDS, type Stated } from '../../measure/shape.js';
import { netMessage } from '../../messages/en/net.js';
import { changed, withItem } from '../../project/edits.js';
import { distanceOfArea } from '../../project/known-area.js';
import { mainTotalsOf } from '../../project/overview.js';
import { STEP_PER_SIGMA } from '../../project/typed-length.js';
import type { Measurement } from '../../project/types.js';
import { readArea } from '../../units/parse-area.js';
import { readPitch } from '../../units/parse-pitch.js';
import { isImperial } from '../../units/units.js';
import type { Context } from '../context.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { choice, facts, textField, type Fragment } from '../parts/widgets.js';
import { section } from './drawer.js';
import { quantityFacts, totalFact } from './totals.js';
import { heightField, isStatedExactly, openingHeightFields } from './walls.js';

/** The text that all of the shapes share, or '' where they differ. */
const common = (shapes: readonly Measurement[], textOf: (shape: Measurement) => string): string =>
  shapes.every((shape) => textOf(shape) === textOf(shapes[0])) ? textOf(shapes[0]) : '';

const isLengthOrArea = ({ type }: Measurement): boolean =>
  type === 'length' || SHAPE_KINDS[type].dimension === 'area';

function statedFields(editor: Editor, shapes: readonly Measurement[]): Fragment {
  const { i18n } = editor;
  const takers = shapes.filter(isLengthOrArea);
  if (!takers.length) return nothing;
  const { t } = i18n;
  const exact = isStatedExactly(editor);
  const readSlope = (text: string): Stated => {
    const { degrees, step } = readPitch(text);
    return changed<Stated>({ value: degrees }, { accuracy: exact ? undefined : step / STEP_PER_SIGMA });
  };
  const pitch = common(takers, ({ pitch: one }) => (one ? i18n.givenPitch(one.value) : ''));
  const setHeight = (height?: Stated): void => changeShapes(editor, takers, { height });
  const setPitch = (text: string): void =>
    changeShapes(editor, takers, { pitch: text ? readSlope(text) : undefined });
  const placeholder = t('quantity.pitchExample');
  return html`${heightField(
    editor,
    t('quantity.height'),
    takers.map(({ height }) => height),
    { set: setHeight },
  )}
  ${textField(editor, t('quantity.pitch'), pitch, setPitch, { placeholder })}
  ${openingHeightFields(editor, takers)} ${countingField(editor, takers)}`;
}

const COUNTINGS = ['added', 'deducted', 'excluded'] as const;

/** Whether totals add the shapes, take them off or leave them out. */
function countingField(editor: Editor, shapes: readonly Measurement[]): TemplateResult {
  const { t } = editor.i18n;
  const value = common(shapes, ({ deduct, excluded }) =>
    excluded ? 'excluded' : deduct ? 'deducted' : 'added',
  );
  const options = COUNTINGS.map((counting) => [counting, t(netMessage(`counting.${counting}`))] as const);
  const set = (counting: string): void =>
    changeShapes(editor, shapes, {
      deduct: counting === 'deducted' || undefined,
      excluded: counting === 'excluded' || undefined,
    });
  const mixed = ['', t(netMessage('counting.mixed'))] as const;
  return choice<string>(t(netMessage('counting.label')), value, value ? options : [mixed, ...options], set);
}

function sizeField(editor: Editor, shape: Measurement): Fragment {
  const { i18n } = editor;
  if (!shape.size) return nothing;
  const resize = (text: string): void => changeShapes(editor, [shape], { size: readSides(i18n, text) });
  return textField(
    editor,
    i18n.t(netMessage('size.label')),
    shape.size.map((side) => i18n.givenLength(side)).join(' × '),
    resize,
  );
}

export function knownAreaField(editor: Editor, shape: Measurement): Fragment {
  const { sheet, survey, i18n } = editor;
  if (shape.type !== 'area' || shape.space !== 'image' || survey.scaled || sheet.image?.kind !== 'plan')
    return nothing;
  if (!editor.mayCalibrate) return nothing;
  const { t } = i18n;
  const take = (text: string): void => {
    const { squareMeters, step, unit } = readArea(
      text,
      isImperial(editor.units) ? 'ft2' : 'm2',
      i18n.parsing,
    );
    const distance = distanceOfArea(shape, squareMeters, step);
    if (distance)
      editor.edit(withItem(editor.sheet, 'distances', { ...distance, unit: isImperial(unit) ? 'ft' : 'm' }));
  };
  return textField(editor, t('knownArea.label'), '', take, {
    placeholder: t('knownArea.example'),
    classes: 'wide',
  });
}

function groupField(context: Context, shapes: readonly Measurement[]): TemplateResult {
  const { editor } = context;
  const move = (group: string): void => {
    const hadFocus = !!context.root.querySelector('.grouping input:focus');
    regroup(editor, shapes, group);
    // The row has moved to another list, and its field with it.
    context.flush();
    if (hadFocus) context.root.querySelector<HTMLElement>('.grouping input')?.focus();
  };
  const value = common(shapes, ({ group = '' }) => group);
  return textField(editor, editor.i18n.t('measurement.group'), value, move, {
    list: 'groups',
    classes: 'grouping',
  });
}

function colorField(editor: Editor, shapes: readonly Measurement[]): TemplateResult {
  const label = editor.i18n.t('measurement.color');
  const onInput = ({ target }: Event): void => recolor(editor, shapes, (target as HTMLInputElement).value);
  return html`<input
    type="color"
    aria-label=${label}
    title=${label}
    .value=${shapes[0].color}
    @input=${onInput}
  />`;
}

export function shapeFields(context: Context, shape: Measurement): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const onNote = ({ target }: Event): void =>
    changeShapes(editor, [shape], { note: (target as HTMLTextAreaElement).value.trim() || undefined });
  return html`
    ${textField(editor, t('measurement.name'), shape.name, (name) => changeShapes(editor, [shape], { name }))}
    ${groupField(context, [shape])} ${statedFields(editor, [shape])} ${sizeField(editor, shape)}
    <label class="field wide">
      <span>${t('measurement.note')}</span>
      <textarea rows="2" .value=${shape.note ?? ''} @change=${onNote}></textarea>
    </label>
    <div class="buttons">
      ${colorField(editor, [shape])}
      ${shape.type === 'area' && !shape.size ? toolButtons(context, 'panel.area') : nothing}
    </div>
  `;
}

/** The totals of several selected measurements, and what can be done to them at once. */
export function selectionSection(context: Context): Fragment {
  const { editor } = context;
  const { selectedShapes: selected, survey, i18n } = editor;
  if (selected.length < 2) return nothing;
  const shapes = editableOf(editor);
  const totals = mainTotalsOf(survey, selected).map((total) => totalFact(i18n, total));
  const fields = (): TemplateResult =>
    html`<div class="details">
      ${groupField(context, shapes)}
      <div class="buttons field">${colorField(editor, shapes)}</div>
      ${statedFields(editor, shapes)}
    </div>`;
  return section('selection', i18n.t('select.several', { count: selected.length }), [
    facts([...totals, ...quantityFacts(editor, selected, true)]),
    shapes.length ? fields() : nothing,
  ]);
}
