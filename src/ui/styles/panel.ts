import { css } from 'lit';

export const panelStyles = css`
  .panel-handle {
    grid-area: handle;
    position: relative;
    height: 54px;
    padding: 0 13px;
    border-top: 1px solid var(--border);
    border-radius: 0;
    font-weight: 600;
    overflow: hidden;
  }
  .panel-handle .text {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .panel-handle[aria-expanded='true'] .icon,
  .section:not([open]) summary .icon {
    rotate: 180deg;
  }
  .panel-handle.doubtful {
    color: var(--doubt);
  }
  .panel {
    min-height: 0;
    overflow: hidden auto;
    overscroll-behavior: contain;
    font-size: 13px;
    scrollbar-width: thin;
  }
  .panel.open {
    display: block;
  }
  .sheets {
    margin: 12px 14px 0;
  }

  .card {
    display: grid;
    gap: 8px;
    margin: 12px 14px;
    padding: 12px;
    border-radius: 10px;
    background: var(--wash);
  }
  .verdict {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: 14px;
    font-weight: 600;
  }
  .checked .verdict {
    color: var(--good);
  }
  :is(.doubtful, .approximate) .verdict {
    color: var(--doubt);
  }
  .set-aside li {
    display: grid;
    gap: 6px;
    padding: 6px 8px;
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
  .facts dd,
  .figure {
    font-weight: 600;
    white-space: nowrap;
  }

  .section {
    border-top: 1px solid var(--border);
  }
  summary {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 44px;
    padding: 0 14px;
    font-size: 14px;
    font-weight: 600;
    cursor: pointer;
  }
  .fold summary {
    display: list-item;
    min-height: 0;
    padding: 0;
    color: var(--muted);
    font: inherit;
    line-height: var(--target);
  }
  .section > summary::-webkit-details-marker {
    display: none;
  }
  summary .icon {
    margin-inline-start: auto;
    color: var(--muted);
  }
  .count {
    padding: 0 7px;
    border-radius: 9px;
    background: var(--wash);
    color: var(--muted);
    font-size: 12px;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 0 14px 14px;
  }

  .rows {
    margin: 0 -8px;
    list-style: none;
  }
  .rows + .rows:not(:has(.selected)) {
    content-visibility: auto;
    contain-intrinsic-height: auto 1600px;
  }
  .rows:not(:has(li)) {
    display: none;
  }
  .row {
    border-radius: var(--radius);
  }
  .row.selected {
    background: var(--wash);
    box-shadow: inset 0 0 0 1px var(--border);
  }
  .line {
    display: flex;
  }
  .line > button {
    flex: 1;
    gap: 8px;
    padding: 0 8px;
    text-align: start;
  }
  .name {
    flex: 1;
    min-width: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .swatch {
    flex: none;
    width: 14px;
    height: 4px;
    border-radius: 2px;
    background: var(--color);
  }
  .swatch:is(.area, .circle, .count) {
    height: 14px;
    border: 2px solid var(--color);
    border-radius: 4px;
    background: color-mix(in srgb, var(--color) 25%, transparent);
  }
  .swatch:is(.circle, .count) {
    border-radius: 50%;
  }
  .details {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    gap: 8px;
  }
  .row .details {
    padding: 2px 10px 10px;
  }
  .details > :not(.field, .button),
  .details > .wide {
    grid-column: 1 / -1;
  }
  .group .title {
    padding-inline: 0;
    overflow-wrap: anywhere;
  }
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-inline-end: -8px;
    color: var(--muted);
  }
  .group > .facts {
    margin-top: 4px;
    padding-top: 6px;
    border-top: 1px dashed var(--border);
  }
  .legs {
    border-collapse: collapse;
    text-align: end;
  }
  .legs th {
    color: var(--muted);
    font-weight: 400;
    text-align: end;
  }
  .legs th:first-child {
    text-align: start;
  }
  .tool-form {
    margin: 12px 14px;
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
