import { css } from 'lit';

/** The panel's frame, and what a tool's form needs. The styles of its contents load with those. */
export const panelStyles = css`
  /* Its height is fixed, so that the picture stays where it is. */
  .panel-handle {
    grid-area: handle;
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-content: center;
    align-items: baseline;
    gap: 0 12px;
    height: 68px;
    padding: 10px 14px 2px;
    border-top: 1px solid var(--border);
    border-radius: 0;
    background: var(--surface);
    font-size: 13px;
    text-align: start;
    overflow: hidden;
    touch-action: none;
  }
  .panel-handle::before {
    content: '';
    position: absolute;
    inset: 5px calc(50% - 18px) auto;
    height: 4px;
    border-radius: 2px;
    background: color-mix(in srgb, var(--text) 24%, var(--surface));
  }
  .panel-handle[aria-expanded='true'] {
    height: 44px;
  }
  .panel-handle > .muted {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .panel-handle > .unseen + .muted {
    grid-column: 1 / -1;
    text-align: center;
  }
  .panel {
    min-height: 0;
    overflow: hidden auto;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }
  .panel.open {
    display: block;
  }
  .panel-column {
    display: flex;
    flex-direction: column;
    min-height: 100%;
  }
  .panel .empty {
    padding: 20px 16px;
  }
  .name {
    flex: 1;
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .verdict {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: 14px;
    font-weight: 600;
  }
  .callout {
    display: flex;
    gap: 8px;
  }
  .callout .icon {
    width: 15px;
    height: 18px;
    color: var(--doubt);
  }
  .callout.info .icon {
    color: var(--muted);
  }
  .facts div {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    padding: 1px 0;
  }
  .facts dt {
    color: var(--muted);
  }
  .facts dd {
    text-align: end;
  }
  .details {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    gap: 8px;
    font-size: 13px;
  }
  .details > :not(.field, .button),
  .details > .wide {
    grid-column: 1 / -1;
  }
  .panel .task-box {
    margin: 12px 12px 0;
    padding: 12px;
    border-radius: 10px;
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
  .tool-form [role='status'] {
    display: grid;
    gap: 6px;
    overflow-wrap: anywhere;
  }
  .tool-form [role='status']:not(:has(*)) {
    margin-top: -8px;
  }
`;
