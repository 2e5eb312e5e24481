import { css } from 'lit';

export const elementStyles = css`
  :host {
    height: 640px;
    container-type: size;
    overflow: clip;
  }
  .frame {
    display: grid;
    height: 100%;
    grid-template:
      'toolbar toolbar' auto
      'prompt prompt' auto
      'stage stage' minmax(0, 1fr)
      'status status' auto
      'handle controls' auto
      'panel panel' auto / minmax(44px, 1fr) minmax(0, max-content);
  }
  .frame:has(.panel.open) {
    grid-template-rows: auto auto minmax(0, 2fr) auto auto minmax(0, 3fr);
  }
  /* A row of worded corrections needs a phone's whole width. */
  @container (max-width: 599px) {
    .frame:has(.controls .compact) {
      grid-template-areas: 'toolbar toolbar' 'prompt prompt' 'stage stage' 'status handle' 'controls controls' 'panel panel';
      grid-template-columns: minmax(0, 1fr) 44px;
    }
    .controls .button.compact {
      flex-grow: 1;
    }
    .controls:has(> button:nth-of-type(8)) .button.compact {
      font-size: 10px;
    }
  }
  .panel-handle {
    container-type: inline-size;
  }
  /* Beside a field there is room for no more than a syllable. */
  @container (max-width: 110px) {
    .panel-handle .text {
      opacity: 0;
    }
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
    inset: auto 10px 10px;
    max-width: 560px;
    margin: auto;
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
  .pill,
  .welcome {
    border-radius: 14px;
    background: var(--surface);
    box-shadow: 0 8px 30px #0002;
  }
  .pill {
    padding: 10px 18px;
    font-weight: 600;
  }
  /* A quick load shows nothing. */
  .waiting {
    animation: appear 0s 0.25s backwards;
  }
  .welcome {
    display: grid;
    justify-items: center;
    gap: 8px;
    max-width: 340px;
    padding: 26px 30px;
    text-align: center;
  }
  .welcome > .icon {
    width: 36px;
    height: 36px;
    color: var(--accent);
  }
  .welcome .headline {
    font-size: 18px;
    font-weight: 650;
  }
  .welcome .primary {
    margin-top: 8px;
  }
  .welcome .button {
    min-width: 190px;
    pointer-events: auto;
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
    .button.terse:not(.minor) {
      padding: 0 12px;
    }
    .button.terse:is(.quiet, .primary) .text {
      display: block;
    }
    .toolbar .spacer {
      flex-grow: 1;
    }
  }
  /* A phone held sideways: two slim bars, and the panel slides over the picture. */
  @container (min-width: 600px) and (max-height: 480px) {
    .frame,
    .frame:has(.panel.open) {
      --handle: clamp(44px, 100cqw - 660px, 220px);
      grid-template:
        'toolbar toolbar' 45px
        'prompt controls' 46px
        'stage stage' minmax(0, 1fr) / minmax(0, 1fr) auto;
    }
    .toolbar {
      width: 352px;
      padding: 0;
    }
    .button.tool {
      height: 44px;
      font-size: 10px;
    }
    .frame .roomy,
    .frame .status .button.terse .text {
      display: none;
    }
    .frame .cramped {
      display: flex;
    }
    .toolbar .spacer {
      flex-grow: 0;
    }
    .status,
    .panel-handle {
      grid-area: toolbar;
      height: auto;
      border-top: 0;
      border-bottom: 1px solid var(--border);
    }
    .status {
      margin-inline: 352px var(--handle);
      overflow-x: auto;
    }
    .frame .status .button {
      padding: 0;
    }
    .panel-handle {
      justify-self: end;
      width: var(--handle);
    }
    .panel-handle .icon {
      scale: 1 -1;
    }
    .prompt {
      height: auto;
    }
    .controls {
      border: 0;
      background: var(--tint);
    }
    .controls .button:not(.primary, .compact) {
      background: var(--surface);
    }
    .panel {
      grid-area: stage;
      z-index: 1;
      justify-self: end;
      width: 310px;
      background: var(--surface);
      box-shadow: -4px 0 16px #0002;
    }
    .welcome {
      grid-template-columns: 1fr 1fr;
      max-width: 460px;
      padding: 16px 24px;
    }
    .welcome > .icon {
      display: none;
    }
    .welcome p {
      grid-column: 1 / -1;
    }
    .welcome .button {
      margin-top: 8px;
    }
  }
  @container (min-width: 740px) and (min-height: 481px) {
    .frame,
    .frame:has(.panel.open) {
      grid-template:
        'toolbar toolbar panel' auto
        'prompt controls panel' auto
        'stage stage panel' minmax(0, 1fr)
        'status status panel' auto / minmax(0, 1fr) auto var(
          --gim-panel-width,
          clamp(min(300px, 35cqw), 27cqw, 350px)
        );
    }
    .panel-handle {
      display: none;
    }
    .panel {
      display: block;
      border-inline-start: 1px solid var(--border);
    }
    .prompt {
      height: 50px;
    }
    .controls {
      border: 0;
      background: var(--tint);
    }
    .controls .button:not(.primary, .compact) {
      background: var(--surface);
    }
    .status {
      gap: 2px;
      padding: 3px 6px;
    }
    @media (pointer: fine) {
      .frame {
        --target: 34px;
        --field-text: 13px;
      }
    }
  }
  @container (min-width: 1120px) and (min-height: 481px) {
    .toolbar {
      gap: 2px;
      padding: 6px 8px;
    }
    .button.tool {
      flex: none;
      flex-direction: row;
      gap: 7px;
      max-width: none;
      height: 38px;
      padding: 0 12px;
      font-size: 14px;
    }
    .button.tool .icon {
      width: 18px;
      height: 18px;
    }
    .divider {
      display: block;
      height: 22px;
      margin: 0 6px;
      border-inline-start: 1px solid var(--border);
    }
    .button.terse:not(.minor) .text {
      display: block;
    }
    .prompt {
      font-size: 14px;
    }
  }
`;
