import type { Map as MapLibreMap } from 'maplibre-gl';
import { DEGREE, EQUATORIAL_RADIUS, unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import { distance, type Point } from '../geometry/point.js';
import { refinePosition } from './refine-position.js';
import type { Focus } from './scene/projector.js';
import { clamp } from '../geometry/numbers.js';

/** Between a map's positions and CSS pixels from its top-left corner. */
export class Screen {
  constructor(readonly map: MapLibreMap) {}

  /** From the canvas's style, which unlike its layout costs nothing to read. */
  get size(): Point {
    const { width, height } = this.map.getCanvas().style;
    return [parseFloat(width), parseFloat(height)];
  }

  get focus(): Focus {
    const { lng, lat } = this.map.getCenter();
    const around = 2 * Math.PI * EQUATORIAL_RADIUS * Math.cos(lat * DEGREE);
    return { center: [lng, lat], metersPerPixel: around / (512 * 2 ** this.map.getZoom()) };
  }

  /** On the copy of the world that is nearest to the middle of the view. */
  project([lng, lat]: LngLat): Point {
    const { x, y } = this.map.project([unwrap(lng, this.map.getCenter().lng), clamp(lat, -90, 90)]);
    return [x, y];
  }

  unproject(point: Point): LngLat {
    const { lng, lat } = this.map.unproject(point);
    if (!this.map.terrain) return [lng, lat];
    // Older releases read terrain back from the GPU: in whole pixels, and at times as it was before a tile came.
    const degreesPerPixel = 360 / (512 * 2 ** this.map.getZoom());
    return refinePosition([lng, lat], point, (position) => this.project(position), degreesPerPixel);
  }

  /** How far one CSS pixel reaches in another space: the root mean square of across and down. */
  stepAt(at: LngLat, convert: (position: LngLat) => Point | undefined, metric = distance): number {
    const [x, y] = this.project(at);
    const spots: Point[] = [
      [x, y],
      [x + 1, y],
      [x, y + 1],
    ];
    const [here, right, below] = spots.map((point) => convert(this.unproject(point)));
    return here && right && below ? Math.hypot(metric(here, right), metric(here, below)) / Math.SQRT2 : 0;
  }

  contains([x, y]: Point, border = 0): boolean {
    const [width, height] = this.size;
    return x >= -border && y >= -border && x <= width + border && y <= height + border;
  }

  /** False in the sky of a pitched map and in the space around a globe. */
  isGround(point: Point): boolean {
    return distance(this.project(this.unproject(point)), point) < 2;
  }

  /** Where a position is seen. What lies behind the camera or the globe projects into the view too, but is not. */
  visible(position: LngLat, border: number): Point | undefined {
    const point = this.project(position);
    if (!this.contains(point, border)) return undefined;
    if (!this.map.getPitch() && this.map.getZoom() > 12) return point;
    const [lng, lat] = this.unproject(point);
    const slack = 360 / 2 ** this.map.getZoom() / 8;
    return Math.abs(unwrap(lng - position[0])) < slack && Math.abs(lat - position[1]) < slack
      ? point
      : undefined;
  }

  fromClient({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const { left, top, scale } = this.frame();
    return [(clientX - left) / scale, (clientY - top) / scale];
  }

  toClient([x, y]: Point): Point {
    const { left, top, scale } = this.frame();
    return [left + x * scale, top + y * scale];
  }

  /** A page may have scaled the map with a CSS transform. */
  private frame(): { left: number; top: number; scale: number } {
    const { left, top, width } = this.map.getCanvas().getBoundingClientRect();
    return { left, top, scale: width / this.size[0] || 1 };
  }
}
