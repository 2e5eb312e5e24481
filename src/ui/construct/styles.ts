import { css } from 'lit';
import { addStyles } from '../adopt-styles.js';

const styles = css`
  .profile {
    padding-top: 8px;
    border-top: 1px dashed var(--border);
  }
  .profile .limit {
    grid-template-columns: 1fr 1fr;
    align-items: center;
  }
  .profile .slopes {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 6px;
    align-items: end;
  }
  .chart {
    width: 100%;
    border-radius: var(--radius);
    background: var(--surface);
    fill: var(--muted);
    font-size: 10px;
  }
  .chart .ground {
    fill: var(--color);
    opacity: 0.14;
  }
  .chart .path {
    fill: none;
    stroke: var(--color);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .chart .limit {
    fill: var(--text);
  }
  .chart .unmet {
    fill: var(--bad);
  }
`;

/** Adds the styles to the shadow root that an element is about to be in. */
export function adoptStyles(element?: Element): void {
  queueMicrotask(() => addStyles(element?.getRootNode(), styles));
}
