import { css } from 'lit';

export const widgetStyles = css`
  :where(.button, .line > button, .panel-handle) {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: var(--target);
    min-height: var(--target);
    padding: 0 12px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    white-space: nowrap;
    cursor: pointer;
    touch-action: manipulation;
  }
  .button {
    flex: none;
    justify-content: center;
    font-weight: 500;
  }
  .button:is(.plain, .terse):not(.quiet, .primary) {
    box-shadow: inset 0 0 0 1px var(--border);
  }
  .button:is(.bare, .terse) {
    padding: 0;
  }
  .button:is(.bare, .terse) .text {
    display: none;
  }
  .button.item {
    width: 100%;
    justify-content: start;
    gap: 10px;
    font-weight: 400;
    text-align: start;
  }
  .button:disabled {
    opacity: 0.38;
    cursor: default;
  }
  @media (hover: hover) {
    :where(.button:enabled, .line > button):hover {
      background: color-mix(in srgb, var(--text) 7%, transparent);
    }
    .button.primary:hover {
      filter: brightness(1.1);
    }
  }
  .button:is([aria-pressed='true'], .current) {
    background: var(--tint);
    color: var(--accent);
  }
  .button.primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  .button.primary:focus-visible {
    outline-offset: 2px;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }

  :where(input[type='text'], input[type='password'], input[type='color'], select, textarea) {
    width: 100%;
    min-width: 0;
    height: var(--target);
    padding: 0 9px;
    border: 1px solid color-mix(in srgb, var(--text) 26%, var(--surface));
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    font: inherit;
    /* Below 16 px, iOS zooms the page on focus. */
    font-size: var(--field-text, 16px);
    text-overflow: ellipsis;
  }
  textarea {
    height: auto;
    padding-block: 6px;
    resize: vertical;
  }
  p.note {
    white-space: pre-line;
  }
  ::placeholder {
    color: var(--muted);
  }
  input[type='color'] {
    width: var(--target);
    padding: 4px;
    cursor: pointer;
  }
  [aria-invalid='true'] {
    border-color: var(--bad);
    outline-color: var(--bad);
  }
  .field {
    display: grid;
    gap: 3px;
    min-width: 0;
  }
  .field > span {
    color: var(--muted);
    font-size: 12px;
  }
  .field.inline {
    grid-template-columns: 88px minmax(0, 1fr);
    align-items: center;
    gap: 8px;
  }
  .field.inline > span {
    font-size: 13px;
  }
  .toggle {
    position: relative;
    display: flex;
    align-items: center;
    gap: 9px;
    min-height: var(--target);
    cursor: pointer;
  }
  .toggle input {
    flex: none;
    width: 16px;
    height: 16px;
    margin: 0;
  }
  .toggle input:focus-visible {
    outline-offset: 2px;
  }
  .toggle.bare {
    flex: none;
    justify-content: center;
    width: var(--target);
    margin-inline-end: -10px;
    z-index: 1;
  }

  .menu {
    inset: auto;
    margin: 0;
    padding: 6px;
  }
  .menu,
  .dialog {
    border: 1px solid var(--border);
    border-radius: 12px;
    background: var(--surface);
    color: inherit;
    box-shadow: 0 10px 32px #0003;
  }
  .menu p:where(:not(.card p)) {
    padding: 8px 12px 2px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 600;
  }
  .others {
    margin-top: 6px;
    padding-top: 6px;
    border-top: 1px solid var(--border);
  }
  .menu .others summary {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: var(--target);
    padding: 0 8px 0 12px;
    font: inherit;
    cursor: pointer;
  }
  .others[open] summary .icon {
    rotate: 90deg;
  }
  .dialog {
    width: 400px;
    padding: 20px;
  }
  .dialog::backdrop {
    background: #0006;
  }
  .dialog form {
    display: grid;
    gap: 10px;
  }
  .dialog .buttons {
    justify-content: end;
  }
  .headline {
    font-size: 17px;
    font-weight: 650;
  }
  .menu .field {
    padding: 4px 6px 4px 12px;
  }
  .menu .toggle {
    padding: 0 13px;
    gap: 11px;
  }

  .notices {
    display: grid;
    gap: 8px;
    pointer-events: none;
  }
  .notice {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: start;
    gap: 10px;
    padding: 2px 2px 2px 12px;
    border: 1px solid color-mix(in srgb, var(--doubt) 45%, var(--surface));
    border-radius: 10px;
    background: var(--surface);
    box-shadow: 0 4px 18px #0003;
    overflow-wrap: anywhere;
  }
  .notice > .icon {
    height: var(--target);
    color: var(--doubt);
  }
  .notice > div {
    padding: calc(var(--target) / 2 - 10px) 0;
  }
  .notice .buttons:has(.button) {
    margin-top: 8px;
  }
  .notice p {
    white-space: pre-line;
  }
  .notice.mild {
    border-color: var(--border);
  }
  .notice.mild > .icon {
    color: var(--accent);
  }
  /* Quick work shows nothing. */
  .notice.task {
    align-items: center;
    padding: 6px 6px 6px 14px;
    animation: appear 0s 0.4s backwards;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
  progress {
    width: 90px;
    accent-color: var(--accent);
  }
  .ask input:is([type='text'], [type='password']),
  .pages {
    margin-top: 8px;
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(104px, 1fr));
    gap: 8px;
    max-height: min(280px, 30vh);
    overflow-y: auto;
  }
  .columns {
    max-height: 42vh;
    overflow-y: auto;
  }
  .columns div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    align-items: center;
    gap: 2px 10px;
    margin-top: 8px;
  }
  .columns span {
    overflow: hidden;
    white-space: nowrap;
    text-overflow: ellipsis;
  }
  .pages label {
    padding: 6px;
    border: 2px solid var(--border);
    border-radius: var(--radius);
    cursor: pointer;
  }
  .pages label:has(:checked) {
    border-color: var(--accent);
  }
  .pages canvas {
    display: block;
    width: 100%;
    height: 84px;
    object-fit: contain;
    background: var(--wash);
  }
  .pages span {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .ask,
  .notice .button {
    pointer-events: auto;
  }
`;
