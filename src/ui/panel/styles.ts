import { css } from 'lit';
import { pointPhotoStyles } from './point-photo-styles.js';

export const contentStyles = css`
  .button.chip {
    --tone: var(--muted);
    position: relative;
    flex: 0 1 auto;
    gap: 5px;
    margin-inline: 2px;
    padding: 0 8px 0 9px;
    background: none;
    color: var(--tone);
    font-size: 13px;
    isolation: isolate;
  }
  /* The pill is slimmer than the target. */
  .chip::before {
    content: '';
    position: absolute;
    z-index: -1;
    inset: calc(50% - 15px) 0;
    border-radius: 15px;
    background: color-mix(in srgb, var(--tone) 10%, var(--surface));
  }
  /* Its last word says the most, so a long verdict takes a second line. */
  .chip .text {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    overflow: hidden;
    line-height: 14px;
    text-align: start;
    text-overflow: ellipsis;
    white-space: normal;
  }
  .chip .icon {
    width: 16px;
    height: 16px;
  }
  .chip .icon:last-child {
    rotate: 180deg;
  }
  .frame :is(.chip, .card).good {
    --tone: var(--good);
  }
  .frame :is(.chip, .card).warning {
    --tone: var(--doubt);
  }
  .card,
  .reasons,
  .body,
  .total-notes,
  .list-foot {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    font-size: 13px;
  }
  .card {
    padding: 12px;
    border-radius: 10px;
    background: var(--wash);
  }
  .card .verdict {
    color: var(--tone, inherit);
  }
  .menu .card {
    padding: 8px;
    background: none;
  }
  .reasons {
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  .buttons:not(:has(*)),
  .total-notes:not(:has(*)),
  .rows:not(:has(li)) {
    display: none;
  }

  .panel-handle .name {
    font-size: 15px;
    font-weight: 600;
  }
  .headline-figure {
    font-size: 21px;
    font-weight: 700;
    line-height: 1.25;
  }
  .headline-figure,
  .aside {
    text-align: end;
  }
  .caution {
    color: var(--doubt);
  }
  .caution .icon {
    width: 15px;
    height: 15px;
  }
  .panel-handle .caution .icon {
    display: inline;
    margin-inline-end: 5px;
    vertical-align: -2px;
  }

  .measured {
    flex: 1;
    padding: 0 16px 12px;
  }
  .sheet-choice {
    margin: 8px 0 -6px -6px;
  }
  .sheet-choice .quiet-choice {
    color: inherit;
    font-weight: 600;
  }
  .quiet-choice {
    width: auto;
    max-width: 100%;
    field-sizing: content;
    padding: 0 2px;
    border: 0;
    color: var(--muted);
    cursor: pointer;
  }
  .total {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    margin: 0 -16px;
    padding: 6px 12px 8px 16px;
    background: var(--surface);
    font-size: 13px;
  }
  .total p {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .total .figure {
    grid-column: 1 / -1;
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 8px;
    margin-top: -4px;
    font-size: 28px;
    font-weight: 700;
    letter-spacing: -0.01em;
  }
  .total .figure small {
    font-size: 14px;
    letter-spacing: 0;
  }
  .total-notes {
    gap: 4px;
    padding-bottom: 8px;
  }
  .figure {
    display: grid;
    justify-items: end;
    line-height: 1.15;
    white-space: nowrap;
  }
  .figure small,
  .headline-figure small {
    color: var(--muted);
    font-size: 11px;
    font-weight: 400;
  }
  [data-blanks]::after {
    content: attr(data-blanks);
  }

  .group + .group {
    margin-top: 10px;
  }
  .group-head {
    display: flex;
    align-items: center;
    gap: 8px;
    margin-bottom: 2px;
    border-bottom: 1px solid var(--border);
    font-weight: 650;
    white-space: nowrap;
  }
  .group-head .name {
    flex: 0 1 auto;
  }
  .group-head .button {
    margin-inline: -8px auto;
    color: var(--muted);
  }
  .group-head .icon {
    width: 15px;
    height: 15px;
  }
  .group-head.hidden .swatch {
    opacity: 0.3;
  }
  .group > .facts {
    padding-inline-start: 18px;
    font-size: 13px;
  }
  .swatch {
    flex: none;
    width: 10px;
    height: 3px;
    border-radius: 3px;
    background: var(--color);
  }
  .swatch:is(.area, .circle, .count, .point) {
    height: 10px;
  }
  .swatch:is(.circle, .count, .point) {
    border-radius: 50%;
  }
  .swatch.excluded {
    background: none;
    box-shadow: inset 0 0 0 1.5px var(--color);
  }
  .swatch.excluded ~ .figure {
    color: var(--muted);
    text-decoration: line-through;
  }
  .named .row .swatch:not(.excluded, .deducted) {
    visibility: hidden;
  }

  .rows {
    margin: 0 -8px;
    list-style: none;
  }
  .rows + .rows:not(:has(.selected)) {
    content-visibility: auto;
    contain-intrinsic-height: auto 1700px;
  }
  .row {
    border-radius: var(--radius);
  }
  .row.selected {
    background: color-mix(in srgb, var(--accent) 7%, var(--surface));
  }
  .measured .selected .line > button {
    background: none;
    font-weight: 650;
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
  .row .details {
    padding: 2px 8px 10px;
  }
  .measured .row .details {
    gap: 6px 8px;
    margin-top: -4px;
    padding: 0 8px 10px 26px;
  }
  .size,
  .actions {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0 12px;
  }
  .size :last-child {
    color: var(--muted);
    white-space: nowrap;
  }
  .size + .facts {
    margin-top: -4px;
  }
  .row .actions {
    margin: -4px -8px -4px 0;
    color: var(--muted);
  }
  .row .actions:last-child {
    margin-bottom: -10px;
  }
  .frame .button.link {
    gap: 4px;
    margin-inline: -6px;
    padding: 0 6px;
    box-shadow: none;
    color: var(--accent);
  }
  .frame .button.link.onward {
    flex-direction: row-reverse;
    margin: 0 2px;
    font-size: 13px;
  }
  .link .icon,
  .actions .icon {
    width: 16px;
    height: 16px;
  }
  .link[aria-expanded='true'] .icon,
  .drawer[open] > summary .icon {
    rotate: 90deg;
  }
  .question-note {
    display: grid;
    justify-items: start;
    gap: 6px;
  }
  .note {
    overflow-wrap: anywhere;
  }
  ${pointPhotoStyles}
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
  .list-foot {
    gap: 2px;
    margin-top: 12px;
    color: var(--muted);
  }
  .list-foot .actions {
    flex-wrap: wrap;
  }

  .drawers {
    background: var(--surface);
  }
  .drawer {
    border-top: 1px solid var(--border);
  }
  .drawer > summary {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 44px;
    padding: 0 12px 0 16px;
    white-space: nowrap;
    cursor: pointer;
  }
  .drawer > summary .name {
    flex: 1 0 auto;
    max-width: 90%;
  }
  .drawer > summary .muted,
  .line .standing {
    font-size: 13px;
    line-height: 15px;
    text-align: end;
    white-space: normal;
  }
  .line .name:has(+ .standing) {
    flex: 1 0 auto;
    max-width: 62%;
  }
  .drawer > summary::-webkit-details-marker {
    display: none;
  }
  .drawer > summary .icon {
    width: 16px;
    color: var(--muted);
  }
  .drawer[open] > summary .name {
    font-weight: 650;
  }
  .drawer > .body {
    padding: 0 16px 14px;
  }
  .subtitle {
    margin-top: 4px;
    font-weight: 600;
  }
  .fold summary {
    color: var(--muted);
    line-height: var(--target);
    cursor: pointer;
  }
  .set-aside li {
    display: grid;
    gap: 6px;
    padding: 6px 8px;
  }

  @container (max-width: 599px) {
    .button.chip {
      gap: 3px;
      margin-inline: 0;
      padding: 0 6px;
      font-size: 11px;
    }
    .chip .icon:last-child {
      display: none;
    }
  }
  /* The handle is a slim corner of the bar. */
  @container (min-width: 600px) and (max-height: 480px) {
    .panel-handle:has(.headline-figure) > .muted {
      display: none;
    }
    .panel-handle .name,
    .headline-figure {
      font-size: 14px;
    }
  }
  /* Beside the picture, the total and the drawers stay in view while the rows scroll. */
  @container (min-width: 740px) and (min-height: 481px) {
    .total,
    .drawers {
      position: sticky;
      z-index: 1;
      inset-block: 0;
    }
    .drawers {
      max-height: calc(100cqh - 230px);
      overflow: hidden auto;
      scrollbar-width: thin;
    }
    .measured :is(button, input, textarea) {
      scroll-margin-block: 84px 140px;
    }
  }
`;
