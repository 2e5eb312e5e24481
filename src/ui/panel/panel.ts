import { html, nothing, type TemplateResult } from 'lit';
import { isBlank } from '../../project/edits.js';
import { addStyles } from '../adopt-styles.js';
import type { Context } from '../context.js';
import { toolForm } from './tool-form.js';

/** CSS pixels that a finger moves on the handle before that pulls the panel up or down. */
const PULL_DISTANCE = 16;

/** Until then the panel only says what it is for, and its contents need not be loaded. */
const hasSomethingToShow = ({ editor, sources, panelOpen }: Context): boolean =>
  panelOpen ||
  editor.hasToolInHand ||
  editor.project.sheets.length > 1 ||
  !isBlank(editor.sheet) ||
  !!sources.autosave?.setAside?.list.length;

/** To be called before each render. */
export function preparePanel(context: Context): void {
  const { panelContents, root } = context;
  if (hasSomethingToShow(context)) panelContents.request();
  if (panelContents.current) addStyles(root, panelContents.current.contentStyles);
}

function pull(context: Context, start: PointerEvent): void {
  const button = start.currentTarget as HTMLElement;
  const pulling = new AbortController();
  const { signal } = pulling;
  const onMove = ({ clientY }: PointerEvent): void => {
    if (Math.abs(clientY - start.clientY) < PULL_DISTANCE) return;
    pulling.abort();
    if (clientY < start.clientY !== context.panelOpen) context.togglePanel();
  };
  button.addEventListener('pointermove', onMove, { signal });
  button.addEventListener('lostpointercapture', () => pulling.abort(), { signal });
}

/** Where the panel folds away, its handle shows the selected figure and the total. */
function handle(context: Context): TemplateResult {
  const { editor, panelOpen, panelContents } = context;
  const { t } = editor.i18n;
  const summary = panelOpen ? undefined : panelContents.current?.handleSummary(editor);
  return html`<button
    type="button"
    class="panel-handle"
    part="panel-handle"
    aria-expanded=${panelOpen}
    aria-controls="panel"
    @click=${context.togglePanel}
    @pointerdown=${(event: PointerEvent) => event.pointerType !== 'mouse' && pull(context, event)}
  >
    <span class="unseen">${t('panel.toggle')}</span>
    ${summary ?? html`<span class="muted">${t(panelOpen ? 'panel.fold' : 'measurements.title')}</span>`}
  </button>`;
}

export function panel(context: Context): TemplateResult {
  const contents = context.panelContents.current?.contents(context);
  return html`${handle(context)}
    <div id="panel" class="panel ${context.panelOpen ? 'open' : ''}" part="panel">
      <div class="panel-column">
        <slot name="panel"></slot>
        ${toolForm(context)}
        ${contents ?? html`<p class="muted empty" part="measurements">${context.editor.i18n.t('measurements.none')}</p>`}
        <slot name="panel-end"></slot>
      </div>
    </div>`;
}

/** The verdict on the scale, for the toolbar. */
export const verdictChip = (context: Context): unknown =>
  context.panelContents.current?.verdictChip(context) ?? nothing;
