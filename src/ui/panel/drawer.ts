import { html, nothing, type TemplateResult } from 'lit';
import type { Context } from '../context.js';
import type { FoldName } from '../folds.js';
import { icon } from '../parts/icons.js';
import { showInPanel } from './rows.js';

export interface DrawerOptions {
  /** A word or a figure that stands for the contents. */
  gist?: string;
  /** The work in hand needs it open. */
  isNeeded?: boolean;
}

/** A line at the foot of the panel that opens on request. Its name is also its part. */
export function drawer(
  { folds }: Context,
  name: FoldName,
  title: string,
  body: () => unknown,
  { gist = '', isNeeded = false }: DrawerOptions = {},
): TemplateResult {
  const isOpen = folds.isOpen(name, isNeeded);
  const onClick = (event: Event): void => {
    event.preventDefault();
    folds.set(name, !isOpen, isNeeded);
    if (!isOpen) showInPanel(event.currentTarget as Element);
  };
  return html`<details class="drawer" part=${name} ?open=${isOpen}>
    <summary @click=${onClick}>
      <span class="name">${title}</span><span class="muted">${gist}</span>${icon('next')}
    </summary>
    ${isOpen ? html`<div class="body">${body()}</div>` : nothing}
  </details>`;
}

/** A box at the top of the panel, for the work in hand. */
export const section = (part: string, title: string, body: unknown): TemplateResult =>
  html`<section class="task-box body" part=${part} aria-label=${title}>
    <p class="verdict">${title}</p>
    ${body}
  </section>`;
