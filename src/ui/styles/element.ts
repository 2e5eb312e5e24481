import { css } from 'lit';

export const elementStyles = css`
  :host {
    height: 640px;
    container-type: size;
    overflow: clip;
  }
  .frame {
    /* The height of the prompt's band, and what undo and zoom cover at the bottom of the picture. */
    --band: 52px;
    --corner: calc(var(--target) + 12px);
    position: relative;
    display: grid;
    height: 100%;
    grid-template:
      'setup finish' auto
      'step step' auto
      'stage stage' minmax(0, 1fr)
      'handle handle' auto
      'panel panel' auto
      'tools tools' auto / minmax(0, 1fr) auto;
  }
  .frame:has(.panel.open) {
    grid-template-rows: auto auto minmax(0, 2fr) auto minmax(0, 3fr) auto;
  }
  /* Its height is fixed, so that the picture stays where it is. A long prompt hangs over the picture. */
  .step {
    z-index: 2;
    display: grid;
    grid-auto-rows: var(--band);
    justify-content: center;
    align-items: safe center;
    padding: 0 8px;
    background: var(--canvas);
    pointer-events: none;
  }
  .prompt {
    min-height: 32px;
    margin: 4px 0;
    padding: 5px 14px;
    border-radius: 16px;
    background: light-dark(var(--text), color-mix(in srgb, var(--text) 18%, var(--surface)));
    color: light-dark(var(--surface), var(--text));
    text-align: center;
    text-wrap: balance;
  }
  .controls,
  .cluster {
    padding: 2px;
    border-radius: calc(var(--radius) + 2px);
    background: var(--surface);
    box-shadow:
      0 0 0 1px var(--border),
      0 2px 6px #0002;
    pointer-events: auto;
  }
  /* Buttons lie under the thumb. A field stays with its question, where the keyboard does not cover it. */
  .controls {
    position: absolute;
    grid-area: stage;
    inset: auto 8px calc(var(--corner) + 8px);
    width: fit-content;
    margin: auto;
  }
  .controls:has(.question) {
    inset-block: 4px auto;
  }
  .status {
    grid-area: stage;
    z-index: 1;
    align-self: end;
    padding: 8px;
    pointer-events: none;
  }
  .stage {
    grid-area: stage;
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
    background: var(--border);
    isolation: isolate;
  }
  .pane {
    position: relative;
    flex: 1;
    background: var(--canvas);
    isolation: isolate;
  }
  /* Out of sight it keeps a size, so that its camera stays meaningful. */
  .pane[inert] {
    position: absolute;
    inset: 0;
    visibility: hidden;
  }
  .pane > div:first-child {
    position: absolute;
    inset: 0;
    font: inherit;
  }
  .pane canvas:focus-visible {
    outline-width: 3px;
    outline-offset: -3px;
  }
  .pane :is(.maplibregl-ctrl-bottom-left, .maplibregl-ctrl-bottom-right) {
    bottom: var(--corner);
  }
  .pane .maplibregl-attrib-empty {
    display: none;
  }
  .pane .maplibregl-ctrl-attrib {
    box-sizing: content-box;
    font-size: 11px;
  }
  .pane .maplibregl-ctrl-attrib a {
    text-decoration: underline;
  }
  .pane .maplibregl-ctrl-compass {
    width: var(--target);
    height: var(--target);
  }
  .notices {
    position: absolute;
    inset: auto 8px calc(var(--corner) + 8px);
    max-width: 560px;
    margin: auto;
  }
  @container (max-width: 739px) and (min-height: 481px), (max-width: 599px) {
    .frame:has(.controls > .button):not(:has(.question)) .notices {
      inset-block: 8px auto;
    }
    /* An open panel leaves the picture little room. Undo moves to the panel's handle, and the view's buttons wait. */
    .frame:has(.panel.open) {
      --corner: 0px;
    }
    .frame:has(.panel.open) .status {
      grid-area: handle;
      padding: 0 4px;
    }
    .frame:has(.panel.open) .status .cluster {
      padding: 0;
      background: none;
      box-shadow: none;
    }
    .frame:has(.panel.open) .status :is(.view, .saved) {
      display: none;
    }
    /* Two panes are small, so a lone button stands beside the prompt. */
    .frame:not(:has(.pane[inert])) .controls:has(> .button:only-child) {
      position: static;
      grid-area: 1 / 2;
      margin: 0 0 0 6px;
    }
  }
  .cover {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
    padding: 16px;
    pointer-events: none;
  }
  .cover.drop {
    outline: 3px dashed var(--accent);
    outline-offset: -10px;
    background: color-mix(in srgb, var(--accent) 14%, transparent);
  }
  .pill {
    border-radius: 14px;
    background: var(--surface);
    box-shadow: 0 8px 30px #0002;
    padding: 10px 18px;
    font-weight: 600;
  }
  /* A quick load shows nothing. */
  .waiting {
    animation: appear 0s 0.25s backwards;
  }
  .empty-screen .stage {
    background: var(--canvas);
  }
  .empty-screen :is(.prompt, .controls, .cluster.view, .cluster:not(:has(:enabled))) {
    visibility: hidden;
  }
  .empty-screen .cover:not(.drop) {
    padding-bottom: var(--band);
  }
  .welcome,
  .cover ::slotted(*) {
    pointer-events: auto;
  }
  .welcome {
    --target: 44px;
    display: grid;
    justify-items: center;
    gap: 8px;
    width: min(440px, 100%);
    padding: clamp(12px, 5cqh, 40px) 24px clamp(8px, 3cqh, 24px);
    border: 1.5px dashed color-mix(in srgb, var(--muted) 50%, transparent);
    border-radius: 16px;
    background: var(--surface);
    text-align: center;
    text-wrap: balance;
  }
  .welcome > .icon {
    width: 40px;
    height: 40px;
    color: var(--accent);
  }
  .welcome .headline {
    font-size: 20px;
  }
  .welcome .button {
    min-width: 210px;
    color: var(--accent);
  }
  .welcome .button.primary {
    margin-top: 10px;
    color: var(--on-accent);
  }
  .welcome .small {
    font-size: 12px;
  }

  @media (pointer: fine) {
    .frame .zoom {
      display: flex;
    }
  }
  @container (min-width: 600px) {
    .stage {
      flex-direction: row;
    }
    .frame .roomy {
      display: flex;
    }
    .frame .cramped {
      display: none;
    }
    .button.terse:is(.quiet, .primary) {
      padding: 0 10px;
    }
    .button.terse:is(.quiet, .primary) .text {
      display: block;
    }
  }
  /* The toolbar is one row, and the prompt has its controls beside it. */
  @container (min-width: 740px) or ((min-width: 600px) and (max-height: 480px)) {
    .toolbar {
      grid-area: toolbar;
      display: grid;
      grid-template: 'setup tools finish' auto / minmax(0, auto) minmax(min-content, 1fr) auto;
      min-width: 0;
      border-bottom: 1px solid var(--border);
      overflow-x: auto;
      scrollbar-width: none;
    }
    .toolbar > div {
      border: 0;
      background: none;
    }
    /* The verdict's length changes, and must not move the tools. */
    .tools {
      justify-content: end;
    }
    .toolbar .finish {
      margin-inline-start: clamp(0px, 100cqw - 1160px, 64px);
    }
    .tools .button.tool {
      flex: 0 1 auto;
      min-width: 48px;
      padding: 0 6px;
    }
    .step {
      display: flex;
      gap: 8px;
      height: var(--band);
    }
    /* The prompt takes a second line long before the buttons do. */
    .controls {
      position: static;
      flex: none;
      max-width: 70%;
      margin: 2px 0;
    }
  }
  /* A phone held sideways: two slim bars, and the panel slides over the picture. */
  @container (min-width: 600px) and (max-height: 480px) {
    .frame,
    .frame:has(.panel.open) {
      grid-template:
        'toolbar toolbar' auto
        'step handle' auto
        'stage stage' minmax(0, 1fr) / minmax(0, 1fr) auto;
    }
    .toolbar > div {
      padding-block: 0;
    }
    .button.tool {
      height: 44px;
    }
    .frame .panel-handle {
      width: clamp(44px, 100cqw - 640px, 220px);
      height: var(--band);
      min-height: 0;
      border-top: 0;
      overflow: hidden;
    }
    .panel {
      grid-area: stage;
      z-index: 3;
      justify-self: end;
      width: 310px;
      background: var(--surface);
      box-shadow: -4px 0 16px #0002;
    }
    .welcome > :is(.icon, .small) {
      display: none;
    }
  }
  @container (min-width: 740px) and (min-height: 481px) {
    .frame,
    .frame:has(.panel.open) {
      grid-template:
        'toolbar toolbar' auto
        'step panel' auto
        'stage panel' minmax(0, 1fr) / minmax(0, 1fr) auto;
    }
    .frame .panel-handle {
      display: none;
    }
    .panel {
      display: block;
      width: var(--gim-panel-width, clamp(min(300px, 35cqw), 25cqw, 340px));
      border-inline-start: 1px solid var(--border);
    }
    @media (pointer: fine) {
      .frame {
        --target: 34px;
        --field-text: 13px;
      }
    }
  }
  @container (min-width: 1120px) and (min-height: 481px) {
    .toolbar > div {
      gap: 2px;
      padding: 7px 8px;
    }
    .toolbar .button.tool {
      flex-direction: row;
      gap: 7px;
      max-width: 200px;
      height: var(--target);
      padding: 0 11px;
      font-size: 14px;
    }
    .button.tool .icon {
      width: 18px;
      height: 18px;
    }
    .prompt {
      font-size: 14px;
    }
  }
  /* One more button would squeeze the verdict out, so the others give up their icons. */
  @container (min-width: 1120px) and (max-width: 1319px) and (min-height: 481px) {
    .with-extra > .button.tool[aria-pressed='false'] .icon {
      display: none;
    }
  }
`;
