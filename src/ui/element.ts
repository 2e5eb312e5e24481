import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import type { BasemapEntry } from '../basemaps/types.js';
import { hides } from '../editor/offer.js';
import type { Pane } from '../map/pane.js';
import { isBlank } from '../project/edits.js';
import { placeStraightened } from '../project/straightened.js';
import type { Space } from '../project/types.js';
import { FormHost } from './form-host.js';
import { keepingFocus } from './keep-focus.js';
import { layoutOf } from './layout.js';
import { mapToolStyles } from './map-controls/styles.js';
import { panel } from './panel/panel.js';
import { notices } from './parts/notices.js';
import { prompt } from './parts/prompt.js';
import { toolbar } from './parts/toolbar.js';
import { viewControls } from './parts/view-controls.js';
import { welcome } from './parts/welcome.js';
import { button, type Fragment } from './parts/widgets.js';
import { Stage } from './stage.js';
import { elementStyles } from './styles/element.js';
import { sharedStyles } from './styles/index.js';
import { acceptFiles } from './transfers.js';
import { shareWheel } from './wheel.js';

/**
 * Measures lengths and areas on a plan or photo, with its own map. `EventDetails` lists its events.
 *
 * @tagname geo-image-measure
 *
 * @slot toolbar - The page's own buttons, beside Save.
 * @slot panel - The page's own content, at the top of the panel.
 * @slot panel-end - The same, at its end.
 * @slot empty - What shows until there is a picture, in place of the request for one.
 *
 * @csspart welcome - The empty screen's request for a picture.
 * @csspart toolbar - The row of tools.
 * @csspart menu - The list of more tools.
 * @csspart dialog - What a format asks before it is saved.
 * @csspart prompt - The line that names the next step.
 * @csspart prompt-controls - The field and buttons for that step.
 * @csspart stage - The picture and the map.
 * @csspart search - The search box on the map.
 * @csspart status-bar - Undo and the view controls.
 * @csspart panel - The side panel, or bottom sheet.
 * @csspart panel-handle - What opens the bottom sheet.
 * @csspart verdict - The verdict on the scale, in the toolbar.
 * @csspart calibration - That verdict with its next step and its reasons.
 * @csspart total - The total at the head of the panel.
 * @csspart measurements - The panel's list of measurements.
 * @csspart selection - The panel's fields for several measurements.
 * @csspart walls - The panel's skirting and wall areas.
 * @csspart references - The panel's list of pins and distances.
 * @csspart photo - The panel's camera and depth map.
 * @csspart construct - The panel's fields for a construction.
 * @csspart profile - A length's heights, in the panel.
 * @csspart sheet - The panel's settings of the sheet.
 * @csspart set-aside - The panel's list of projects that were set aside.
 * @csspart row - A line of a list.
 * @csspart figure - A measurement's figure in the list.
 * @csspart button - Any button.
 * @csspart notice - A message over the map.
 * @csspart label - A figure on the picture.
 * @csspart point - A point of a measurement.
 * @csspart pin - A pin.
 *
 * @cssprop --gim-accent - The colour of the tool in hand and of main buttons.
 * @cssprop --gim-on-accent - Text on that colour.
 * @cssprop --gim-surface - The background of bars and the panel.
 * @cssprop --gim-canvas - The background behind the picture and the map.
 * @cssprop --gim-text - Text.
 * @cssprop --gim-muted - Secondary text.
 * @cssprop --gim-border - Lines between parts.
 * @cssprop --gim-font - The font family.
 * @cssprop --gim-radius - The rounding of buttons and fields.
 * @cssprop --gim-panel-width - The width of the side panel.
 * @cssprop --gim-label-background - Behind a figure on the picture.
 * @cssprop --gim-label-text - A figure on the picture.
 * @cssprop --gim-shape - Shapes that have no group and no chosen colour. Without it they take `--gim-accent`, if that is set.
 * @cssprop --gim-reference - Pins and known distances.
 */
export class GeoImageMeasure extends FormHost {
  /** @internal */
  static override styles = [sharedStyles, elementStyles, mapToolStyles];

  /** A MapLibre style, or its URL. Without one the basemap is embedded and makes no request. */
  @property({ attribute: 'map-style' }) mapStyle?: string | StyleSpecification;

  /** The page's own list for the basemap menu, in place of the streets and the aerial pictures. */
  @property({ attribute: false }) basemaps?: readonly BasemapEntry[];

  /** `'auto'` shows the picture on the map once it has a place there, and until then by itself. */
  @property() view: 'auto' | 'image' | 'map' = 'auto';

  /**
   * When the wheel zooms. With `'auto'`, inside a frame or a page that scrolls, it does so only once the user has clicked or
   * tabbed into the element. With `'zoom'` it always does, and with `'scroll'` only together with Ctrl.
   */
  @property() wheel: 'auto' | 'zoom' | 'scroll' = 'auto';

  /** @internal */
  @state() private wheelHint = false;
  /** @internal */
  @state() private fileOver = false;
  /** The user has begun on the map, which then stays when they put their tool down. */
  #hasChosenMap = false;
  #life?: AbortController;
  #stage?: Stage;
  #staging?: Promise<void>;

  constructor() {
    super(true);
    this.context.showMap = (): void => void (this.view = 'map');
  }

  /** The MapLibre map of the world. It exists from `ready` until the element leaves the page. */
  get map(): MapLibreMap | null {
    return this.#stage?.world.map ?? null;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#life) return;
    this.#life = new AbortController();
    acceptFiles(this, this.context, this.#life.signal, (over) => (this.fileOver = over));
    shareWheel(this, this.#life.signal, (isShown) => (this.wheelHint = isShown));
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move within the page connects it again at once.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#life?.abort();
      this.#stage?.remove();
      this.#life = this.#stage = this.#staging = undefined;
      this.suspend();
    });
  }

  /** @internal */
  protected get panes(): readonly Pane[] {
    return this.#stage?.shown ?? [];
  }

  /** @internal */
  protected async arrange(): Promise<unknown> {
    if (!this.#life) return undefined;
    if (!this.#stage) await (this.#staging ??= this.#createStage(this.#life.signal));
    const before = this.panes;
    if (this.context.sources.task?.label === 'empty.loading') this.#stage?.picturePane();
    this.#stage?.show(this.#layout);
    // The view controls offer what the panes on screen can do.
    if (before.length !== this.panes.length || before[0] !== this.panes[0]) this.requestUpdate();
    return hides(this.editor.settings, 'map') ? undefined : this.#stage?.showBasemap();
  }

  /** @internal */
  protected override update(changes: PropertyValues): void {
    const { sheet, hasToolInHand, toolDescriptor } = this.editor;
    if (sheet.image) this.#hasChosenMap = false;
    else if (hasToolInHand && !toolDescriptor.needs) this.#hasChosenMap = true;
    keepingFocus(this.shadowRoot, () => super.update(changes));
  }

  /** @internal */
  protected override render(): TemplateResult {
    const { context } = this;
    const isEmpty = this.#isEmpty;
    const layout = isEmpty ? [] : this.#layout;
    const pane = (kind: Space): TemplateResult =>
      html`<div class="pane ${kind}" ?inert=${!layout.includes(kind)}>
        <div></div>
        ${kind === 'world' && !hides(this.editor.settings, 'map') ? this.#stage?.mapTools() : nothing}
      </div>`;
    return html`<div class="frame ${isEmpty ? 'empty-screen' : ''}">
      ${toolbar(context)} ${prompt(context)}
      <div class="stage focus-home" part="stage" tabindex="-1">
        ${pane('image')} ${pane('world')} ${this.#cover()} ${notices(context)}
      </div>
      ${viewControls(context, this.#switches())}
      ${hides(this.editor.settings, 'panel') ? nothing : panel(context)} ${this.filePicker}
    </div>`;
  }

  /** There is no picture, and nobody has asked for the map: neither the user, nor the page by moving it to a place. */
  get #isEmpty(): boolean {
    const { sheet, settings, recent } = this.editor;
    if (hides(settings, 'map')) return !sheet.image;
    if (!isBlank(sheet) || this.view === 'map' || this.#stage?.isZoomedIn) return false;
    return this.context.sources.busy || !(this.#hasChosenMap || settings.readonly || recent.foundPlace);
  }

  get #layout(): Space[] {
    return layoutOf(this.editor, this.view ?? 'auto');
  }

  async #createStage(life: AbortSignal): Promise<void> {
    try {
      const build = await Stage.prepare(this.editor, this);
      if (!life.aborted) this.#stage = build();
    } catch (error) {
      this.editor.notices.failInBackground('setup', error, () => {
        if (!life.aborted) this.#staging = undefined;
        this.requestUpdate();
      });
      throw error;
    }
  }

  /** What lies over the map while there is no picture to work on. */
  #cover(): Fragment {
    const { context, editor } = this;
    const { sheet, pictures } = editor;
    const { t } = editor.i18n;
    if (this.fileOver) return html`<div class="cover drop"><p class="pill">${t('empty.drop')}</p></div>`;
    if (this.wheelHint && !isBlank(sheet))
      return html`<div class="cover"><p class="pill">${t('view.wheel')}</p></div>`;
    if (context.sources.task ?? context.sources.pending) return nothing;
    const isOpening = context.sources.busy || (sheet.image && !pictures.current);
    if (isOpening || pictures.isPainting) {
      return html`<div class="cover">
        <p class="pill waiting" role="status">${t(isOpening ? 'empty.loading' : 'empty.drawing')}</p>
      </div>`;
    }
    return this.#isEmpty ? welcome(context) : nothing;
  }

  #switches(): TemplateResult {
    const { editor } = this;
    const { t } = editor.i18n;
    const [shown] = this.#layout;
    const other = shown === 'image' ? 'map' : 'image';
    const canSwitch = layoutOf(editor, other)[0] !== shown;
    const { straightened } = editor.settings;
    const canStraighten =
      shown === 'image' &&
      !!placeStraightened(editor.sheet) &&
      editor.survey.calibration!.model !== 'similarity';
    return html`
      ${
        canStraighten
          ? button(t('view.straighten'), () => editor.configure({ straightened: !straightened }), {
              icon: 'straighten',
              look: 'terse',
              classes: 'quiet',
              pressed: straightened,
            })
          : nothing
      }
      ${
        canSwitch
          ? button(t(`view.${other}`), () => (this.view = other), {
              icon: other,
              look: 'terse',
              classes: 'quiet',
            })
          : nothing
      }
    `;
  }
}
