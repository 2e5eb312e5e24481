import { css } from 'lit';

export const barStyles = css`
  .setup,
  .scale-tools,
  .tools,
  .finish,
  .status,
  .cluster,
  .controls,
  .question {
    display: flex;
    align-items: center;
    min-width: 0;
  }
  /* Its three groups take their own places in a narrow frame. */
  .toolbar {
    display: contents;
    background: var(--surface);
  }
  .setup,
  .finish,
  .tools {
    gap: 2px;
    padding: 3px 4px;
    background: inherit;
  }
  .setup,
  .finish {
    grid-area: setup;
    border-bottom: 1px solid var(--border);
  }
  .finish {
    grid-area: finish;
    padding-inline-start: 0;
  }
  .scale-tools {
    flex: none;
    gap: inherit;
  }
  .tools {
    grid-area: tools;
    justify-content: center;
    gap: 0;
    border-top: 1px solid var(--border);
  }
  .button.tool {
    flex-direction: column;
    gap: 1px;
    height: 48px;
    padding: 0 4px;
    font-size: 11px;
  }
  .tools .button.tool {
    flex: 1 1 auto;
    max-width: 112px;
    padding: 0 2px;
  }
  .button.tool .icon {
    width: 20px;
    height: 20px;
  }
  .button.tool .text {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .finish > .button.tool {
    height: 44px;
    padding: 0 8px;
  }
  .leading .button {
    box-shadow: inset 0 0 0 1.5px var(--accent);
    color: var(--accent);
  }
  .frame .roomy,
  .frame .zoom,
  .controls:not(:has(*)),
  .cluster:not(:has(*)) {
    display: none;
  }
  .step {
    grid-area: step;
    min-width: 0;
  }
  .prompt {
    display: flex;
    align-items: center;
    gap: 12px;
    font-size: 13px;
    line-height: 1.25;
  }
  .live-figure {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    font-size: 22px;
    font-weight: 700;
    white-space: nowrap;
  }
  .live-figure .icon {
    display: block;
    width: 28px;
    height: 28px;
  }
  .prompt progress {
    flex: none;
  }
  .controls {
    flex-wrap: wrap;
    justify-content: center;
  }
  /* A label takes two lines before the row does. */
  .controls > .button:not(.terse) {
    flex: 1 1 min-content;
    max-width: max-content;
    padding-inline: clamp(6px, 1cqw, 10px);
    font-size: 13px;
    line-height: 1.15;
    white-space: normal;
  }
  .controls > .button:not(.primary, .terse) {
    color: var(--accent);
  }
  .question {
    flex: 1 1 200px;
    gap: 4px;
  }
  .question input {
    flex: 1 1 170px;
    width: 170px;
  }
  .question select {
    flex: none;
    width: auto;
  }
  .status {
    gap: 8px;
  }
  .cluster.view {
    margin-inline-start: auto;
  }
  .panel {
    grid-area: panel;
    display: none;
  }
  .saved {
    padding: 0 8px;
    color: var(--muted);
    font-size: 12px;
  }
  .opacity {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 0 13px;
  }
  .opacity.roomy {
    flex: 0 1 120px;
    min-width: 44px;
    padding: 0 6px;
  }
  .opacity input {
    flex: 1;
    width: 0;
    height: var(--target);
    margin: 0;
  }
`;
