import { css } from 'lit';

export const controlStyles = css`
  :host([headless]) {
    display: none;
  }
  .frame {
    display: grid;
    width: min(368px, var(--room-across));
    overflow: clip;
    border-radius: 12px;
    box-shadow:
      0 0 0 1px #0002,
      0 4px 16px #0003;
    grid-template:
      'setup finish' auto
      'tools tools' auto
      'step step' auto
      'search search' auto
      'notices notices' auto
      'handle handle' auto
      'status status' auto
      'panel panel' minmax(0, auto) / minmax(0, 1fr) auto;
  }
  .tools {
    border: 0;
  }
  .step {
    background: var(--tint);
  }
  .prompt {
    padding: 8px 14px;
  }
  .controls {
    padding: 0 6px 6px;
  }
  .idle .step,
  .frame:not(.unfolded) .status {
    display: none;
  }
  .status {
    grid-area: status;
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
  .panel-handle .icon {
    scale: 1 -1;
  }
`;
