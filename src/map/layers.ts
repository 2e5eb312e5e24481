import type {
  ExpressionSpecification,
  GeoJSONSource,
  LayerSpecification,
  Map as MapLibreMap,
  Subscription,
} from 'maplibre-gl';
import { cached } from '../cached.js';
import { closedOverPole } from '../geodesy/mercator.js';
import { isSameData } from '../project/plain-data.js';
import type { PictureLayer } from './overlay/picture-layer.js';
import { TerrainDrape } from './overlay/terrain-drape.js';
import type { Stroke } from './scene/looks.js';

const SOURCES = ['static', 'dynamic'] as const;
type SourceName = (typeof SOURCES)[number];

/** MapLibre 5.0 calls a polygon that a tile cuts in two a MultiPolygon. */
const IS_AREA: ExpressionSpecification = ['in', ['geometry-type'], ['literal', ['Polygon', 'MultiPolygon']]];

const featuresOf = cached((stroke: Stroke): GeoJSON.Feature[] => {
  const { paths, color, lineColor = color, width, dashed = false, fill = 0, halo = 0.75 } = stroke;
  const lines = paths.filter((path) => path.length > 1);
  const feature = (geometry: GeoJSON.Geometry, paint: string): GeoJSON.Feature => ({
    type: 'Feature',
    geometry,
    properties: { color: paint, width, dashed, fill, halo },
  });
  return [
    ...(fill && lines[0]?.length > 3
      ? [
          feature(
            {
              type: 'Polygon',
              coordinates: lines.filter((line) => line.length > 3).map(closedOverPole),
            },
            color,
          ),
        ]
      : []),
    ...(lines.length ? [feature({ type: 'MultiLineString', coordinates: lines }, lineColor)] : []),
  ];
});

function strokeLayers(source: string): LayerSpecification[] {
  const line = (name: string, dashed: boolean | undefined, paint: object): LayerSpecification => ({
    id: `${source}-${name}`,
    type: 'line',
    source,
    filter: ['all', ['!', IS_AREA], dashed === undefined || ['==', ['get', 'dashed'], dashed]],
    layout: { 'line-join': 'round', 'line-cap': dashed ? 'butt' : 'round' },
    paint: { 'line-color': ['get', 'color'], 'line-width': ['get', 'width'], ...paint },
  });
  return [
    {
      id: `${source}-fill`,
      type: 'fill',
      source,
      filter: IS_AREA,
      paint: { 'fill-color': ['get', 'color'], 'fill-opacity': ['get', 'fill'], 'fill-antialias': false },
    },
    // A pale edge keeps a line visible on any photo.
    line('edge', undefined, {
      'line-color': '#fff',
      'line-opacity': ['get', 'halo'],
      'line-width': ['+', ['get', 'width'], 2],
    }),
    line('solid', false, {}),
    line('dashed', true, { 'line-dasharray': [3, 2] }),
  ];
}

/** A pane's layers in a map's style. They come back after a new style or a lost WebGL context. */
export class Layers {
  private readonly strokes: Record<SourceName, readonly Stroke[]> = { static: [], dynamic: [] };
  private all: (PictureLayer | LayerSpecification)[];
  private drape: TerrainDrape;
  private readonly subscriptions: Subscription[];

  constructor(
    private readonly map: MapLibreMap,
    private readonly prefix: string,
    private pictures: PictureLayer[],
    private readonly resolveColor: (color: string) => string,
    private readonly beforeId?: string,
  ) {
    this.all = this.layersWith(pictures);
    this.drape = new TerrainDrape(map, pictures);
    this.subscriptions = [
      map.on('styledata', this.attach),
      map.on('style.load', this.attach),
      map.on('render', () => this.drape.followTerrain()),
      // Older releases keep the layers through a lost context, with all that they held on the GPU gone.
      map.on('webglcontextrestored', () => {
        this.detach();
        this.attach();
      }),
    ];
    this.attach();
  }

  /** The lines are on screen as they were last set. */
  get drawn(): boolean {
    return this.attached && SOURCES.every((name) => this.map.isSourceLoaded(this.sourceId(name)));
  }

  owns(sourceId?: string): boolean {
    return !!sourceId?.startsWith(this.prefix);
  }

  setPictures(pictures: PictureLayer[]): void {
    if (pictures === this.pictures) return;
    this.detach();
    this.pictures = pictures;
    this.all = this.layersWith(pictures);
    this.drape = new TerrainDrape(this.map, pictures);
    this.attach();
  }

  setStrokes(name: SourceName, strokes: readonly Stroke[]): void {
    const before = this.strokes[name];
    const isSame = (stroke: Stroke, i: number): boolean =>
      stroke === before[i] || (name === 'dynamic' && isSameData(featuresOf(stroke), featuresOf(before[i])));
    if (strokes.length === before.length && strokes.every(isSame)) return;
    this.strokes[name] = strokes;
    this.send(name);
  }

  /** Call when the colours that the strokes name have changed. */
  recolor(): void {
    for (const name of SOURCES) this.send(name);
  }

  remove(): void {
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    this.detach();
  }

  private get attached(): boolean {
    const { map, drape } = this;
    return (
      !!map.style &&
      this.all.every(
        ({ id, type }) => map.getLayer(id)?.type === (type === 'custom' ? drape.layerType : type),
      )
    );
  }

  private layersWith(pictures: PictureLayer[]): Layers['all'] {
    return [...pictures, ...SOURCES.flatMap((name) => strokeLayers(this.sourceId(name)))];
  }

  private sourceId(name: SourceName): string {
    return `${this.prefix}-${name}`;
  }

  private send(name: SourceName): void {
    if (this.map.style) void this.map.getSource<GeoJSONSource>(this.sourceId(name))?.setData(this.data(name));
  }

  private data(name: SourceName): GeoJSON.FeatureCollection {
    const colors: Record<string, string> = {};
    const features = this.strokes[name].flatMap(featuresOf).map((feature) => {
      const { color } = feature.properties as { color: string };
      const properties = { ...feature.properties, color: (colors[color] ??= this.resolveColor(color)) };
      return { ...feature, properties };
    });
    return { type: 'FeatureCollection', features };
  }

  private readonly attach = (): void => {
    const { map, beforeId } = this;
    // `isStyleLoaded` would also wait for every tile; a style can be serialised as soon as it takes layers.
    if (!map.style || this.attached || !map.getStyle()) return;
    // A style diff or a restored context keeps some of them, in an order of its own.
    this.detach();
    for (const name of SOURCES) {
      map.addSource(this.sourceId(name), {
        type: 'geojson',
        data: this.data(name),
        maxzoom: 22,
        tolerance: 0.1,
      });
    }
    for (const layer of this.all)
      map.addLayer(layer, beforeId && map.getLayer(beforeId) ? beforeId : undefined);
  };

  private detach(): void {
    const { map } = this;
    this.drape.release();
    if (!map.style) return;
    for (const { id } of this.all) if (map.getLayer(id)) map.removeLayer(id);
    for (const id of SOURCES.map((name) => this.sourceId(name))) if (map.getSource(id)) map.removeSource(id);
  }
}
