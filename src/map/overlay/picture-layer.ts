import type {
  CustomLayerInterface,
  CustomRenderMethodInput,
  CustomTerrainRenderInput,
  Map as MapLibreMap,
} from 'maplibre-gl';
import type { Picture } from '../../image/picture.js';
import { loadModule } from '../../load-module.js';
import { onDemand } from '../../on-demand.js';
import type { Renderer, Shown } from './renderer.js';

/** A map without a picture does not need this code. */
export const rendering = onDemand(() => loadModule(() => import('./renderer.js')));

/**
 * Draws a picture on the ground. MapLibre's image source would bend strong perspective, lose thin lines for
 * want of mipmaps, and go black past the texture limit.
 */
export class PictureLayer implements CustomLayerInterface {
  readonly type = 'custom';
  terrainTileRevision = 0;
  /** It was asked to draw on the screen of a map with terrain, so this MapLibre does not drape custom layers. */
  missedTerrain = false;
  private shown?: Shown;
  private map?: MapLibreMap;
  private renderer?: Renderer;
  private hasFailed = false;
  private stale = true;

  constructor(
    readonly id: string,
    private readonly onError: (error: unknown, picture: Picture) => void,
  ) {}

  /** The last frame showed the present picture in full detail. */
  get drawn(): boolean {
    return !this.shown || this.hasFailed || (!this.stale && !!this.renderer?.isComplete);
  }

  show(shown?: Shown): void {
    const keys = ['picture', 'placement', 'opacity', 'clearsPaper', 'clip'] as const;
    if (keys.every((key) => shown?.[key] === this.shown?.[key])) return;
    if (shown && shown.picture !== this.shown?.picture && !rendering.current)
      this.loadRenderer(shown.picture);
    this.renderer?.keepOnly(shown);
    this.shown = shown;
    this.repaint();
  }

  onAdd(map: MapLibreMap): void {
    // After a lost context, the old textures and buffers are gone already.
    this.renderer?.keepOnly();
    this.renderer = undefined;
    this.map = map;
    this.repaint();
  }

  onRemove(): void {
    this.renderer?.close();
    this.map = this.renderer = undefined;
    this.missedTerrain = false;
  }

  prerender(gl: WebGL2RenderingContext): void {
    if (!this.shown || !rendering.current) return;
    this.renderer ??= new rendering.current.Renderer(gl, (error, picture) => {
      if (error) this.onError(error, picture);
      this.repaint();
    });
    this.renderer.startFrame(this.shown);
    this.stale = false;
  }

  render(_gl: WebGL2RenderingContext, input: CustomRenderMethodInput): void {
    const map = this.map!;
    this.missedTerrain = !!map.getTerrain();
    if (this.shown && !this.missedTerrain)
      this.renderer?.drawOnScreen(this.shown, input, map.getCenter().lng);
  }

  renderToTerrainTile(_gl: WebGL2RenderingContext, input: CustomTerrainRenderInput): void {
    if (this.shown) this.renderer?.drawOnTerrain(this.shown, input);
  }

  private loadRenderer(picture: Picture): void {
    this.hasFailed = false;
    rendering.load().then(
      () => this.repaint(),
      (error: unknown) => {
        this.hasFailed = true;
        this.onError(error, picture);
      },
    );
  }

  private repaint(): void {
    this.stale = true;
    this.terrainTileRevision++;
    this.map?.triggerRepaint();
  }
}
