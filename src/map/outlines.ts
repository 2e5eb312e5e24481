import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'text:world-atlas/countries-110m.json';
import { unwrap } from '../geodesy/ellipsoid.js';
import { closedOverPole } from '../geodesy/mercator.js';
import type { LngLat } from '../geodesy/types.js';

/** The atlas jumps from 180 to -180 inside a ring, which would draw as a band around the world. */
function unwrapped(line: GeoJSON.Position[]): LngLat[] {
  let previous = line[0][0];
  return line.map(([lng, lat]) => [(previous = unwrap(lng, previous)), lat]);
}

/** Land and borders from Natural Earth, at 1:110 million. */
export function worldOutlines(): { land: GeoJSON.MultiPolygon; borders: GeoJSON.MultiLineString } {
  const topology = JSON.parse(atlas) as Topology<Record<'land' | 'countries', GeometryCollection>>;
  const land = feature(topology, topology.objects.land).features[0].geometry as GeoJSON.MultiPolygon;
  const borders = mesh(topology, topology.objects.countries, (one, other) => one !== other);
  return {
    land: {
      type: 'MultiPolygon',
      coordinates: land.coordinates.map((rings) => rings.map(unwrapped).map(closedOverPole)),
    },
    borders: { type: 'MultiLineString', coordinates: borders.coordinates.map(unwrapped) },
  };
}
