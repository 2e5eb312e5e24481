import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import type { ControlPosition, IControl, Map as MapLibreMap } from 'maplibre-gl';
import { CodedError } from '../coded-error.js';
import { hides } from '../editor/offer.js';
import { needsMap } from '../editor/tools/tool.js';
import { markStyles } from '../map/mark-styles.js';
import { Pane } from '../map/pane.js';
import { isBlank, newId } from '../project/edits.js';
import { FormHost } from './form-host.js';
import { keepingFocus } from './keep-focus.js';
import { SearchBox } from './map-controls/search-box.js';
import { mapToolStyles } from './map-controls/styles.js';
import { panel } from './panel/panel.js';
import { notices } from './parts/notices.js';
import { prompt } from './parts/prompt.js';
import { toolLabel } from './parts/tool-buttons.js';
import { toolbar } from './parts/toolbar.js';
import { viewControls } from './parts/view-controls.js';
import type { Settable } from './settable.js';
import { onShortcut } from './shortcuts.js';
import { controlStyles } from './styles/control.js';
import { sharedStyles } from './styles/index.js';

/** Any property that the control lets a page set, and where it draws. */
export interface ImageMeasureControlOptions
  extends Settable<ImageMeasureControl>, Partial<Pick<HTMLElement, 'lang'>> {
  /** The id of a layer to draw beneath. While the style has none of that id, the control's layers go on top. */
  beforeId?: string;
}

/** MapLibre's margin around a control, on both sides together. */
const MARGINS = 20;

/**
 * The picture overlay and the tools, for a MapLibre map that the page already has. Besides these members, it has the
 * events, methods and properties of the element, except for `mapStyle`, `basemaps`, `view` and `wheel`.
 */
export class ImageMeasureControl extends FormHost implements IControl {
  /** @internal */
  static override styles = [sharedStyles, controlStyles, mapToolStyles];

  /** Shows no toolbar or panel, for a page that brings its own. */
  @property({ type: Boolean, reflect: true }) headless = false;

  readonly #beforeId?: string;
  #added?: { map: MapLibreMap; life: AbortController; attached: Promise<void> };
  #pane?: Pane;
  #search?: SearchBox;

  constructor(options: ImageMeasureControlOptions = {}) {
    super(false);
    const { beforeId, ...properties } = options;
    this.#beforeId = beforeId;
    Object.assign(this, properties);
  }

  /** The map that it was added to. */
  get map(): MapLibreMap | null {
    return this.#added?.map ?? null;
  }

  /** The corner that it takes unless `map.addControl()` names one. */
  getDefaultPosition(): ControlPosition {
    return 'top-left';
  }

  /** Called by `map.addControl()`. */
  onAdd(map: MapLibreMap): HTMLElement {
    if (this.#added)
      throw new CodedError('already-added', 'The control is on a map already. Remove it there first.');
    const life = new AbortController();
    this.#added = { map, life, attached: this.#attach(map, life.signal) };
    this.classList.add('maplibregl-ctrl');
    this.requestUpdate();
    return this;
  }

  /** Called by `map.removeControl()`. */
  onRemove(): void {
    this.#added?.life.abort();
    this.#added = this.#pane = undefined;
    this.remove();
    this.suspend();
  }

  /** @internal */
  protected get panes(): readonly Pane[] {
    return this.#pane ? [this.#pane] : [];
  }

  /** @internal */
  protected async arrange(): Promise<void> {
    await this.#added?.attached;
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { context, editor } = this;
    if (this.headless || !this.#pane) return nothing;
    const [width, height] = this.#pane.screen.size;
    const idle = !editor.hasToolInHand && !editor.selection && (!editor.sheet.image || editor.survey.scaled);
    const room = `--room-across: ${width - MARGINS}px; --room-down: ${height - 2 * MARGINS}px`;
    const corner = this.parentElement?.className ?? '';
    const classes = classMap({
      idle,
      blank: isBlank(editor.sheet),
      unfolded: context.panelOpen,
      'at-right': corner.includes('-right'),
      'at-bottom': corner.includes('-bottom'),
    });
    const { settings, toolDescriptor } = editor;
    const heading = editor.hasToolInHand
      ? html`<p class="tool-name">${toolLabel(editor, toolDescriptor)}</p>`
      : nothing;
    return html`<div class="frame focus-home ${classes}" tabindex="-1" .style=${room}>
      ${toolbar(context)}
      <div class="flyout">
        ${prompt(context, heading)}
        ${needsMap(toolDescriptor) && !hides(settings, 'map') ? this.#search!.render() : nothing}
        ${notices(context)} ${hides(settings, 'panel') ? nothing : panel(context)} ${viewControls(context)}
      </div>
      ${this.filePicker}
    </div>`;
  }

  /** @internal */
  protected override update(changes: PropertyValues): void {
    keepingFocus(this.shadowRoot, () => super.update(changes));
  }

  async #attach(map: MapLibreMap, signal: AbortSignal): Promise<void> {
    // MapLibre puts the control into the page only once `onAdd` has returned.
    await Promise.resolve();
    if (signal.aborted) return;
    // A shadow root of their own keeps the marks' styles and the page's apart.
    const overlay = Object.assign(document.createElement('div'), { className: 'geo-image-measure-marks' });
    const root = overlay.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [markStyles.styleSheet!];
    map.getCanvasContainer().append(overlay);
    const id = `measure-${newId()}`;
    const pane = (this.#pane = new Pane(this.editor, map, {
      kind: 'world',
      id,
      beforeId: this.#beforeId,
      borrowed: true,
      marksParent: root,
      slotHost: overlay,
    }));
    this.#search = new SearchBox(this.editor, pane, this);
    map
      .getCanvasContainer()
      .addEventListener('keydown', (event) => onShortcut(this.context, event), { signal });
    const resizing = map.on('resize', () => this.requestUpdate());
    signal.addEventListener('abort', () => {
      resizing.unsubscribe();
      pane.remove();
      overlay.remove();
    });
    this.requestUpdate();
  }
}
