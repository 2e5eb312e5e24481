import { html, nothing, type TemplateResult } from 'lit';
import type { MessageKey } from '../../messages/en/index.js';
import type { ToolName } from '../../editor/tools/names.js';
import { askForFiles, focusPane, type Context } from '../context.js';
import { TOOL_KEYS } from '../shortcuts.js';
import { closeMenu, menu } from './menu.js';
import { saveMenu } from './save-menu.js';
import { button, toggle } from './widgets.js';

const MAIN_TOOLS: ToolName[] = ['select', 'distance', 'pin', 'ruler', 'planimeter'];
const MORE_TOOLS: [MessageKey, ToolName[]][] = [
  ['toolbar.measure', ['room', 'box', 'angle', 'bearing', 'circle', 'count']],
  ['toolbar.calibrate', ['gps', 'check', 'place']],
  ['toolbar.picture', ['crop', 'detail']],
];
const PHOTO_TOOLS: (typeof MORE_TOOLS)[number] = ['photo.title', ['rectangle', 'straight', 'pairs']];
const WITHOUT_PICTURE: ToolName[] = [
  'select',
  'ruler',
  'planimeter',
  'box',
  'angle',
  'bearing',
  'circle',
  'count',
];

function toolButton(context: Context, name: ToolName, look: 'tool' | 'item'): TemplateResult {
  const { editor } = context;
  const label = editor.i18n.t(`tool.${name}`);
  const choose = (event: Event): void => {
    closeMenu(event);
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

function moreMenu(context: Context): TemplateResult {
  const { editor } = context;
  const { toolName, settings } = editor;
  const { t } = editor.i18n;
  const holdsTool = !MAIN_TOOLS.includes(toolName) && toolName !== 'construct';
  const openConstruct = (event: Event): void => {
    closeMenu(event);
    context.root.querySelector<HTMLElement>('#construct')!.showPopover();
  };
  const items = html`
    ${button(t('tool.construct'), openConstruct, { icon: 'construct', look: 'item', classes: 'cramped' })}
    ${[...(editor.sheet.image?.kind === 'photo' ? [PHOTO_TOOLS] : []), ...MORE_TOOLS].map(
      ([title, tools]) =>
        html`<p>${t(title)}</p>
          ${tools.map((name) => toolButton(context, name, 'item'))}`,
    )}
    <p>${t('toolbar.drawing')}</p>
    ${toggle(t('option.snap'), settings.snap, (snap) => editor.configure({ snap }))}
    ${toggle(t('option.sides'), settings.showSides, (showSides) => editor.configure({ showSides }))}
    ${toggle(t('option.bearings'), settings.showBearings, (showBearings) => editor.configure({ showBearings }))}
    ${toggle(t('option.keepInside'), settings.keepInside, (keepInside) => editor.configure({ keepInside }))}
  `;
  return menu('more', t('toolbar.more'), holdsTool ? toolName : 'more', items, {
    classes: holdsTool ? 'current' : '',
  });
}

function constructMenu(context: Context): TemplateResult {
  const { editor } = context;
  return menu(
    'construct',
    editor.i18n.t('tool.construct'),
    'construct',
    context.constructKit.current?.constructItems(context),
    {
      classes: `roomy ${editor.toolName === 'construct' ? 'current' : ''}`,
      onOpen: () => context.constructKit.request(),
    },
  );
}

export function toolbar(context: Context): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const tools = (): TemplateResult => html`
    ${button(t('toolbar.open'), () => askForFiles(context), { icon: 'open', look: 'tool' })}
    <span class="divider"></span>
    ${MAIN_TOOLS.map((name) => toolButton(context, name, 'tool'))} ${moreMenu(context)}
    ${constructMenu(context)}
  `;
  return html`<div class="toolbar" part="toolbar" role="group" aria-label=${t('toolbar.label')}>
    ${editor.settings.readonly ? nothing : tools()}
    <span class="spacer"></span>
    ${saveMenu(context)}
  </div>`;
}
