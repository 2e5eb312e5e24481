import type { GeoJSONSource, StyleSpecification } from 'maplibre-gl';
import type { BasemapEntry } from '../basemaps/types.js';
import type { PinSource } from '../calibration/types.js';
import { loadModule } from '../load-module.js';
import type { MapStyle } from './basemap-choice.js';
import { USUAL_MAP_ACCURACY } from './ground.js';
import { BLANK_STYLE, embeddedStyle, GRATICULE, graticuleFor } from './embedded-style.js';
import type { Pane } from './pane.js';
import { isWorkerFailure } from './readiness.js';
import { STREETS, STREETS_CREDIT } from './streets.js';

/** A slow basemap holds up `ready` no longer than this. */
const PATIENCE_MS = 3000;
const GIVE_UP_MS = 20_000;

type Wanted = MapStyle | BasemapEntry;

const isEntry = (wanted?: Wanted): wanted is BasemapEntry => typeof wanted === 'object' && 'url' in wanted;

async function styleOf(wanted: Wanted): Promise<StyleSpecification> {
  if (typeof wanted === 'string') return fetchStyle(wanted);
  if (!isEntry(wanted)) return wanted;
  return (await loadModule(() => import('../basemaps/style.js'))).styleFor(wanted, {
    signal: AbortSignal.timeout(GIVE_UP_MS),
  });
}

/** A pasted URL may hold a key, which must not get into a project that is passed on. */
function sourceOf(wanted: Wanted): PinSource {
  if (isEntry(wanted)) return { id: wanted.name, accuracy: wanted.accuracy ?? USUAL_MAP_ACCURACY };
  return { id: wanted === STREETS ? 'streets' : 'map', accuracy: USUAL_MAP_ACCURACY };
}

async function fetchStyle(url: string): Promise<StyleSpecification> {
  const response = await fetch(url, { signal: AbortSignal.timeout(GIVE_UP_MS) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const style = (await response.json()) as StyleSpecification;
  const tiles = url === STREETS && Object.values(style.sources).find(({ type }) => type === 'vector');
  if (tiles) Object.assign(tiles, { attribution: STREETS_CREDIT });
  return style;
}

/** The style under a pane. One that fails gives way to the embedded one, with a notice. */
export class Basemap {
  /** Resolves when the style is in place, or has taken too long to wait for. */
  settled: Promise<unknown> = Promise.resolve();
  private wanted?: Wanted | null = null;
  private embedded = false;
  private complained = false;
  private hasFailed = false;
  private rejectStyle?: (error: unknown) => void;

  constructor(
    private readonly pane: Pane,
    private readonly onFailure: (error: unknown) => void,
  ) {
    const { map } = pane;
    map.on('moveend', () => {
      if (this.embedded && map.style)
        void map.getSource<GeoJSONSource>(GRATICULE)?.setData(graticuleFor(map));
    });
    map.on('error', (event) => {
      if (isWorkerFailure(event.error)) return;
      if (this.rejectStyle) return this.rejectStyle(event.error);
      const isOurs = this.embedded || pane.layers.owns((event as { sourceId?: string }).sourceId);
      if (isOurs) pane.editor.notices.fail('setup', event.error);
      else if (!this.complained) this.complain('basemap-incomplete', event.error);
    });
  }

  /** Without a style, the embedded one. */
  show(style?: Wanted): void {
    if (style === this.wanted) return;
    // Falling back from one that failed must not take away the notice that says why.
    if (!this.hasFailed) this.pane.editor.notices.clear('basemap');
    this.wanted = style;
    this.hasFailed = false;
    let timer: ReturnType<typeof setTimeout>;
    const patience = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)));
    this.settled = Promise.race([this.load(style), patience]).finally(() => clearTimeout(timer));
  }

  close(): void {
    this.wanted = null;
  }

  private async load(style?: Wanted): Promise<void> {
    try {
      if (style) return await this.apply(style, await styleOf(style));
    } catch (error) {
      if (this.wanted !== style) return;
      this.hasFailed = true;
      this.complain('basemap-failed', error);
      this.onFailure(error);
    }
    await this.apply(style, await embeddedStyle(this.pane.map).catch(() => BLANK_STYLE), true);
  }

  private async apply(
    requested: Wanted | undefined,
    style: StyleSpecification,
    embedded = false,
  ): Promise<void> {
    const { map, camera } = this.pane;
    if (this.wanted !== requested) return;
    const wasOurs = !camera.taken;
    this.embedded = embedded;
    this.pane.ground.source = embedded ? undefined : sourceOf(requested!);
    if (!embedded) this.complained = false;
    await new Promise((resolve, reject) => {
      this.rejectStyle = reject;
      map.once('style.load', () => resolve((this.rejectStyle = undefined)));
      map.setStyle(style, { diff: false });
    }).finally(() => (this.rejectStyle = undefined));
    // A style may bring a view of its own.
    if (wasOurs && camera.taken && this.wanted === requested) this.pane.fit();
  }

  private complain(code: 'basemap-failed' | 'basemap-incomplete', error: unknown): void {
    this.complained = true;
    this.pane.editor.notices.fault('basemap', code, {
      reason: String((error as Error).message)
        .slice(0, 160)
        .replace(/\.$/, ''),
    });
  }
}
