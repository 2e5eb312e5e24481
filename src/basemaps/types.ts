import type { LngLat } from '../geodesy/types.js';
import type { TileId } from './tile-url.js';

export type Bounds = [west: number, south: number, east: number, north: number];

export interface FoundPlace {
  name: string;
  /** What tells it from other places of that name, such as its town and country. */
  detail?: string;
  lngLat: LngLat;
  bounds?: Bounds;
}

export interface SearchOptions {
  signal: AbortSignal;
  /** Places near this one are preferred. */
  near?: LngLat;
}

export type Geocoder = (query: string, options: SearchOptions) => Promise<FoundPlace[]>;

export interface BasemapEntry {
  name: string;
  /** An XYZ template, or the URL of a WMS, a WMTS, an ArcGIS service, a TileJSON or a MapLibre style. */
  url: string;
  /** Plain text. */
  attribution?: string;
  bounds?: Bounds;
  minzoom?: number;
  maxzoom?: number;
  /** The map's own position error in metres, as a 68 % radius. */
  accuracy?: number;
}

/** A feature that the map has drawn. */
export interface RenderedFeature {
  geometry: GeoJSON.Geometry;
  sourceLayer?: string;
  /** The id of the style's layer. */
  layerId?: string;
  /** The type of the style's layer, such as `fill` or `line`. */
  layerType: string;
  /** The tile that the geometry was cut to, where known. */
  tile?: { x: number; y: number; z: number };
  properties?: Record<string, unknown> | null;
}

export interface SnapPoint {
  lngLat: LngLat;
  kind: 'building' | 'junction';
}

/** Picture tiles that a map shows. */
export interface TileSet {
  /** Pixels along a tile. */
  tileSize: number;
  minzoom: number;
  maxzoom: number;
  bounds?: Bounds;
  fetch(tile: TileId, signal: AbortSignal): Promise<Response>;
}
