import type { RenderedFeature } from '../types.js';

// The names in OpenMapTiles, Shortbread, Protomaps and Mapbox Streets, and those that a page would give its own layers.
const BUILDINGS = /building|footprint/i;
const ROADS = /transportation|street|road|highway/i;
const LABELS = /label|name|number|point|polygon/i;
/** Lines that share the layer of roads in some schemas. */
const NOT_ROADS =
  /rail|transit|tram|subway|funicular|narrow_gauge|ferry|aerialway|cable_car|runway|taxiway|pier/;
/** What MapLibre calls the only layer in the tiles of a GeoJSON source. */
const GEOJSON_LAYER = '_geojsonTileLayer';

export function roleOf(feature: RenderedFeature): 'building' | 'road' | undefined {
  const { sourceLayer, layerId = '', layerType, geometry, properties } = feature;
  const isNamed = sourceLayer && sourceLayer !== GEOJSON_LAYER;
  if (!['fill', 'fill-extrusion', 'line'].includes(layerType) || (isNamed && LABELS.test(sourceLayer)))
    return undefined;
  // A style's own id counts only where the source's name says nothing.
  const name = isNamed && (BUILDINGS.test(sourceLayer) || ROADS.test(sourceLayer)) ? sourceLayer : layerId;
  if (BUILDINGS.test(name)) return 'building';
  const kind = String(properties?.class ?? properties?.kind ?? properties?.['pmap:kind']);
  return ROADS.test(name) && geometry.type.endsWith('LineString') && !NOT_ROADS.test(kind)
    ? 'road'
    : undefined;
}

/** A road's level, such as `bridge 1`. Roads that cross meet only if they are on the same level. */
export function levelOf({ properties }: RenderedFeature): string {
  const tags = properties ?? {};
  const isSet = (value: unknown): boolean => !!value && !['no', 'false', '0'].includes(String(value));
  const structure = ['bridge', 'tunnel'].find(
    (kind) =>
      tags.brunnel === kind || tags.structure === kind || isSet(tags[kind]) || isSet(tags[`is_${kind}`]),
  );
  return `${structure ?? 'ground'} ${Number(tags.layer ?? tags.level) || 0}`;
}
