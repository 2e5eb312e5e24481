import { css } from 'lit';

export const themeStyles = css`
  :host {
    display: block;
    color-scheme: light dark;
  }
  :host([theme='light']) {
    color-scheme: light;
  }
  :host([theme='dark']) {
    color-scheme: dark;
  }
  :host(:disabled) {
    opacity: 0.55;
  }
  :host([hidden]) {
    display: none;
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  .frame {
    --accent: var(--gim-accent, light-dark(#1d5bd8, #8ab4ff));
    --on-accent: var(--gim-on-accent, light-dark(#fff, #0b1524));
    --surface: var(--gim-surface, light-dark(#fff, #171c24));
    --canvas: var(--gim-canvas, light-dark(#e9edf2, #0d1117));
    --text: var(--gim-text, light-dark(#16202c, #e7ecf3));
    --muted: var(--gim-muted, light-dark(#556274, #a0acbc));
    --border: var(--gim-border, light-dark(#dde3ea, #2c3542));
    --radius: var(--gim-radius, 8px);
    --tint: color-mix(in srgb, var(--accent) 10%, var(--surface));
    --wash: color-mix(in srgb, var(--text) 4%, var(--surface));
    --good: light-dark(#0b7a4b, #5fd4a0);
    --doubt: light-dark(#9a4a06, #f5bd6b);
    --bad: light-dark(#b91c1c, #ff9a92);
    /* The side of a target. */
    --target: 44px;
    background: var(--surface);
    color: var(--text);
    font: 14px/1.4 var(--gim-font, system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
    text-align: start;
    accent-color: var(--accent);
    -webkit-tap-highlight-color: transparent;
  }
  p,
  ul,
  dl,
  dd {
    margin: 0;
    padding: 0;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .focus-home:focus-visible {
    outline: 0;
  }
  .muted {
    color: var(--muted);
  }
  .frame .alarm {
    color: var(--bad);
  }
  .unseen,
  .toggle.bare span {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  .icon {
    display: block;
    flex: none;
    width: 18px;
    height: 18px;
  }
`;
