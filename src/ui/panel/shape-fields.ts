import { html, nothing, type TemplateResult } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { changeShapes, editableOf, recolor, regroup } from '../../editor/shape-edits.js';
import { SHAPE_KINDS, type Stated } from '../../measure/shape.js';
import { changed, withItem } from '../../project/edits.js';
import { distanceOfArea } from '../../project/known-area.js';
import { mainTotalsOf } from '../../project/overview.js';
import { isDrawn } from '../../project/paper.js';
import { STEP_PER_SIGMA } from '../../project/typed-length.js';
import type { Measurement } from '../../project/types.js';
import { readArea } from '../../units/parse-area.js';
import { readPitch } from '../../units/parse-pitch.js';
import { isImperial } from '../../units/units.js';
import type { Context } from '../context.js';
import { toolButtons } from '../parts/tool-buttons.js';
import { facts, textField, type Fragment } from '../parts/widgets.js';
import { section } from './drawer.js';
import { quantityFacts, totalFact } from './totals.js';

/** The text that all of the shapes share, or '' where they differ. */
const common = (shapes: readonly Measurement[], textOf: (shape: Measurement) => string): string =>
  shapes.every((shape) => textOf(shape) === textOf(shapes[0])) ? textOf(shapes[0]) : '';

function statedFields(editor: Editor, shapes: readonly Measurement[]): Fragment {
  const { i18n, sheet } = editor;
  const takers = shapes.filter(({ type }) => type === 'length' || SHAPE_KINDS[type].dimension === 'area');
  if (!takers.length) return nothing;
  const { t } = i18n;
  // On a drawing these are read off a section, and are as exact as its dimensions.
  const exact = !!sheet.image && isDrawn(sheet.image);
  const readHeight = (text: string): Stated => {
    const { meters, accuracy } = i18n.readTypedLength(text, { exact });
    return changed<Stated>({ value: meters }, { accuracy });
  };
  const readSlope = (text: string): Stated => {
    const { degrees, step } = readPitch(text);
    return changed<Stated>({ value: degrees }, { accuracy: exact ? undefined : step / STEP_PER_SIGMA });
  };
  const height = common(takers, ({ height: one }) => (one ? i18n.givenLength(one.value, one) : ''));
  const pitch = common(takers, ({ pitch: one }) => (one ? i18n.givenPitch(one.value) : ''));
  const setHeight = (text: string): void =>
    changeShapes(editor, takers, { height: text ? readHeight(text) : undefined });
  const setPitch = (text: string): void =>
    changeShapes(editor, takers, { pitch: text ? readSlope(text) : undefined });
  const placeholder = t('quantity.pitchExample');
  return html`${textField(editor, t('quantity.height'), height, setHeight)}
  ${textField(editor, t('quantity.pitch'), pitch, setPitch, { placeholder })}`;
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
    ${groupField(context, [shape])} ${statedFields(editor, [shape])}
    <label class="field wide">
      <span>${t('measurement.note')}</span>
      <textarea rows="2" .value=${shape.note ?? ''} @change=${onNote}></textarea>
    </label>
    <div class="buttons">
      ${colorField(editor, [shape])} ${shape.type === 'area' ? toolButtons(context, 'panel.area') : nothing}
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
    facts([...totals, ...quantityFacts(editor, selected)]),
    shapes.length ? fields() : nothing,
  ]);
}
