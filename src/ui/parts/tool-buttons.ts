import type { TemplateResult } from 'lit';
import { hides } from '../../editor/offer.js';
import { isUsableOn, type ToolDescriptor, type ToolPlace } from '../../editor/tools/tool.js';
import { pickUpTool, type Context } from '../context.js';
import { closeMenu } from './menu.js';
import { button } from './widgets.js';

/** The label of a variant is also its entry in a menu, where a hint follows a bar. */
export const toolLabel = ({ i18n }: Context['editor'], { label }: ToolDescriptor): string =>
  i18n.t(label).split('|')[0];

/** With a `look` it belongs to the toolbar or its menu, and shows whether the tool is in hand. */
export function toolButton(context: Context, tool: ToolDescriptor, look?: 'tool' | 'item'): TemplateResult {
  const { editor } = context;
  const label = toolLabel(editor, tool);
  const choose = (event: Event): void => {
    closeMenu(event);
    pickUpTool(context, tool);
  };
  return button(label, choose, {
    icon: tool.icon,
    look,
    pressed: look && editor.isInHand(tool),
    disabled:
      !isUsableOn(editor.sheet, tool) ||
      (!editor.sheet.image && editor.showsPictureAlone && hides(editor.settings, 'map')),
    hint: tool.key && `${label} (${tool.key.toUpperCase()})`,
  });
}

export const toolButtons = (context: Context, place: ToolPlace, look?: 'tool' | 'item'): TemplateResult[] =>
  context.editor.toolsIn(place).map((tool) => toolButton(context, tool, look));
