import { html, nothing, type TemplateResult } from 'lit';
import { changed, withItem } from '../../project/edits.js';
import { parseSize } from '../../project/rectangles.js';
import type { SheetLine, SheetRectangle } from '../../project/types.js';
import type { Context } from '../context.js';
import { button, textField, toggle } from '../parts/widgets.js';
import { deleteButton, row } from './rows.js';

// The rows of rectangles and straight lines, whose fit has no single residual to show.

function shapeRow(
  context: Context,
  list: 'rectangles' | 'lines',
  shape: SheetRectangle | SheetLine,
  name: string,
  value: string,
  fields: () => unknown,
): TemplateResult {
  const { editor } = context;
  const item = { list, id: shape.id };
  const summary = html`<span class="name">${name} <span class="muted">${value}</span></span
    ><span class="muted">${shape.enabled ? '' : editor.i18n.t('reference.off')}</span>`;
  if (!editor.mayEdit(item)) return row(context, item, summary, () => nothing);
  const use = toggle(
    editor.i18n.t('reference.use', { name }),
    shape.enabled,
    (enabled) => editor.edit(withItem(editor.sheet, list, { ...shape, enabled })),
    'bare',
  );
  return row(context, item, summary, () => html`${fields()}${deleteButton(context, item)}`, use);
}

export function rectangleRow(context: Context, rectangle: SheetRectangle, index: number): TemplateResult {
  const { editor } = context;
  const { i18n } = editor;
  const { width, height, accuracy } = rectangle;
  const size = [width, height].map((side) => (side ? i18n.givenLength(side, rectangle) : '?')).join(' × ');
  const change = (changes: Partial<SheetRectangle>): boolean =>
    editor.edit(withItem(editor.sheet, 'rectangles', changed(rectangle, changes)));
  const resize = (text: string): boolean =>
    change({
      width: undefined,
      height: undefined,
      accuracy: undefined,
      unit: undefined,
      ...parseSize(text || '?', {
        ...i18n.parsing,
        unit: i18n.bareUnitFor(rectangle),
        exact: !accuracy && !!(width ?? height),
      }),
    });
  const fields = (): TemplateResult => html`
    ${textField(editor, i18n.t('rectangle.size'), size, resize, { classes: 'wide' })}
    ${textField(
      editor,
      i18n.t('reference.accuracy'),
      accuracy ? i18n.givenLength(Number(accuracy.toPrecision(3))) : '',
      (text) => change({ accuracy: text ? i18n.readLength(text) : undefined }),
      { placeholder: i18n.t('reference.exact') },
    )}
    ${button(i18n.t('rectangle.swap'), () => change({ width: height, height: width }))}
  `;
  return shapeRow(
    context,
    'rectangles',
    rectangle,
    i18n.t('rectangle.name', { number: index + 1 }),
    size,
    fields,
  );
}

export const lineRow = (context: Context, line: SheetLine, index: number): TemplateResult =>
  shapeRow(
    context,
    'lines',
    line,
    context.editor.i18n.t('line.name', { number: index + 1 }),
    '',
    () => nothing,
  );
