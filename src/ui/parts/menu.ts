import { html, type TemplateResult } from 'lit';
import { clamp } from '../../geometry/numbers.js';
import { icon, type IconSource } from './icons.js';

const MENU_WIDTH = 288;

/** A popover is in the top layer, so no small element clips it; it only has to be put by its button. */
function placeMenu({ target }: Event): void {
  const menu = target as HTMLElement;
  let anchor = menu.previousElementSibling as HTMLElement;
  // A menu without a button of its own opens from the one before it.
  while (!anchor.matches('.button')) anchor = anchor.previousElementSibling as HTMLElement;
  const { left, right, top, bottom } = anchor.getBoundingClientRect();
  const upwards = top > innerHeight - bottom;
  // It stays over the element, which may be only a part of the page.
  const end = Math.min(innerWidth, menu.closest('.frame')!.getBoundingClientRect().right);
  const start = left + MENU_WIDTH > end ? right - MENU_WIDTH : left;
  Object.assign(menu.style, {
    width: `${MENU_WIDTH}px`,
    left: `${clamp(start, 8, innerWidth - MENU_WIDTH - 8)}px`,
    top: upwards ? 'auto' : `${bottom + 4}px`,
    bottom: upwards ? `${innerHeight - top + 4}px` : 'auto',
    maxHeight: `${(upwards ? top : innerHeight - bottom) - 12}px`,
  });
}

export const closeMenu = ({ target }: Event): void =>
  (target as Element).closest<HTMLElement>('[popover]')?.hidePopover();

export const popover = (id: string, items: unknown): TemplateResult =>
  html`<div id=${id} class="menu" part="menu" popover @beforetoggle=${placeMenu}>${items}</div>`;

/** A button with a list under it. */
export function menu(
  id: string,
  label: string,
  source: IconSource,
  items: unknown,
  { classes = '', look = 'tool' }: { classes?: string; look?: 'tool' | 'terse' } = {},
): TemplateResult {
  return html`
    <button
      type="button"
      part="button"
      class="button ${look} ${classes}"
      aria-label=${label}
      title=${label}
      popovertarget=${id}
    >
      ${icon(source)}<span class="text">${label}</span>
    </button>
    ${popover(id, items)}
  `;
}

/** `text` is a name, and after a bar what it is for. */
export function menuItem(text: string, onClick: (event: Event) => void): TemplateResult {
  const [name, hint] = text.split('|');
  return html`<button type="button" part="button" class="button item" @click=${onClick}>
    <span class="name">${name}</span> <span class="muted">${hint}</span>
  </button>`;
}
