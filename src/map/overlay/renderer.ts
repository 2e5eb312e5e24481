import type { CustomRenderMethodInput, CustomTerrainRenderInput } from 'maplibre-gl';
import { HORIZON } from '../../calibration/tuning.js';
import type { Pixel } from '../../calibration/types.js';
import { rectangle } from '../../geometry/box.js';
import { middleOf } from '../../geometry/point.js';
import { clipPolygon } from '../../geometry/polygon.js';
import type { Picture } from '../../image/picture.js';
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

/** What a picture layer holds on the GPU, and how it draws with that. */
export class Renderer {
  private painter?: Painter;
  private textures?: Textures;

  /** @param onTile Is called when a tile has arrived or failed. */
  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly onTile: (error: unknown, picture: Picture) => void,
  ) {}

  /** The last frame had every tile that it needed. */
  get isComplete(): boolean {
    return !!this.textures?.complete;
  }

  /** Frees the textures unless they serve this. */
  keepOnly(shown?: Shown): void {
    if (shown?.picture === this.textures?.picture && shown?.clip === this.textures?.clip) return;
    this.textures?.close();
    this.textures = undefined;
  }

  startFrame({ picture, clip }: Shown): void {
    this.textures ??= new Textures(this.gl, picture, clip, (error) => this.onTile(error, picture));
    this.textures.startFrame();
    // The coarsest tile stands in for all the others while they load.
    this.textures.get(Tile.root(picture));
  }

  drawOnScreen(shown: Shown, input: CustomRenderMethodInput, centerLongitude: number): void {
    this.draw(shown, screenView(this.gl, input, longitudeOf(shown), centerLongitude));
  }

  drawOnTerrain(shown: Shown, input: CustomTerrainRenderInput): void {
    this.draw(shown, terrainView(input, longitudeOf(shown)));
  }

  close(): void {
    this.keepOnly();
    this.painter?.close();
  }

  private draw({ picture, placement, opacity, clearsPaper }: Shown, view: View): void {
    if (!opacity || !this.textures) return;
    (this.painter ??= new Painter(this.gl)).start(opacity, clearsPaper);
    for (const { tile, vertices } of meshOf(Tile.root(picture), placement, view)) {
      const texture = this.textures.get(tile);
      if (texture) this.painter.draw(vertices, texture);
    }
  }
}
