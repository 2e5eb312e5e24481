import type { GeoJSONSource, StyleSpecification } from 'maplibre-gl';
import type { BasemapError, BasemapErrorCode } from '../basemaps/errors.js';
import type { BasemapEntry } from '../basemaps/types.js';
import type { PinSource } from '../calibration/types.js';
import { CodedError } from '../coded-error.js';
import { isLoadFailure, loadModule } from '../load-module.js';
import { onDemand } from '../on-demand.js';
import type { BasemapChoice, MapStyle } from './basemap-choice.js';
import { USUAL_MAP_ACCURACY } from '../project/position.js';
import { BLANK_STYLE, embeddedStyle, GRATICULE, graticuleFor } from './embedded-style.js';
import type { Pane } from './pane.js';
import { isWorkerFailure } from './readiness.js';
import { STREETS, STREETS_CREDIT } from './streets.js';
import type { TileWatch } from './tile-watch.js';

/** A slow basemap holds up `ready` no longer than this. */
const MAX_READY_WAIT_MS = 3000;
/** A style that takes longer than this has failed. */
const STYLE_TIMEOUT_MS = 20_000;
/** Characters. A server's own reason may be long. */
const MAX_REASON_LENGTH = 160;
/** Trying the same address again cannot mend these. */
const LASTING_FAULTS: readonly BasemapErrorCode[] = [
  'basemap-bad-url',
  'basemap-no-mercator',
  'basemap-unsupported',
];

/** Starts the ids of the outlines' sources and layers, where they stand in beneath a basemap that is blank. */
const STAND_IN = 'stand-in ';

type Wanted = MapStyle | BasemapEntry;

const watching = onDemand(() => loadModule(() => import('./tile-watch.js')));

const isEntry = (wanted?: Wanted): wanted is BasemapEntry => typeof wanted === 'object' && 'url' in wanted;

async function styleOf(wanted: Wanted): Promise<StyleSpecification> {
  if (typeof wanted === 'string') return fetchStyle(wanted);
  if (!isEntry(wanted)) return wanted;
  const { styleFor } = await loadModule(() => import('../basemaps/style.js'));
  return styleFor(wanted, { signal: AbortSignal.timeout(STYLE_TIMEOUT_MS) });
}

/** A pasted URL may hold a key, which must not get into a project that is passed on. */
function sourceOf(wanted: Wanted): PinSource {
  if (isEntry(wanted)) return { id: wanted.name, accuracy: wanted.accuracy ?? USUAL_MAP_ACCURACY };
  return { id: wanted === STREETS ? 'streets' : 'map', accuracy: USUAL_MAP_ACCURACY };
}

async function fetchStyle(url: string): Promise<StyleSpecification> {
  const refuse = (status: number): never => {
    throw Object.assign(new Error(`HTTP ${status}`), { status, url });
  };
  const response = await fetch(url, { signal: AbortSignal.timeout(STYLE_TIMEOUT_MS) }).catch(() => refuse(0));
  if (!response.ok) refuse(response.status);
  const style = (await response.json()) as StyleSpecification;
  const tiles = url === STREETS && Object.values(style.sources).find(({ type }) => type === 'vector');
  if (tiles) Object.assign(tiles, { attribution: STREETS_CREDIT });
  return style;
}

/** Loads the chosen basemap into a pane. If it fails, a notice says why and the embedded style shows. */
export class Basemap {
  /** Resolves when the style is in place, or has taken too long to wait for. */
  settled: Promise<unknown> = Promise.resolve();
  /** Undefined stands for the embedded style, and null for none at all. */
  private wanted?: Wanted | null = null;
  private revision = 0;
  private embedded = false;
  /** The style or one of its tiles has failed, and the user has been told. */
  private isReported = false;
  private hasFailed = false;
  private tiles?: TileWatch;
  private rejectStyle?: (error: unknown) => void;

  constructor(
    private readonly pane: Pane,
    private readonly choice: BasemapChoice,
  ) {
    const { map } = pane;
    map.on('moveend', () => {
      const id = this.embedded ? GRATICULE : STAND_IN + GRATICULE;
      if (map.style) void map.getSource<GeoJSONSource>(id)?.setData(graticuleFor(map));
    });
    map.on('error', (event) => {
      if (isWorkerFailure(event.error)) return;
      if (this.rejectStyle) return this.rejectStyle(event.error);
      const isOurs = this.embedded || pane.layers.owns((event as { sourceId?: string }).sourceId);
      if (isOurs) pane.editor.notices.fail('setup', event.error);
      else this.tiles?.fail(event.error);
    });
  }

  /** Loads what is chosen if it is another basemap, or if it failed and has been chosen again. */
  sync(): void {
    const { wanted: style, revision } = this.choice;
    const isRetry = this.isReported && revision !== this.revision;
    this.revision = revision;
    if (style === this.wanted && !isRetry) return;
    // Falling back from one that failed must not take away the notice that says why.
    if (!this.hasFailed) this.pane.editor.notices.clear('basemap');
    this.wanted = style;
    this.hasFailed = false;
    let timer: ReturnType<typeof setTimeout>;
    const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, MAX_READY_WAIT_MS)));
    this.settled = Promise.race([this.load(style), timeUp]).finally(() => clearTimeout(timer));
  }

  close(): void {
    this.wanted = null;
    this.tiles?.stop();
  }

  private async load(style?: Wanted): Promise<void> {
    try {
      if (style) {
        await watching.load();
        return await this.apply(style, await styleOf(style));
      }
    } catch (error) {
      if (this.wanted !== style) return;
      this.hasFailed = true;
      // Which of several layers to show is a question, and the map asks it.
      if ((error as BasemapError).code === 'basemap-which-layer') this.isReported = true;
      else
        this.report('basemap-failed', error instanceof CodedError ? error : watching.current!.explain(error));
      this.choice.fallBack(error);
    }
    await this.loadEmbedded(style);
  }

  private async loadEmbedded(requested?: Wanted): Promise<void> {
    const { map, editor } = this.pane;
    const retry = (): void => {
      if (this.wanted === requested) this.settled = this.loadEmbedded(requested);
    };
    const style = await embeddedStyle(map).catch((error: unknown) => {
      editor.notices.failInBackground('basemap', error, retry);
      return BLANK_STYLE;
    });
    await this.apply(requested, style, true);
  }

  private async apply(
    requested: Wanted | undefined,
    style: StyleSpecification,
    embedded = false,
  ): Promise<void> {
    const { map, camera } = this.pane;
    if (this.wanted !== requested) return;
    const wasFitted = !camera.taken;
    this.embedded = embedded;
    this.pane.ground.source = embedded ? undefined : sourceOf(requested!);
    if (!embedded) this.isReported = false;
    this.tiles?.stop();
    this.tiles = embedded ? undefined : this.watch(requested!, style);
    await new Promise((resolve, reject) => {
      this.rejectStyle = reject;
      map.once('style.load', () => resolve((this.rejectStyle = undefined)));
      map.setStyle(style, { diff: false });
    }).finally(() => (this.rejectStyle = undefined));
    // A style may bring a view of its own.
    if (wasFitted && camera.taken && this.wanted === requested) this.pane.fit();
  }

  private watch(wanted: Wanted, { sources = {} }: StyleSpecification): TileWatch {
    const { map, ground, editor } = this.pane;
    const served = Object.keys(sources).filter((id) => ['raster', 'vector'].includes(sources[id].type));
    const tiles: TileWatch = new watching.current!.TileWatch(map, served, {
      onGap: (error) => this.isReported || this.report('basemap-incomplete', error),
      onBlank: (error) => {
        if (wanted === this.choice.wanted && this.choice.replaceBlankAerial()) return;
        // A page's own style may show enough without its tiles.
        const isAll = served.length === Object.keys(sources).length;
        this.report(isAll ? 'basemap-failed' : 'basemap-incomplete', error);
        if (!isAll) return;
        ground.source = undefined;
        // The notice is there already, so outlines that do not load need none.
        embeddedStyle(map).then(
          (style) => ground.source ?? (this.tiles === tiles && this.standIn(style)),
          () => undefined,
        );
      },
      onRecovery: () => {
        this.standIn(BLANK_STYLE);
        this.isReported = false;
        ground.source = sourceOf(wanted);
        editor.notices.clear('basemap');
      },
    });
    return tiles;
  }

  /** Lays a style beneath the basemap, in place of the last. The basemap stays, since it may have tiles elsewhere. */
  private standIn({ sources, layers }: StyleSpecification): void {
    const { map } = this.pane;
    if (!map.style) return;
    const isStandIn = (id: string): boolean => id.startsWith(STAND_IN);
    for (const id of map.getLayersOrder().filter(isStandIn)) map.removeLayer(id).removeSource(id);
    const above = map.getLayersOrder().find((id) => map.getLayer(id)!.type !== 'background');
    for (const layer of layers) {
      const id = STAND_IN + layer.id;
      map.addSource(id, sources[layer.id]).addLayer({ ...layer, id, source: id } as typeof layer, above);
    }
  }

  private report(code: 'basemap-failed' | 'basemap-incomplete', error: unknown): void {
    this.isReported = true;
    const { notices, i18n } = this.pane.editor;
    const { current } = this.choice;
    const retry = (): void => this.choice.choose(current);
    if (isLoadFailure(error)) return notices.failWithRetry('basemap', error, retry);
    const reason = String(i18n.t(error as Error))
      .slice(0, MAX_REASON_LENGTH)
      .replace(/\.$/, '');
    const actions = LASTING_FAULTS.includes((error as BasemapError).code)
      ? []
      : [{ label: 'action.retry' as const, run: retry }];
    notices.fault('basemap', code, { reason }, actions);
  }
}
