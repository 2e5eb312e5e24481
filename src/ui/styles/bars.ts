import { css } from 'lit';

export const barStyles = css`
  .toolbar,
  .status,
  .controls,
  .question {
    display: flex;
    align-items: center;
    min-width: 0;
  }
  .toolbar {
    grid-area: toolbar;
    padding: 3px 4px;
    border-bottom: 1px solid var(--border);
    overflow-x: auto;
    scrollbar-width: none;
  }
  .button.tool {
    flex: 1 0 44px;
    flex-direction: column;
    gap: 1px;
    max-width: 72px;
    height: 48px;
    padding: 0;
    font-size: 11px;
  }
  .button.tool .icon {
    width: 20px;
    height: 20px;
  }
  .spacer {
    flex: 1 1 0;
  }
  .toolbar .spacer {
    flex-grow: 0.001;
  }
  .divider,
  .frame .roomy {
    display: none;
  }
  .prompt {
    grid-area: prompt;
    display: flex;
    height: 48px;
    padding: 0 14px;
    overflow-y: auto;
    background: var(--tint);
    font-size: 13px;
    line-height: 1.25;
  }
  .prompt span {
    margin: auto 0;
  }
  .controls {
    grid-area: controls;
    gap: 6px;
    padding: 0 6px;
    border-top: 1px solid var(--border);
  }
  .prompt progress {
    flex: none;
    width: min(140px, 30%);
    margin: auto 12px;
    accent-color: var(--accent);
  }
  .controls:has(.compact) {
    gap: 0;
    padding: 0 2px;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .controls .button.compact {
    flex-direction: column;
    gap: 2px;
    min-width: 44px;
    height: 44px;
    padding: 0 clamp(2px, 0.8cqw - 1px, 9px);
    font-size: 11px;
  }
  .compact .icon {
    width: 18px;
    height: 18px;
  }
  .question {
    gap: 6px;
  }
  .question input {
    width: 170px;
    flex: 0 1 auto;
  }
  .question select {
    flex: none;
    width: auto;
  }
  .status {
    grid-area: status;
    padding: 0 4px;
    border-top: 1px solid var(--border);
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
