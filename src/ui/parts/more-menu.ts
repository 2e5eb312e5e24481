import { html, nothing, type TemplateResult } from 'lit';
import type { ToolDescriptor, ToolPlace } from '../../editor/tools/tool.js';
import type { MessageKey } from '../../messages/en/index.js';
import type { Context } from '../context.js';
import { askForPoints, showToolForm } from '../panel/tool-form.js';
import { icon } from './icons.js';
import { closeMenu, menu, menuItem, popover } from './menu.js';
import { toolButton } from './tool-buttons.js';
import { toggle, type Fragment } from './widgets.js';

const GROUPS: [ToolPlace, heading: MessageKey][] = [
  ['more.photo', 'photo.title'],
  ['more.measure', 'toolbar.measure'],
  ['more.site', 'toolbar.site'],
  ['more.calibrate', 'toolbar.calibrate'],
  ['more.picture', 'toolbar.picture'],
];

/** Starts with what the variant lacks: points, then fields. A variant that lacks nothing finishes at once. */
function pickUpVariant(context: Context, variant: ToolDescriptor): void {
  const { editor } = context;
  editor.setTool(variant);
  const { form } = editor.tool;
  if (!form?.hasAllPoints) askForPoints(context);
  else if (form.needsInput) showToolForm(context);
  else editor.tool.finish();
}

/** A tool's own menu, which opens in the place of More. */
function variantMenu(context: Context, tool: ToolDescriptor): TemplateResult {
  const { t } = context.editor.i18n;
  const item = (variant: ToolDescriptor): TemplateResult =>
    menuItem(t(variant.label), (event) => {
      closeMenu(event);
      pickUpVariant(context, variant);
    });
  const items = context.variantsOf(tool).current?.map(
    ([heading, variants]) =>
      html`<p>${t(heading)}</p>
        ${variants.map(item)}`,
  );
  return popover(tool.name, items);
}

function variantOpener(context: Context, tool: ToolDescriptor): TemplateResult {
  const { editor, root } = context;
  const open = (event: Event): void => {
    closeMenu(event);
    editor.notices.retryLoading();
    context.variantsOf(tool).request();
    root.querySelector<HTMLElement>(`#${tool.name}`)!.showPopover();
  };
  return html`<button type="button" part="button" class="button item" @click=${open}>
    ${icon(tool.icon)}<span class="name">${editor.i18n.t(tool.label)}</span>${icon('next')}
  </button>`;
}

function options({ editor }: Context): TemplateResult {
  const { settings } = editor;
  const { t } = editor.i18n;
  return html`<p>${t('toolbar.drawing')}</p>
    ${toggle(t('option.snap'), settings.snap, (snap) => editor.configure({ snap }))}
    ${toggle(t('option.sides'), settings.showSides, (showSides) => editor.configure({ showSides }))}
    ${toggle(t('option.bearings'), settings.showBearings, (showBearings) => editor.configure({ showBearings }))}
    ${toggle(t('option.keepInside'), settings.keepInside, (keepInside) => editor.configure({ keepInside }))}`;
}

/** The tools that have no button in the toolbar, and the options for drawing. Without such tools there is no menu. */
export function moreMenu(context: Context): Fragment {
  const { editor } = context;
  const { t } = editor.i18n;
  const isPhoto = editor.sheet.image?.kind === 'photo';
  const groups = GROUPS.map(([place, heading]) => ({ place, heading, tools: editor.toolsIn(place) })).filter(
    // A page that names its tools means them for every picture.
    ({ place, tools }) => tools.length && (place !== 'more.photo' || isPhoto || editor.settings.tools),
  );
  if (!groups.length) return nothing;
  const item = (tool: ToolDescriptor): TemplateResult =>
    tool.loadVariants ? variantOpener(context, tool) : toolButton(context, tool, 'item');
  const items = groups.map(
    ({ heading, tools }) =>
      html`<p>${t(heading)}</p>
        ${tools.map(item)}`,
  );
  const withMenu = groups.flatMap(({ tools }) => tools).filter((tool) => tool.loadVariants);
  return html`${menu('more', t('toolbar.more'), 'more', [items, options(context)])}
  ${withMenu.map((tool) => variantMenu(context, tool))}`;
}
