import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { ControlPosition, IControl, Map as MapLibreMap } from 'maplibre-gl';
import { CodedError } from '../coded-error.js';
import { markStyles } from '../map/mark-styles.js';
import { Pane } from '../map/pane.js';
import { newId } from '../project/edits.js';
import { MeasureHost } from './host.js';
import { panel } from './panel/panel.js';
import { notices } from './parts/notices.js';
import { prompt } from './parts/prompt.js';
import { statusBar } from './parts/status-bar.js';
import { toolbar } from './parts/toolbar.js';
import { onShortcut } from './shortcuts.js';
import { controlStyles } from './styles/control.js';
import { sharedStyles } from './styles/index.js';

type Settable =
  | 'src'
  | 'projectUrl'
  | 'storageKey'
  | 'project'
  | 'tool'
  | 'theme'
  | 'units'
  | 'locale'
  | 'readonly'
  | 'opacity'
  | 'keepInside'
  | 'snap'
  | 'strings'
  | 'formatLabel'
  | 'renderPoint'
  | 'renderPreview'
  | 'depthModel'
  | 'headless';

export interface ImageMeasureControlOptions extends Partial<Pick<ImageMeasureControl, Settable>> {
  /** The id of a layer to draw beneath. While the style has none of that id, the control's layers go on top. */
  beforeId?: string;
}

/** MapLibre's margin around a control, on both sides together. */
const MARGINS = 20;

/** The picture overlay and the tools, for a MapLibre map that the page already has. */
export class ImageMeasureControl extends MeasureHost implements IControl {
  /** @internal */
  static override styles = [sharedStyles, controlStyles];

  /** Shows no toolbar or panel, for a page that brings its own. */
  @property({ type: Boolean, reflect: true }) headless = false;

  readonly #beforeId?: string;
  #added?: { pane: Pane; life: AbortController };

  constructor({ beforeId, ...properties }: ImageMeasureControlOptions = {}) {
    super(false);
    this.#beforeId = beforeId;
    Object.assign(this, properties);
  }

  /** The map that it was added to. */
  get map(): MapLibreMap | null {
    return this.#added?.pane.map ?? null;
  }

  getDefaultPosition(): ControlPosition {
    return 'top-left';
  }

  onAdd(map: MapLibreMap): HTMLElement {
    if (this.#added)
      throw new CodedError('already-added', 'The control is on a map already. Remove it there first.');
    const life = new AbortController();
    // A shadow root of their own keeps the marks' styles and the page's apart.
    const overlay = Object.assign(document.createElement('div'), { className: 'geo-image-measure-marks' });
    const root = overlay.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [markStyles.styleSheet!];
    map.getCanvasContainer().append(overlay);
    const id = `measure-${newId()}`;
    const pane = new Pane(this.editor, map, {
      kind: 'world',
      id,
      beforeId: this.#beforeId,
      borrowed: true,
      marksParent: root,
      slotHost: overlay,
    });
    map
      .getCanvasContainer()
      .addEventListener('keydown', (event) => onShortcut(this.context, event), { signal: life.signal });
    const resizing = map.on('resize', () => this.requestUpdate());
    life.signal.addEventListener('abort', () => {
      resizing.unsubscribe();
      pane.remove();
      overlay.remove();
    });
    this.#added = { pane, life };
    this.classList.add('maplibregl-ctrl');
    this.requestUpdate();
    return this;
  }

  onRemove(): void {
    this.#added?.life.abort();
    this.#added = undefined;
    this.remove();
    this.rest();
  }

  /** @internal */
  protected get panes(): readonly Pane[] {
    return this.#added ? [this.#added.pane] : [];
  }

  /** @internal */
  protected async arrange(): Promise<void> {}

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { context, editor } = this;
    if (this.headless || !this.#added) return nothing;
    const [width, height] = this.#added.pane.screen.size;
    const idle =
      editor.toolName === 'select' && !editor.selection && (!editor.sheet.image || editor.survey.scaled);
    const room = styleMap({
      '--room-across': `${width - MARGINS}px`,
      maxHeight: `${height - 2 * MARGINS}px`,
    });
    return html`<div class="frame ${idle ? 'idle' : ''} ${context.panelOpen ? 'unfolded' : ''}" style=${room}>
      ${toolbar(context)} ${prompt(context)} ${notices(context)} ${panel(context)} ${statusBar(context)}
      ${this.filePicker}
    </div>`;
  }
}
