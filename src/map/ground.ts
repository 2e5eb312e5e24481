import type { MapGeoJSONFeature } from 'maplibre-gl';
import type { RenderedFeature } from '../basemaps/types.js';
import type { PinSource } from '../calibration/types.js';
import type { Notices } from '../editor/notices.js';
import type { Underlay, Underlays } from '../editor/underlays.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import { distance, type Point } from '../geometry/point.js';
import { loadModule } from '../load-module.js';
import { isShown } from '../project/extent.js';
import { placeInWorld } from '../project/placement.js';
import { sourceAt } from '../project/sheet-source.js';
import { prepareView, reachOnPicture, type Target } from './input/snapping.js';
import type { Screen } from './screen.js';
import { USUAL_MAP_ACCURACY } from '../project/position.js';

/** Further out, a vector tile's buildings are merged and its roads simplified. */
const MIN_SNAP_ZOOM = 14;

function toRenderedFeature(feature: MapGeoJSONFeature): RenderedFeature {
  const { geometry, sourceLayer, layer, properties } = feature;
  // MapLibre has no public name for a feature's tile.
  const { _x: x, _y: y, _z: z } = feature as { _x?: number; _y?: number; _z?: number };
  const tile = x === undefined || y === undefined || z === undefined ? undefined : { x, y, z };
  return { geometry, sourceLayer, layerId: layer.id, layerType: layer.type, tile, properties };
}

/** The basemap and the other sheets beneath the picture, from which pins take their positions. */
export class Ground {
  /** The basemap as a source of pins. Undefined for the outlines, which are too coarse to pin to. */
  source?: PinSource = { id: 'map', accuracy: USUAL_MAP_ACCURACY };
  private snapPoints?: typeof import('../basemaps/snap-points.js');
  private loading?: Promise<void>;

  constructor(
    private readonly screen: Screen,
    private readonly underlays: () => Underlays['shown'],
    private readonly isOwnSource: (id: string) => boolean,
  ) {}

  /** Gets ready to snap in the present view. */
  prepare(notices: Notices): Promise<void> {
    for (const { sheet, drawing } of this.underlays())
      prepareView(this.screen, drawing, placeInWorld(sheet)!.toPixel);
    return (this.loading ??= this.loadSnapPoints(notices));
  }

  sourceAt(position: LngLat): PinSource | undefined {
    const found = this.underlayAt(position);
    return found ? sourceAt(found.underlay.sheet, found.pixel) : this.source;
  }

  /** A corner of the sheet that lies there, or else a building's corner or a road junction. `reach` is in CSS pixels. */
  snap(aim: Point, reach: number): Target | undefined {
    const position = this.screen.unproject(aim);
    const found = this.underlayAt(position);
    const point = found
      ? this.onUnderlay(position, reach, found.underlay, found.pixel)
      : this.onBasemap(aim, reach);
    return point && { space: 'world', point: [unwrap(point[0]), point[1]], snapped: 'corner' };
  }

  private async loadSnapPoints(notices: Notices): Promise<void> {
    try {
      this.snapPoints = await loadModule(() => import('../basemaps/snap-points.js'));
    } catch (error) {
      notices.failInBackground('setup', error, () => (this.loading = this.loadSnapPoints(notices)));
    }
  }

  private underlayAt(position: LngLat): { underlay: Underlay; pixel: Point } | undefined {
    return this.underlays()
      .flatMap((underlay) => {
        const pixel = placeInWorld(underlay.sheet)!.toPixel(position);
        return pixel && isShown(underlay.sheet, pixel) ? { underlay, pixel } : [];
      })
      .at(-1);
  }

  private onUnderlay(
    position: LngLat,
    reach: number,
    { sheet, drawing }: Underlay,
    pixel: Point,
  ): LngLat | undefined {
    const { toPixel, toLngLat } = placeInWorld(sheet)!;
    const step = this.screen.stepAt(position, toPixel);
    const { snap } = drawing.snapAt(pixel, reachOnPicture(reach, step));
    return snap && snap.kind !== 'edge' ? toLngLat(snap.point) : undefined;
  }

  private onBasemap([x, y]: Point, reach: number): LngLat | undefined {
    const { screen, snapPoints } = this;
    if (!snapPoints || screen.map.getZoom() < MIN_SNAP_ZOOM) return undefined;
    const features = screen.map
      .queryRenderedFeatures([
        [x - reach, y - reach],
        [x + reach, y + reach],
      ])
      .filter(({ source }) => !this.isOwnSource(source));
    const near = snapPoints
      .snapPointsOf(features.map(toRenderedFeature))
      .map(({ lngLat }) => ({ lngLat, pixels: distance(screen.project(lngLat), [x, y]) }));
    return near.filter(({ pixels }) => pixels <= reach).sort((a, b) => a.pixels - b.pixels)[0]?.lngLat;
  }
}
