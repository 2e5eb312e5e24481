import { html, type TemplateResult } from 'lit';
import type * as MapLibre from 'maplibre-gl';
import { CodedError } from '../coded-error.js';
import type { Editor } from '../editor/editor.js';
import type { SearchSetup } from '../editor/place-search.js';
import { needsMap } from '../editor/tools/tool.js';
import { loadModule } from '../load-module.js';
import { BasemapChoice, type BasemapSetup } from '../map/basemap-choice.js';
import { Basemap } from '../map/basemap.js';
import { BLANK_STYLE } from '../map/embedded-style.js';
import { loadMapLibre } from '../map/maplibre.js';
import { markStyles } from '../map/mark-styles.js';
import { Pane } from '../map/pane.js';
import { onDemand } from '../on-demand.js';
import { clamp } from '../geometry/numbers.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import { boundsOf, rectangle } from '../geometry/box.js';
import { placeByItself } from '../project/placement.js';
import type { Space } from '../project/types.js';
import { isImperial } from '../units/units.js';
import { basemapMenu, mapOffer } from './map-controls/basemap-menu.js';
import { PositionReadout } from './map-controls/position-readout.js';
import { SearchBox } from './map-controls/search-box.js';
import { sheetOffers } from './map-controls/sheet-offer.js';

/** MapLibre's last zoom level is 25. */
const MAX_ZOOM = 24;
/** A picture by itself spans 512 CSS pixels at zoom 12, and a quarter of that here. */
const MIN_PICTURE_ZOOM = 10;

/** From here on the outlines fade, and the map is an empty grid. */
const BARE_ZOOM = 7;

type StageHost = HTMLElement & BasemapSetup & SearchSetup;

/** The inhabited latitudes, around the longitude that the device's time zone suggests. */
function firstView({ clientWidth, clientHeight }: HTMLElement): { center: [number, number]; zoom: number } {
  const worldSide = Math.max(clientWidth, 2 * clientHeight, 512);
  return {
    center: [clamp(-new Date().getTimezoneOffset() / 4, -180, 180), 24],
    zoom: Math.log2(worldSide / 512),
  };
}

const mapLibreSheet = onDemand(async () => {
  const { default: css } = await loadModule(() => import('text:maplibre-gl/dist/maplibre-gl.css'));
  return new CSSStyleSheet().replace(css);
});

async function adoptMapStyles(root: ShadowRoot): Promise<void> {
  const sheet = await mapLibreSheet.load();
  if (!root.adoptedStyleSheets.includes(sheet))
    root.adoptedStyleSheets = [sheet, markStyles.styleSheet!, ...root.adoptedStyleSheets];
}

/** The element's own maps: one for the world, and once it is needed one for the picture by itself. */
export class Stage {
  shown: Pane[] = [];
  isZoomedIn = false;
  readonly world: Pane;
  private readonly basemap: Basemap;
  private readonly basemaps: BasemapChoice;
  private readonly search: SearchBox;
  private readonly readout: PositionReadout;
  private readonly scaleBar: MapLibre.ScaleControl;
  private showedSite = false;
  private followed?: { choice: unknown; done: Promise<void> };
  private picture?: Pane;

  /** Loads what it takes. The caller builds it only if it is still wanted by then. */
  static async prepare(editor: Editor, host: StageHost): Promise<() => Stage> {
    const [maplibre] = await Promise.all([loadMapLibre(), adoptMapStyles(host.shadowRoot!)]);
    return () => new Stage(maplibre, editor, host);
  }

  private constructor(
    private readonly maplibre: typeof MapLibre,
    private readonly editor: Editor,
    private readonly host: StageHost,
  ) {
    const view = firstView(host.shadowRoot!.querySelector('.stage')!);
    this.world = this.addPane('world', { ...view, maxPitch: 75, attributionControl: { compact: true } });
    this.basemaps = new BasemapChoice(editor.changes, editor, host);
    this.basemap = new Basemap(this.world, this.basemaps);
    this.search = new SearchBox(editor, this.world, host);
    const { map } = this.world;
    map.addControl(new maplibre.NavigationControl({ showZoom: false, visualizePitch: true }), 'top-right');
    map.addControl((this.scaleBar = new maplibre.ScaleControl()), 'bottom-left');
    map.addControl((this.readout = new PositionReadout(editor)), 'bottom-left');
    map.on('moveend', () => {
      this.followView();
      const [isZoomedIn, { showsSite }] = [map.getZoom() > BARE_ZOOM, this.world.camera];
      if (isZoomedIn === this.isZoomedIn && showsSite === this.showedSite) return;
      [this.isZoomedIn, this.showedSite] = [isZoomedIn, showsSite];
      editor.changes.announce();
    });
  }

  /** What lies on the map of the world. */
  mapTools(): TemplateResult {
    const { editor, basemaps, host } = this;
    const needsDetail =
      !editor.settings.readonly &&
      (needsMap(editor.toolDescriptor) || (this.isZoomedIn && !editor.sheet.image));
    return html`<div class="map-tools ${this.isZoomedIn ? 'at-site' : ''}">
      ${this.search.render()} ${basemapMenu(editor, basemaps, host)}
      ${mapOffer(editor, basemaps, host, needsDetail, sheetOffers(editor, this.world))}
    </div>`;
  }

  /** Resolves when the chosen basemap is in place, or has taken too long to wait for. */
  async showBasemap(): Promise<unknown> {
    if (this.followed?.choice !== this.basemaps.current) this.followView();
    if (this.basemaps.current === 'aerial') await this.followed!.done;
    this.basemap.sync();
    return this.basemap.settled;
  }

  /** A map takes a while to start, so this may be asked for while a picture still decodes. */
  picturePane(): Pane {
    return (this.picture ??= this.addPicturePane());
  }

  show(layout: readonly Space[]): void {
    this.shown = layout.map((kind) => (kind === 'world' ? this.world : this.picturePane()));
    if (!layout.includes('world')) this.world.hide();
    if (!layout.includes('image')) this.picture?.hide();
    const unit = isImperial(this.editor.units) ? 'imperial' : 'metric';
    if (unit !== this.scaleBar.options.unit) this.scaleBar.setUnit(unit);
    this.readout.update();
    this.nameControls();
    this.shown.forEach((pane, index) => {
      pane.primary = index === 0;
      const { map, screen } = pane;
      map.getCanvas().ariaLabel =
        `${this.editor.i18n.t(pane.kind === 'image' ? 'view.image' : 'view.map')}. ` +
        `${this.editor.i18n.t('view.keys')}`;
      // Reading a size forces a layout.
      if (this.editor.dragging) return;
      // MapLibre would notice a frame later, and until then clicks would land beside their mark.
      const { clientWidth, clientHeight } = map.getContainer();
      const [width, height] = screen.size;
      if (clientWidth && Math.abs(clientWidth - width) + Math.abs(clientHeight - height) >= 1) map.resize();
    });
  }

  remove(): void {
    this.basemap.close();
    for (const pane of [this.world, this.picture]) {
      pane?.remove();
      pane?.map.remove();
    }
  }

  /** MapLibre takes its texts only when a map is made, and the language can change after that. */
  private nameControls(): void {
    const names = { compass: 'view.north', 'attrib-button': 'view.credits' } as const;
    for (const [kind, key] of Object.entries(names)) {
      const control = this.world.map.getContainer().querySelector<HTMLElement>(`.maplibregl-ctrl-${kind}`);
      const name = this.editor.i18n.t(key);
      if (control && control.title !== name) control.title = control.ariaLabel = name;
    }
  }

  private followView(): void {
    const { basemaps, world, editor } = this;
    const [lng, lat] = world.screen.focus.center;
    const done = basemaps
      .follow([unwrap(lng), lat])
      .catch((error: unknown) => editor.notices.failInBackground('setup', error, () => this.followView()));
    this.followed = { choice: basemaps.current, done };
  }

  private addPicturePane(): Pane {
    return this.addPane('image', {
      zoom: 12,
      maxPitch: 0,
      renderWorldCopies: false,
      attributionControl: false,
      // The older hook only corrects what is shown, so a drag past the edge has to come back before the map moves.
      ...('setTransformConstrain' in this.maplibre.Map.prototype
        ? { transformConstrain: (center, zoom) => this.keptOnPicture(center, zoom) }
        : {
            minZoom: MIN_PICTURE_ZOOM,
            transformCameraUpdate: ({ center, zoom }) => this.keptOnPicture(center, zoom),
          }),
    });
  }

  private keptOnPicture(
    { lng, lat }: MapLibre.LngLat,
    zoom: number,
  ): { center: MapLibre.LngLat; zoom: number } {
    const { image } = this.editor.sheet;
    const corners = image
      ? rectangle(0, 0, image.width, image.height).map((pixel) => placeByItself(image).toLngLat(pixel)!)
      : [];
    const [west, south, east, north] = image ? boundsOf(corners) : [0, 0, 0, 0];
    return {
      center: new this.maplibre.LngLat(clamp(lng, west, east), clamp(lat, south, north)),
      zoom: clamp(zoom, MIN_PICTURE_ZOOM, MAX_ZOOM),
    };
  }

  private addPane(kind: Space, options: Partial<MapLibre.MapOptions>): Pane {
    const { editor, host } = this;
    const container = host.shadowRoot!.querySelector<HTMLElement>(`.pane.${kind} > div`)!;
    let map: MapLibre.Map;
    try {
      map = new this.maplibre.Map({ container, style: BLANK_STYLE, maxZoom: MAX_ZOOM, ...options });
    } catch (cause) {
      throw new CodedError('no-webgl', editor.i18n.t('fault.no-webgl'), { cause });
    }
    // It takes the arrow keys, which a screen reader only passes on to this role.
    map.getCanvas().role = 'application';
    return new Pane(editor, map, {
      kind,
      id: 'measure',
      marksParent: map.getCanvasContainer(),
      slotHost: host,
    });
  }
}
