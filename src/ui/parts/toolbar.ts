import { html, nothing, type TemplateResult } from 'lit';
import { downloadProject } from '../../editor/saving.js';
import type { StringKey } from '../../editor/strings.js';
import type { ToolName } from '../../editor/tools/index.js';
import { askForFiles, attempt, focusPane, type Context } from '../context.js';
import { TOOL_KEYS } from '../shortcuts.js';
import { icon } from './icons.js';
import { button, toggle } from './widgets.js';

const MAIN_TOOLS: ToolName[] = ['select', 'distance', 'pin', 'ruler', 'planimeter'];
const MORE_TOOLS: [StringKey, ToolName[]][] = [
  ['toolbar.measure', ['angle', 'bearing', 'circle', 'count']],
  ['toolbar.calibrate', ['gps', 'check', 'place']],
  ['toolbar.picture', ['crop', 'detail']],
];
const WITHOUT_PICTURE: ToolName[] = ['select', 'ruler', 'planimeter', 'angle', 'bearing', 'circle', 'count'];
const MENU_WIDTH = 272;

function toolButton(context: Context, name: ToolName, look: 'tool' | 'item'): TemplateResult {
  const { editor } = context;
  const label = editor.words.say(`tool.${name}`);
  const choose = ({ target }: Event): void => {
    (target as Element).closest<HTMLElement>('[popover]')?.hidePopover();
    editor.setTool(name);
    focusPane(context);
  };
  const key = Object.keys(TOOL_KEYS).find((letter) => TOOL_KEYS[letter] === name);
  const disabled = !editor.sheet.image && !WITHOUT_PICTURE.includes(name);
  return button(label, choose, {
    icon: name,
    look,
    pressed: editor.toolName === name,
    disabled,
    hint: key && `${label} (${key.toUpperCase()})`,
  });
}

/** A popover is in the top layer, so no small element clips it; it only has to be put by its button. */
function placeMenu({ target }: Event): void {
  const menu = target as HTMLElement;
  const { left, top, bottom } = menu.previousElementSibling!.getBoundingClientRect();
  const upwards = top > innerHeight - bottom;
  Object.assign(menu.style, {
    width: `${MENU_WIDTH}px`,
    left: `${Math.max(8, Math.min(left, innerWidth - MENU_WIDTH - 8))}px`,
    top: upwards ? 'auto' : `${bottom + 4}px`,
    bottom: upwards ? `${innerHeight - top + 4}px` : 'auto',
    maxHeight: `${(upwards ? top : innerHeight - bottom) - 12}px`,
  });
}

function moreMenu(context: Context): TemplateResult {
  const { editor } = context;
  const { toolName, settings } = editor;
  const { say } = editor.words;
  const holdsTool = !MAIN_TOOLS.includes(toolName);
  return html`
    <button
      type="button"
      part="button"
      class="button tool ${holdsTool ? 'current' : ''}"
      popovertarget="more"
    >
      ${icon(holdsTool ? toolName : 'more')}<span class="text">${say('toolbar.more')}</span>
    </button>
    <div id="more" class="menu" part="menu" popover @beforetoggle=${placeMenu}>
      ${MORE_TOOLS.map(
        ([title, tools]) =>
          html`<p>${say(title)}</p>
            ${tools.map((name) => toolButton(context, name, 'item'))}`,
      )}
      <p>${say('toolbar.drawing')}</p>
      ${toggle(say('option.snap'), settings.snap, (snap) => editor.configure({ snap }))}
      ${toggle(say('option.keepInside'), settings.keepInside, (keepInside) => editor.configure({ keepInside }))}
    </div>
  `;
}

export function toolbar(context: Context): TemplateResult {
  const { editor } = context;
  const { say } = editor.words;
  const tools = (): TemplateResult => html`
    ${button(say('toolbar.open'), () => askForFiles(context), { icon: 'open', look: 'tool' })}
    <span class="divider"></span>
    ${MAIN_TOOLS.map((name) => toolButton(context, name, 'tool'))} ${moreMenu(context)}
  `;
  return html`<div class="toolbar" part="toolbar" role="group" aria-label=${say('toolbar.label')}>
    ${editor.settings.readonly ? nothing : tools()}
    <span class="spacer"></span>
    ${button(say('toolbar.save'), () => attempt(editor, () => downloadProject(editor)), { icon: 'save', look: 'tool' })}
  </div>`;
}
