import type {
  CustomLayerInterface,
  CustomRenderMethodInput,
  CustomTerrainRenderInput,
  Map as MapLibreMap,
} from 'maplibre-gl';
import { HORIZON } from '../../calibration/tuning.js';
import type { Pixel } from '../../calibration/types.js';
import type { Picture } from '../../image/picture.js';
import { middleOf } from '../../geometry/point.js';
import { rectangle } from '../../geometry/box.js';
import { clipPolygon } from '../../geometry/polygon.js';
import type { Placement } from '../../project/placement.js';
import { meshOf } from './mesh.js';
import { Painter } from './painter.js';
import { Tile } from './pyramid.js';
import { Textures } from './textures.js';
import { screenView, terrainView, type View } from './view.js';

export interface Shown {
  picture: Picture;
  placement: Placement;
  opacity: number;
  clearsPaper?: boolean;
  clip?: readonly Pixel[];
}

/** A longitude somewhere on the picture's ground. */
function longitudeOf({ picture, placement }: Shown): number {
  const ground = clipPolygon(
    rectangle(0, 0, picture.width, picture.height),
    placement.inverseDepth,
    HORIZON.located,
  );
  return placement.toLngLat(middleOf(ground))?.[0] ?? 0;
}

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
  private painter?: Painter;
  private textures?: Textures;
  private stale = true;

  constructor(
    readonly id: string,
    private readonly onError: (error: unknown, picture: Picture) => void,
  ) {}

  /** The last frame showed the present picture in full detail. */
  get drawn(): boolean {
    return !this.shown || (!this.stale && !!this.textures?.complete);
  }

  show(shown?: Shown): void {
    const keys = ['picture', 'placement', 'opacity', 'clearsPaper', 'clip'] as const;
    if (keys.every((key) => shown?.[key] === this.shown?.[key])) return;
    if (shown?.picture !== this.textures?.picture || shown?.clip !== this.textures?.clip) this.dropTextures();
    this.shown = shown;
    this.repaint();
  }

  onAdd(map: MapLibreMap): void {
    // After a lost context, the old textures and buffers are gone already.
    this.painter = undefined;
    this.dropTextures();
    this.map = map;
    this.repaint();
  }

  onRemove(): void {
    this.dropTextures();
    this.painter?.close();
    this.map = this.painter = undefined;
    this.missedTerrain = false;
  }

  prerender(gl: WebGL2RenderingContext): void {
    if (!this.shown) return;
    const { picture, clip } = this.shown;
    this.textures ??= new Textures(gl, picture, clip, (error) => {
      if (error) this.onError(error, picture);
      this.repaint();
    });
    this.textures.startFrame();
    // The coarsest tile stands in for all the others while they load.
    this.textures.get(Tile.root(picture));
    this.stale = false;
  }

  render(gl: WebGL2RenderingContext, input: CustomRenderMethodInput): void {
    const map = this.map!;
    this.missedTerrain = !!map.getTerrain();
    if (this.shown && !this.missedTerrain)
      this.draw(gl, screenView(gl, input, longitudeOf(this.shown), map.getCenter().lng));
  }

  renderToTerrainTile(gl: WebGL2RenderingContext, input: CustomTerrainRenderInput): void {
    if (this.shown) this.draw(gl, terrainView(input, longitudeOf(this.shown)));
  }

  private draw(gl: WebGL2RenderingContext, view: View): void {
    const { picture, placement, opacity, clearsPaper } = this.shown!;
    if (!opacity || !this.textures) return;
    (this.painter ??= new Painter(gl)).start(opacity, clearsPaper);
    for (const { tile, vertices } of meshOf(Tile.root(picture), placement, view)) {
      const texture = this.textures.get(tile);
      if (texture) this.painter.draw(vertices, texture);
    }
  }

  private dropTextures(): void {
    this.textures?.close();
    this.textures = undefined;
  }

  private repaint(): void {
    this.stale = true;
    this.terrainTileRevision++;
    this.map?.triggerRepaint();
  }
}
