import { html, nothing, type TemplateResult } from 'lit';
import type { MessageKey } from '../../messages/en/index.js';
import type { ToolDescriptor, ToolPlace } from '../../editor/tools/tool.js';
import { askForFiles, type Context } from '../context.js';
import { askForPoints, showToolForm } from '../panel/tool-form.js';
import { closeMenu, menu, menuItem } from './menu.js';
import { saveMenu } from './save-menu.js';
import { toolButton, toolButtons } from './tool-buttons.js';
import { button, toggle } from './widgets.js';

const MORE_GROUPS: [ToolPlace, heading: MessageKey][] = [
  ['more.photo', 'photo.title'],
  ['more.measure', 'toolbar.measure'],
  ['more.calibrate', 'toolbar.calibrate'],
  ['more.picture', 'toolbar.picture'],
];

/** On a narrow screen, the tools that have a menu of their own are opened from here. */
function moreMenu(context: Context, toolsWithMenu: readonly ToolDescriptor[]): TemplateResult {
  const { editor } = context;
  const { toolDescriptor, settings, sheet } = editor;
  const { t } = editor.i18n;
  const isCurrent = !toolDescriptor.offeredIn.includes('toolbar');
  const opener = ({ name, label, icon }: ToolDescriptor): TemplateResult => {
    const open = (event: Event): void => {
      closeMenu(event);
      context.root.querySelector<HTMLElement>(`#${name}`)!.showPopover();
    };
    return button(t(label), open, { icon, look: 'item', classes: 'cramped' });
  };
  const groups = MORE_GROUPS.filter(([place]) => place !== 'more.photo' || sheet.image?.kind === 'photo');
  const items = html`
    ${toolsWithMenu.map(opener)}
    ${groups.map(
      ([place, heading]) =>
        html`<p>${t(heading)}</p>
          ${toolButtons(context, place, 'item')}`,
    )}
    <p>${t('toolbar.drawing')}</p>
    ${toggle(t('option.snap'), settings.snap, (snap) => editor.configure({ snap }))}
    ${toggle(t('option.sides'), settings.showSides, (showSides) => editor.configure({ showSides }))}
    ${toggle(t('option.bearings'), settings.showBearings, (showBearings) => editor.configure({ showBearings }))}
    ${toggle(t('option.keepInside'), settings.keepInside, (keepInside) => editor.configure({ keepInside }))}
  `;
  return menu('more', t('toolbar.more'), isCurrent ? toolDescriptor.icon : 'more', items, {
    classes: isCurrent ? 'current' : '',
  });
}

/** Starts with what the variant lacks: points, then fields. A variant that lacks nothing finishes at once. */
function pickUpVariant(context: Context, variant: ToolDescriptor): void {
  const { editor } = context;
  editor.setTool(variant);
  const { form } = editor.tool;
  if (!form?.hasAllPoints) askForPoints(context);
  else if (form.needsInput) showToolForm(context);
  else editor.tool.finish();
}

function variantMenu(context: Context, tool: ToolDescriptor): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const groups = context.variantsOf(tool);
  const item = (variant: ToolDescriptor): TemplateResult =>
    menuItem(t(variant.label), (event) => {
      closeMenu(event);
      pickUpVariant(context, variant);
    });
  const items = groups.current?.map(
    ([heading, variants]) =>
      html`<p>${t(heading)}</p>
        ${variants.map(item)}`,
  );
  return menu(tool.name, t(tool.label), tool.icon, items, {
    classes: `roomy ${editor.isInHand(tool) ? 'current' : ''}`,
    onOpen: () => {
      editor.notices.retryLoading();
      groups.request();
    },
  });
}

export function toolbar(context: Context): TemplateResult {
  const { editor } = context;
  const { t } = editor.i18n;
  const offered = editor.toolsIn('toolbar');
  const withMenu = offered.filter((tool) => tool.loadVariants);
  const tools = (): TemplateResult => html`
    ${button(t('toolbar.open'), () => askForFiles(context), { icon: 'open', look: 'tool' })}
    <span class="divider"></span>
    ${offered.filter((tool) => !tool.loadVariants).map((tool) => toolButton(context, tool, 'tool'))}
    ${moreMenu(context, withMenu)} ${withMenu.map((tool) => variantMenu(context, tool))}
  `;
  return html`<div class="toolbar" part="toolbar" role="group" aria-label=${t('toolbar.label')}>
    ${editor.settings.readonly ? nothing : tools()}
    <span class="spacer"></span>
    ${saveMenu(context)}
  </div>`;
}
