import type { CustomTerrainRenderInput, LayerSpecification, Map as MapLibreMap } from 'maplibre-gl';
import type { PictureLayer } from './picture-layer.js';

type TileId = CustomTerrainRenderInput['tileID'];

// MapLibre's internals. Only releases without `renderToTerrainTile` get here, and those no longer change.
interface MapPainter {
  context: { gl: WebGL2RenderingContext; setDirty(): void };
  render(...parts: unknown[]): void;
  renderLayer(
    painter: unknown,
    tiles: unknown,
    layer: { id: string },
    tileIds?: TileId[],
    options?: unknown,
  ): void;
}
interface TerrainTiles {
  freeRtt?(): void;
  releaseAllRTT?(): void;
}
interface Internals {
  painter: MapPainter;
  terrain?: { sourceCache?: TerrainTiles; tileManager?: TerrainTiles } | null;
}

/** Calls `listener` before each call of one of the painter's methods, until `signal` aborts. */
function before<Name extends 'render' | 'renderLayer'>(
  painter: MapPainter,
  name: Name,
  listener: (...parts: Parameters<MapPainter[Name]>) => void,
  signal: AbortSignal,
): void {
  const original = painter[name];
  const wrapper = (...parts: Parameters<MapPainter[Name]>): void => {
    if (!signal.aborted) listener(...parts);
    Reflect.apply(original, painter, parts);
  };
  Object.assign(painter, { [name]: wrapper });
  signal.addEventListener('abort', () => {
    // A second control may have wrapped this wrapper, which then stays and does nothing.
    if (painter[name] === wrapper) painter[name] = original;
  });
}

const standInFor = ({ id }: PictureLayer): LayerSpecification => ({
  id,
  type: 'background',
  paint: { 'background-opacity': 0 },
});

/**
 * Lays pictures on terrain where MapLibre does not drape custom layers. It drapes a background in every release,
 * so a clear one takes each picture's place, and the picture is drawn into the terrain's tile along with it.
 * A raster source would need a protocol, and a control has no access to the page's MapLibre to register one.
 */
export class TerrainDrape {
  private draping?: AbortController;
  /** The state of the pictures when they were last drawn into the terrain's tiles. */
  private revisions = '';

  constructor(
    private readonly map: MapLibreMap,
    private readonly pictures: readonly PictureLayer[],
  ) {}

  /** The type of the layer that has a picture's id in the style. */
  get layerType(): 'background' | 'custom' {
    return this.draping ? 'background' : 'custom';
  }

  /** For the map's `render` event, since the layers cannot change within a frame. */
  readonly followTerrain = (): void => {
    if (this.draping && !this.map.getTerrain()) {
      this.release();
      for (const picture of this.pictures) this.replaceLayer(picture);
    } else if (!this.draping && this.map.getTerrain() && this.pictures.some((one) => one.missedTerrain)) {
      this.start();
    }
  };

  /** Lets go of the painter and the pictures. The stand-ins are the caller's to remove. */
  release(): void {
    if (!this.draping) return;
    this.draping.abort();
    this.draping = undefined;
    for (const picture of this.pictures) picture.onRemove();
  }

  private get internals(): Internals {
    return this.map as unknown as Internals;
  }

  private start(): void {
    const { signal } = (this.draping = new AbortController());
    for (const picture of this.pictures) {
      this.replaceLayer(standInFor(picture));
      picture.onAdd(this.map);
    }
    const { painter } = this.internals;
    before(painter, 'render', () => this.startFrame(), signal);
    before(
      painter,
      'renderLayer',
      (_painter, _tiles, { id }, tileIds) => this.draw(id, tileIds?.[0]),
      signal,
    );
  }

  private replaceLayer(layer: PictureLayer | LayerSpecification): void {
    const order = this.map.getLayersOrder();
    if (!order.includes(layer.id)) return;
    const above = order[order.indexOf(layer.id) + 1];
    this.map.removeLayer(layer.id).addLayer(layer, above);
  }

  private startFrame(): void {
    const { painter, terrain } = this.internals;
    const revisions = this.pictures.map((picture) => picture.terrainTileRevision).join();
    if (revisions !== this.revisions) {
      const tiles = terrain?.tileManager ?? terrain?.sourceCache;
      (tiles?.releaseAllRTT ?? tiles?.freeRtt)?.call(tiles);
      this.revisions = revisions;
    }
    for (const picture of this.pictures) picture.prerender(painter.context.gl);
    painter.context.setDirty();
  }

  /** Only for a terrain's tile is a background given a tile's id. */
  private draw(layerId: string, tileID?: TileId): void {
    const picture = this.pictures.find(({ id }) => id === layerId);
    if (!picture || !tileID) return;
    const { context } = this.internals.painter;
    const { gl } = context;
    const [, , width, height] = gl.getParameter(gl.VIEWPORT) as Int32Array;
    // The state that MapLibre gives a custom layer.
    gl.disable(gl.STENCIL_TEST);
    gl.colorMask(true, true, true, true);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    picture.renderToTerrainTile(gl, { tileID, width, height });
    context.setDirty();
  }
}
