import type { Map as MapLibreMap, MapSourceDataEvent } from 'maplibre-gl';
import { BasemapError } from '../basemaps/errors.js';
import { plainFailure } from '../basemaps/failure.js';
import { basemapMessage } from '../messages/en/basemaps.js';

/** Between two looks at the tiles that were asked for. */
const POLL_MS = 400;
/** A server that has sent no tile after this long has failed. */
const TIMEOUT_MS = 15_000;

export const explain = (error: unknown): Error => plainFailure(error, document.baseURI);

interface Listener {
  /** No tile of the basemap has ever come. */
  onBlank(error: Error): void;
  /** A part has failed, while others show. */
  onGap(error: Error): void;
  /** A blank basemap has sent its first tile. */
  onRecovery(): void;
}

/** Tells how a basemap's tiles fare. MapLibre itself is silent on a 404, and on a server that never answers. */
export class TileWatch {
  private hasTile = false;
  private isBlank = false;
  private error?: Error;
  private timer?: ReturnType<typeof setInterval>;
  private readonly subscriptions: { unsubscribe(): void }[];

  /** @param sources The ids of the basemap's sources that are on a server. */
  constructor(
    private readonly map: MapLibreMap,
    private readonly sources: readonly string[],
    private readonly listener: Listener,
  ) {
    const isOurs = ({ sourceId, tile }: MapSourceDataEvent): boolean => !!tile && sources.includes(sourceId);
    this.subscriptions = [
      map.on('sourcedataloading', (event) => isOurs(event) && this.awaitTiles()),
      map.on('sourcedata', (event) => isOurs(event) && event.tile.state !== 'errored' && this.takeTile()),
    ];
  }

  /** Call with each of the map's errors that concerns the basemap. */
  fail(error: unknown): void {
    this.error = explain(error);
    if (this.timer === undefined && !this.isBlank) this.listener.onGap(this.error);
  }

  stop(): void {
    this.timer = void clearInterval(this.timer);
    for (const one of this.subscriptions) one.unsubscribe();
  }

  private takeTile(): void {
    if (this.hasTile) return;
    this.hasTile = true;
    this.timer = void clearInterval(this.timer);
    if (this.isBlank) this.listener.onRecovery();
    else if (this.error) this.listener.onGap(this.error);
    this.isBlank = false;
  }

  private awaitTiles(): void {
    if (this.hasTile || this.isBlank || this.timer !== undefined) return;
    const start = performance.now();
    this.timer = setInterval(() => {
      const isOver = this.sources.every((id) => !this.map.getSource(id) || this.map.isSourceLoaded(id));
      if (!isOver && performance.now() - start < TIMEOUT_MS) return;
      this.timer = void clearInterval(this.timer);
      this.isBlank = true;
      this.listener.onBlank(
        this.error ??
          (isOver
            ? new BasemapError('basemap-failed', basemapMessage('basemap.nothingHere'))
            : new BasemapError('basemap-timeout', basemapMessage('basemap.timeout'))),
      );
    }, POLL_MS);
  }
}
