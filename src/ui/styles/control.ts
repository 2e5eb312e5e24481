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
      'toolbar toolbar' auto
      'prompt prompt' auto
      'search search' auto
      'notices notices' auto
      'handle controls' auto
      'status status' auto
      'panel panel' minmax(0, auto) / minmax(44px, 1fr) minmax(0, max-content);
  }
  .toolbar {
    border: 0;
  }
  .idle .prompt,
  .frame:not(.unfolded) .status {
    display: none;
  }
  .status {
    border-bottom: 1px solid var(--border);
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
