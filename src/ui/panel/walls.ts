import { html, nothing, type TemplateResult } from 'lit';
import type { Editor } from '../../editor/editor.js';
import { changeShapes, editableOf, mapShapes } from '../../editor/shape-edits.js';
import { assumedHeight, describeOpenings } from '../../i18n/describe-openings.js';
import type { I18n } from '../../i18n/i18n.js';
import { hasUnchecked, openingsOf, openingsOfKind } from '../../measure/openings.js';
import { OPENING_KINDS, type Stated } from '../../measure/shape.js';
import { netMessage } from '../../messages/en/net.js';
import { changed } from '../../project/edits.js';
import { withOpeningHeight, withOpeningsChecked } from '../../project/openings.js';
import { isDrawn } from '../../project/paper.js';
import { recordOf, type FigureKind, type MeasurementRecord } from '../../project/record.js';
import { sumOf } from '../../project/totals.js';
import type { Measurement } from '../../project/types.js';
import { pickUpTool, type Context } from '../context.js';
import { toolButton } from '../parts/tool-buttons.js';
import { button, facts, textField, type Fragment } from '../parts/widgets.js';
import { drawer } from './drawer.js';

// Skirting and wall areas: what an area's doors and windows take off, and the heights that this rests on.

/** The name of one measurement's figure. A net one says how many openings it leaves out. */
export function figureNameIn(i18n: I18n, { shape }: MeasurementRecord, kind: FigureKind): string {
  if (kind === 'netPerimeter')
    return i18n.t(netMessage('walls.lessDoors', { count: openingsOfKind(shape, 'door').length }));
  if (kind === 'netWallArea')
    return i18n.t(netMessage('walls.lessOpenings', { count: openingsOf(shape).length }));
  return i18n.figureName(kind);
}

export const notes = (texts: readonly string[]): TemplateResult[] =>
  texts.map((text) => html`<p class="note muted">${text}</p>`);

/** On a drawing, heights and pitches are read off a section, and are as exact as its dimensions. */
export const isStatedExactly = ({ sheet }: Editor): boolean => !!sheet.image && isDrawn(sheet.image);

function readHeight(editor: Editor, text: string): Stated {
  const { meters, accuracy } = editor.i18n.readTypedLength(text, { exact: isStatedExactly(editor) });
  return changed<Stated>({ value: meters }, { accuracy });
}

/** One field for some heights. It is empty unless they are all the same. */
export function heightField(
  editor: Editor,
  label: string,
  heights: readonly (Stated | undefined)[],
  { placeholder, set }: { placeholder?: string; set(height?: Stated): void },
): TemplateResult {
  const { i18n } = editor;
  const texts = new Set(heights.map((height) => (height ? i18n.givenLength(height.value, height) : '')));
  const commit = (text: string): void => set(text ? readHeight(editor, text) : undefined);
  if (texts.size > 1)
    return textField(editor, label, '', commit, { placeholder: i18n.t(netMessage('walls.varies')) });
  return textField(editor, label, [...texts][0], commit, { placeholder });
}

/** The heights of the doors and of the windows of those areas that have a height themselves. */
export function openingHeightFields(editor: Editor, shapes: readonly Measurement[]): Fragment[] {
  const { i18n } = editor;
  const walled = shapes.filter(({ height }) => height);
  return OPENING_KINDS.map((kind) => {
    const heights = walled.flatMap((shape) => openingsOfKind(shape, kind)).map(({ height }) => height);
    if (!heights.length) return nothing;
    return heightField(editor, i18n.t(netMessage(`walls.height.${kind}`)), heights, {
      placeholder: i18n.t(netMessage('walls.assumedValue', { height: assumedHeight(i18n, kind) })),
      set: (height) => mapShapes(editor, shapes, (shape) => withOpeningHeight(shape, kind, height)),
    });
  });
}

/** The tool shows every door and window on the plan, and only then can all be called right. */
function checkButton(context: Context, rooms: readonly Measurement[]): Fragment {
  const { editor } = context;
  const [tool] = editor.toolsIn('panel.walls');
  if (!rooms.length || !tool) return nothing;
  if (!editor.isInHand(tool) || !rooms.some(hasUnchecked)) return toolButton(context, tool);
  return button(editor.i18n.t(netMessage('walls.allRight')), () =>
    mapShapes(editor, rooms, withOpeningsChecked),
  );
}

/** The next step for a room whose doors and windows nobody has looked at. */
export function checkLink(context: Context, shape: Measurement): Fragment {
  const { editor } = context;
  const [tool] = editor.toolsIn('panel.walls');
  const mayCheck = tool && !editor.isInHand(tool) && editableOf(editor, [shape]).length;
  if (!mayCheck || !hasUnchecked(shape)) return nothing;
  const link = button(editor.i18n.t(netMessage('walls.check')), () => pickUpTool(context, tool), {
    classes: 'link',
  });
  return html`<div class="actions">${link}</div>`;
}

function wallsBody(context: Context): TemplateResult {
  const { editor } = context;
  const { sheet, survey, i18n } = editor;
  const records = sheet.measurements.map((shape) => recordOf(survey, shape));
  const areas = records
    .filter(({ dimension, sign }) => dimension === 'area' && sign > 0)
    .map(({ shape }) => shape);
  const rooms = editableOf(editor, areas);
  const totals = (['netPerimeter', 'netWallArea'] as const).flatMap((kind) => {
    const total = sumOf(records, kind);
    return total ? [[i18n.figureName(kind), i18n.figure(kind, total, 'plain')] as const] : [];
  });
  const fields = (): TemplateResult =>
    html`<div class="details">
      <div class="wide">
        ${heightField(
          editor,
          i18n.t(netMessage('walls.roomHeight')),
          rooms.map(({ height }) => height),
          {
            placeholder: i18n.t(netMessage('walls.heightExample')),
            set: (height) => changeShapes(editor, rooms, { height }),
          },
        )}
      </div>
      ${openingHeightFields(editor, rooms)}
    </div>`;
  return html`${facts(totals)} ${rooms.length ? fields() : nothing}
    ${notes(
      describeOpenings(
        i18n,
        records.filter(({ sign }) => sign),
      ),
    )}
    <div class="buttons">${checkButton(context, rooms)}</div>`;
}

/** For a sheet whose areas have doors or windows. */
export function wallsDrawer(context: Context): Fragment {
  const { sheet, i18n } = context.editor;
  if (!sheet.measurements.some(({ openings }) => openings)) return nothing;
  return drawer(context, 'walls', i18n.t(netMessage('walls.title')), () => wallsBody(context));
}
