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
    ><span class="muted">${shape.enabled ? '' : editor.words.say('reference.off')}</span>`;
  if (!editor.mayEdit(item)) return row(context, item, summary, () => nothing);
  const use = toggle(
    editor.words.say('reference.use', { name }),
    shape.enabled,
    (enabled) => editor.edit(withItem(editor.sheet, list, { ...shape, enabled })),
    'bare',
  );
  return row(context, item, summary, () => html`${fields()}${deleteButton(context, item)}`, use);
}

export function rectangleRow(context: Context, rectangle: SheetRectangle, index: number): TemplateResult {
  const { editor } = context;
  const { words } = editor;
  const { width, height, accuracy } = rectangle;
  const size = [width, height].map((side) => (side ? words.givenLength(side, accuracy) : '?')).join(' × ');
  const change = (changes: Partial<SheetRectangle>): void =>
    editor.edit(withItem(editor.sheet, 'rectangles', changed(rectangle, changes)));
  const resize = (text: string): void =>
    change({
      width: undefined,
      height: undefined,
      accuracy: undefined,
      ...parseSize(text || '?', { ...words.parsing, exact: !accuracy && !!(width ?? height) }),
    });
  const fields = (): TemplateResult => html`
    ${textField(editor, words.say('rectangle.size'), size, resize, { classes: 'wide' })}
    ${textField(
      editor,
      words.say('reference.accuracy'),
      accuracy ? words.givenLength(Number(accuracy.toPrecision(3))) : '',
      (text) => change({ accuracy: text ? words.readLength(text) : undefined }),
      { placeholder: words.say('reference.exact') },
    )}
    ${button(words.say('rectangle.swap'), () => change({ width: height, height: width }))}
  `;
  return shapeRow(
    context,
    'rectangles',
    rectangle,
    words.say('rectangle.name', { number: index + 1 }),
    size,
    fields,
  );
}

export const lineRow = (context: Context, line: SheetLine, index: number): TemplateResult =>
  shapeRow(
    context,
    'lines',
    line,
    context.editor.words.say('line.name', { number: index + 1 }),
    '',
    () => nothing,
  );
