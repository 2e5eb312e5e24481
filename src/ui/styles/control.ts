import { css } from 'lit';

export const controlStyles = css`
  /* Only the tools and what opens beside them take the pointer. The map shows and works around them. */
  :host {
    pointer-events: none !important;
  }
  :host([headless]) {
    display: none;
  }
  .frame {
    display: flex;
    align-items: start;
    gap: 8px;
    max-width: var(--room-across);
    background: none;
  }
  .frame.at-right {
    flex-direction: row-reverse;
  }
  .frame.at-bottom {
    align-items: end;
  }
  .toolbar,
  .flyout {
    max-height: var(--room-down);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 0 0 2px #0000001a;
    pointer-events: auto;
  }
  /* One column of icons, as MapLibre's own controls are, or more columns on a low map. */
  .toolbar {
    display: grid;
    flex: none;
    grid-auto-flow: column;
    grid-template-rows: repeat(auto-fit, var(--target));
  }
  .toolbar :is(.setup, .scale-tools, .tools, .finish) {
    display: contents;
  }
  .toolbar .button.button.tool {
    width: var(--target);
    height: var(--target);
    padding: 0;
  }
  .toolbar .button.tool .text,
  .toolbar .button.tool:disabled,
  .setup > :not(.button.tool, .scale-tools) {
    display: none;
  }
  .toolbar .button.tool .icon {
    width: 18px;
    height: 18px;
  }
  .flyout {
    display: grid;
    flex: 0 1 auto;
    width: 320px;
    min-width: 0;
    overflow: clip;
    grid-template:
      'step' auto
      'search' auto
      'notices' auto
      'handle' auto
      'status' auto
      'panel' minmax(0, auto) / minmax(0, 1fr);
  }
  .idle:not(.unfolded) .flyout:not(:has(.notice)) {
    width: auto;
    max-width: 320px;
  }
  .idle .flyout:not(:has(.notice, .panel-handle)) {
    display: none;
  }
  .blank.idle:not(.unfolded) .flyout:not(:has(.notice)) .panel-handle {
    width: var(--target);
    height: var(--target);
    padding: 0;
    border: 0;
    > :not(.unseen) {
      display: none;
    }
    /* Its grip becomes an arrow. */
    &::before {
      inset: calc(50% - 7px) auto auto calc(50% - 4.5px);
      width: 9px;
      height: 9px;
      border: solid currentcolor;
      border-width: 0 1.5px 1.5px 0;
      border-radius: 0;
      background: none;
      rotate: 45deg;
    }
  }
  .step {
    background: var(--tint);
  }
  .prompt {
    padding: 8px 14px;
  }
  .tool-name {
    margin-bottom: -6px;
    padding: 8px 14px 0;
    font-weight: 650;
  }
  .controls {
    justify-content: start;
    padding: 0 6px 6px;
  }
  .idle .step,
  .frame:not(.unfolded) .flyout:has(.panel-handle) .status {
    display: none;
  }
  .status {
    grid-area: status;
    flex-wrap: wrap;
    padding: 0 4px;
    border-block: 1px solid var(--border);
  }
  .notices {
    grid-area: notices;
    gap: 0;
  }
  .notice {
    border-width: 1px 0 0;
    border-radius: 0;
    box-shadow: none;
  }
  .menu,
  .dialog {
    pointer-events: auto;
  }
  @media (pointer: fine) {
    .frame {
      --target: 32px;
      --field-text: 13px;
    }
  }
`;
