import { css } from 'lit';

export const mapToolStyles = css`
  .map-tools {
    position: absolute;
    inset: 8px calc(var(--target) + 18px) auto 8px;
    z-index: 5;
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 6px;
    pointer-events: none;
  }
  .map-tools > :is(.search, .button, .offer),
  .frame .readout,
  .results {
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    box-shadow: 0 1px 4px #0004 !important;
    pointer-events: auto;
  }
  .map-tools .menu {
    pointer-events: auto;
  }
  .search {
    position: relative;
    display: flex;
    flex: 1 1 120px;
    max-width: 320px;
  }
  .search input {
    border: 0;
    background: none;
  }
  .results {
    position: absolute;
    inset: calc(100% + 4px) auto auto 0;
    z-index: 1;
    width: max(100%, 270px);
    max-height: 236px;
    overflow-y: auto;
  }
  .results li {
    display: grid;
    align-content: center;
    min-height: var(--target);
    padding: 4px 10px;
    line-height: 1.25;
    cursor: pointer;
  }
  .results li:is(:hover, [aria-selected='true']) {
    background: var(--tint);
  }
  .results :is(p, li .muted) {
    font-size: 12px;
  }
  .results p:not(:empty) {
    padding: 8px 10px;
  }
  .offer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    max-height: 200px;
    margin-inline-end: 100%;
    padding: 3px 3px 3px 10px;
    overflow-y: auto;
    flex: none;
    max-width: 100%;
  }
  .offer .button {
    max-width: 220px;
  }
  .offer .text {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .offer.layers > span {
    flex-basis: 100%;
    padding-block: 6px;
  }
  /* On a phone all of this keeps to one row, and the search folds into its button once the site is found. */
  @container (max-width: 599px) or (max-height: 480px) {
    .map-tools:not(:has(.layers)) {
      flex-wrap: nowrap;
    }
    .at-site .search:not(:focus-within) {
      flex: none;
    }
    .at-site .search:not(:focus-within) input {
      position: absolute;
      inset: 0;
      z-index: 1;
      opacity: 0;
    }
    .map-tools .offer:not(.layers) {
      flex: 0 1 auto;
      flex-wrap: nowrap;
      gap: 0;
      margin: 0;
      padding: 0;
      scrollbar-width: none;
    }
    .offer:not(.layers) .button {
      padding: 0 8px;
      border: 0;
      color: var(--accent);
    }
    .offer:not(.layers) > span,
    .search:focus-within ~ .offer,
    .map-tools:not(.at-site) .offer:not(.layers),
    .stage:not(:has(> [inert])) .maplibregl-ctrl-bottom-left {
      display: none;
    }
    /* Beside the picture, the map needs more room for its buttons, and for the places that a search finds. */
    .pane.world {
      flex-grow: 1.25;
    }
    .pane.world:has(.search:focus-within li + li) {
      flex-grow: 5;
    }
  }
  @container (max-width: 739px) and (min-height: 481px), (max-width: 599px) {
    .frame:has(.controls > .button) .maplibregl-ctrl-bottom-left {
      display: none;
    }
    .frame:has(.pane.image .pending.high) .step .controls {
      top: 108px;
    }
  }
  .frame .maplibregl-ctrl-top-right .maplibregl-ctrl-group {
    margin: 8px 8px 0 0;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: 0 1px 4px #0004;
  }
  .frame .maplibregl-ctrl button.maplibregl-ctrl-compass .maplibregl-ctrl-icon {
    background: linear-gradient(#dc2626 50%, var(--muted) 0);
    clip-path: polygon(50% 22%, 61% 50%, 50% 78%, 39% 50%);
    forced-color-adjust: none;
  }
  .address {
    display: flex;
    align-items: center;
  }
  .address .button.item {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    gap: 0;
    min-width: 0;
    padding-block: 4px;
    line-height: 1.25;
  }
  .address .item span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .address .muted {
    font-size: 12px;
  }
  .paste {
    display: grid;
    grid-template-columns: 1fr auto;
    padding-top: 6px;
  }
  .paste small {
    grid-column: 1 / -1;
    max-width: 260px;
    padding: 4px;
  }
  .frame .readout {
    display: flex;
    align-items: center;
    padding-inline-start: 8px;
    font-size: 12px;
  }
  .frame .readout:not(:has(span)) {
    display: none;
  }
  .frame .maplibregl-ctrl-bottom-left .maplibregl-ctrl {
    margin: 0 0 6px 8px;
  }
  /* In the control, the search is a row of its card. */
  .frame > .search {
    grid-area: search;
    flex-wrap: wrap;
    max-width: none;
    border-bottom: 1px solid var(--border);
  }
  .frame > .search input {
    flex: 1;
  }
  .frame > .search .results {
    position: static;
    box-shadow: none !important;
  }
  .pins input {
    padding: 0 5px;
    font-size: 12px;
  }
  .pins th {
    color: var(--muted);
    font-weight: 400;
    text-align: start;
  }
  .pins td:last-child {
    width: 34%;
  }
`;
