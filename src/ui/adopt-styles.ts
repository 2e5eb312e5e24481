import type { CSSResult } from 'lit';

/** Adds the styles of a part that loaded on first use to a shadow root, unless it has them. */
export function addStyles(root: Node | undefined, { styleSheet }: CSSResult): void {
  if (root instanceof ShadowRoot && !root.adoptedStyleSheets.includes(styleSheet!))
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet!];
}
