import { html, type TemplateResult } from 'lit';
import { icon, type IconName } from './icons.js';

const MENU_WIDTH = 288;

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

export const closeMenu = ({ target }: Event): void =>
  (target as Element).closest<HTMLElement>('[popover]')?.hidePopover();

/** A toolbar button with a list under it. */
export function menu(
  id: string,
  label: string,
  name: IconName,
  items: unknown,
  classes = '',
): TemplateResult {
  return html`
    <button type="button" part="button" class="button tool ${classes}" popovertarget=${id}>
      ${icon(name)}<span class="text">${label}</span>
    </button>
    <div id=${id} class="menu" part="menu" popover @beforetoggle=${placeMenu}>${items}</div>
  `;
}
