import type { Editor } from '../editor/editor.js';
import { otherPlacedSheets } from '../editor/underlays.js';
import { unwrap } from '../geodesy/ellipsoid.js';
import type { LngLat } from '../geodesy/types.js';
import { clamp } from '../geometry/numbers.js';
import { footprintOf } from '../project/footprint.js';
import { boundsOf, type Box } from '../geometry/box.js';
import type { Projector } from './scene/projector.js';
import type { Screen } from './screen.js';

const PADDING = 28;
/** In CSS pixels: what the search box covers at the top of the element's map, with room for a pin's head. */
export const SEARCH_ROOM = 48;
/** A lone pin is shown at street level. */
const POINT_ZOOM = 16;
/** From this zoom on, a map shows a neighbourhood or less. */
const MIN_SITE_ZOOM = 14;
/** In CSS pixels: work that is smaller than this on the screen counts as out of sight. */
const MIN_VISIBLE_SIZE = 24;

/**
 * What a pane has to show: the picture if it is there, else the pins and what is drawn on the map. A picture that has
 * none of these most likely belongs near the last one that was placed.
 */
export function extentOf(editor: Editor, { placement, pane }: Projector): LngLat[] {
  const { sheet } = editor;
  const footprint = placement ? footprintOf(sheet, placement) : [];
  if (footprint.length || pane === 'image') return footprint;
  const own = [
    ...[...sheet.pins, ...(sheet.places ?? [])].map(({ lngLat }) => lngLat),
    ...(sheet.takenAt ? [sheet.takenAt] : []),
    ...sheet.measurements.flatMap(({ space, points }) => (space === 'world' ? points : [])),
  ];
  const neighbour = own.length || !sheet.image ? undefined : otherPlacedSheets(editor).at(-1);
  return neighbour ? footprintOf(neighbour) : own;
}

/** Keeps the work in view, without taking the camera from a user or a page that has moved it. */
export class MapCamera {
  /** The pose in which this class last left the camera. */
  private own?: string;

  /**
   * @param borrowed The map is the page's, so its camera is never ours.
   * @param covered CSS pixels at the top that the work is kept out of.
   */
  constructor(
    private readonly screen: Screen,
    readonly borrowed: boolean,
    private readonly covered = 0,
  ) {
    this.own = this.pose;
  }

  get taken(): boolean {
    return this.borrowed || this.pose !== this.own;
  }

  get showsSite(): boolean {
    return this.screen.map.getZoom() >= MIN_SITE_ZOOM;
  }

  private get pose(): string {
    const { map } = this.screen;
    return [...map.getCenter().toArray(), map.getZoom(), map.getBearing(), map.getPitch()]
      .map((part) => part.toFixed(9))
      .join();
  }

  fit(extent: readonly LngLat[]): void {
    if (!extent.length) return;
    let [[last]] = extent;
    const [west, south, east, north] = boundsOf(
      extent.map(([lng, lat]) => [(last = unwrap(lng, last)), clamp(lat, -85, 85)]),
    );
    const isPoint = west === east && south === north;
    this.fitBounds([west, south, east, north], isPoint ? POINT_ZOOM : this.screen.map.getMaxZoom());
  }

  fitBounds(bounds: Box, maxZoom: number): void {
    const { map, size } = this.screen;
    const padding = Math.min(PADDING, ...size.map((side) => side / 14));
    map.fitBounds(bounds, {
      padding: {
        top: padding + Math.min(this.covered, size[1] / 5),
        right: padding,
        bottom: padding,
        left: padding,
      },
      maxZoom,
      bearing: map.getBearing(),
      animate: false,
    });
    this.own = this.pose;
  }

  /** Call when the work has moved. A camera that someone else has set moves only if the work is out of sight. */
  follow(extent: readonly LngLat[]): void {
    if (!extent.length) return;
    const [width, height] = this.screen.size;
    const [left, top, right, bottom] = boundsOf(extent.map((position) => this.screen.project(position)));
    const [across, down] = [right - left, bottom - top];
    const lost =
      right < 0 ||
      bottom < 0 ||
      left > width ||
      top > height ||
      (extent.length > 1 && Math.max(across, down) < MIN_VISIBLE_SIZE);
    const snug =
      left >= 0 &&
      top >= 0 &&
      right <= width &&
      bottom <= height &&
      Math.max(across / width, down / height) > 0.6;
    if (this.taken ? lost : !snug) this.fit(extent);
  }

  /** Brings something that the user asked for into view. */
  reveal(extent: readonly LngLat[]): void {
    const [left, top, right, bottom] = boundsOf(extent.map((position) => this.screen.project(position)));
    const isTooSmall = extent.length > 1 && Math.max(right - left, bottom - top) < MIN_VISIBLE_SIZE;
    if (!isTooSmall && extent.every((position) => this.screen.visible(position, 0))) return;
    if (extent.length === 1) this.screen.map.jumpTo({ center: extent[0] });
    else this.fit(extent);
    this.letGo();
  }

  /** From now on the camera moves only when the work would be out of sight. */
  letGo(): void {
    this.own = undefined;
  }
}
