import geojsonvt from 'geojson-vt';
import { describe, expect, test } from 'vitest';
import { snapPointsOf } from '../../src/basemaps/snap-points.js';
import { fromWorld } from '../../src/geodesy/mercator.js';

// Shapes are in steps of a tile of zoom 14, about 0.4 m here, from a point where four tiles meet.
const [Z, X, Y, EXTENT] = [14, 8580, 5737, 4096];
const lngLatOf = ([x, y]) => fromWorld([(X + x / EXTENT) / 2 ** Z, (Y + y / EXTENT) / 2 ** Z]);
const pairs = (flat) => flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]]));
const building = (...flat) => ({
  type: 'Polygon',
  coordinates: [pairs([...flat, flat[0], flat[1]]).map(lngLatOf)],
});
const road = (flat, properties) => ({
  type: 'LineString',
  coordinates: pairs(flat).map(lngLatOf),
  properties,
});

/** The shapes as MapLibre would give them, cut into the four tiles. */
function rendered(shapes, layer, { buffer = 64, tolerance = 3, hasTile = true } = {}) {
  const features = shapes.map(({ properties = {}, ...geometry }) => ({
    type: 'Feature',
    geometry,
    properties,
  }));
  const index = geojsonvt(
    { type: 'FeatureCollection', features },
    { buffer, tolerance, maxZoom: 18, extent: EXTENT },
  );
  return pairs([0, 0, -1, 0, 0, -1, -1, -1]).flatMap(([dx, dy]) =>
    (index.getTile(Z, X + dx, Y + dy)?.features ?? []).map(({ type, geometry, tags }) => ({
      geometry: {
        type: type === 3 ? 'Polygon' : 'MultiLineString',
        coordinates: geometry.map((line) =>
          line.map(([x, y]) => lngLatOf([x + dx * EXTENT, y + dy * EXTENT])),
        ),
      },
      properties: tags,
      layerType: type === 3 ? 'fill' : 'line',
      tile: hasTile ? { x: X + dx, y: Y + dy, z: Z } : undefined,
      ...layer,
    })),
  );
}

function expectPoints(features, kind, flat) {
  const found = snapPointsOf(features);
  const isAt =
    ([lng, lat]) =>
    (point) =>
      Math.hypot(point.lngLat[0] - lng, point.lngLat[1] - lat) < 1e-5;
  expect(pairs(flat).filter((point) => !found.some(isAt(lngLatOf(point))))).toEqual([]);
  expect(found.map((point) => point.kind)).toEqual(pairs(flat).map(() => kind));
}

const BUILDINGS = { sourceLayer: 'building' };
const ROADS = { sourceLayer: 'transportation' };
const TILTED = [-200, -150, 180, -230, 240, 160, -140, 240];

describe.each([0, 8, 64, 1024])('with a buffer of %i', (buffer) => {
  test.each([[TILTED], [[-2000, -90, 90, -90, 90, 2000, -2000, 2000]]])(
    'a cut building has its own corners',
    (corners) => expectPoints(rendered([building(...corners)], BUILDINGS, { buffer }), 'building', corners),
  );

  test('cuts are known without the tile', () =>
    expectPoints(rendered([building(...TILTED)], BUILDINGS, { buffer, hasTile: false }), 'building', TILTED));

  test.each([true, false])('a cut road and a bend are no junctions', (hasTile) => {
    const roads = [
      road([-1500, -700, 20, 30, 300, 1500]),
      road([-900, 400, -400, 900]),
      road([-400, 900, 40, 900]),
    ];
    expectPoints(rendered(roads, ROADS, { buffer, hasTile }), 'junction', []);
  });

  test('a junction beside the edge is found once', () => {
    const roads = [road([-900, 300, 5, 300, 900, 300]), road([5, 300, -200, 900])];
    expectPoints(rendered(roads, ROADS, { buffer }), 'junction', [5, 300]);
  });
});

test('points along a straight wall are no corners', () => {
  const shape = building(100, 100, 102, 100, 150, 101, 200, 100, 200, 160, 100, 160);
  expectPoints(
    rendered([shape], BUILDINGS, { tolerance: 0 }),
    'building',
    [100, 100, 200, 100, 200, 160, 100, 160],
  );
});

test.each([
  [100, 12],
  [40, 19],
  [30, 100],
  [60, 360],
])('a round wall of radius %i with %i sides has no corners', (radius, sides) => {
  const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
  const shape = building(
    ...angles.flatMap((angle) => [20 + radius * Math.cos(angle), 300 + radius * Math.sin(angle)]),
  );
  expectPoints(rendered([shape], BUILDINGS, { tolerance: 0 }), 'building', []);
});

test('finds junctions whose shared vertex was simplified away', () => {
  const roads = [
    road([100, 500, 400, 502, 700, 500, 1000, 500]),
    road([400, 502, 400, 900]),
    road([700, 100, 700, 500, 700, 900]),
  ];
  const features = rendered(roads, ROADS);
  expect(features.map(({ geometry }) => geometry.coordinates[0].length)).toEqual([2, 2, 2]);
  expectPoints([...features, ...features], 'junction', [400, 502, 700, 500]);
});

test.each([
  { brunnel: 'bridge' },
  { bridge: true },
  { is_tunnel: true },
  { structure: 'bridge' },
  { layer: 1 },
])('a road with %o passes another, and joins one where it ends', (tags) => {
  const roads = [
    road([100, 500, 900, 500]),
    road([500, 200, 500, 500], tags),
    road([500, 500, 500, 800], tags),
  ];
  expectPoints(rendered([...roads, road([100, 800, 900, 800])], ROADS), 'junction', [500, 800]);
});

test('knows layers by their source layer or id', () => {
  const cross = (tags) => [road([100, 500, 900, 500]), road([500, 100, 500, 900], tags)];
  const count = (shapes, layer) => snapPointsOf(rendered(shapes, layer)).length;
  for (const sourceLayer of ['transportation', 'streets', 'roads', 'road'])
    expect(count(cross(), { sourceLayer })).toBe(1);
  expect(count(cross(), { layerId: 'site-roads' })).toBe(1);
  expect(count(cross({ class: 'rail' }), ROADS)).toBe(0);
  expect(count(cross(), { sourceLayer: 'waterway', layerId: 'river' })).toBe(0);
  expect(count(cross(), { sourceLayer: 'transportation_name' })).toBe(0);
  expect(count([building(...TILTED)], { sourceLayer: '_geojsonTileLayer', layerId: 'Buildings' })).toBe(4);
  expect(count([building(...TILTED)], { sourceLayer: 'buildings', layerType: 'fill-extrusion' })).toBe(4);
  expect(count([building(...TILTED)], { sourceLayer: 'landuse' })).toBe(0);
});

test('keeps the corners of an upright building that was never tiled', () => {
  const geometry = {
    type: 'Polygon',
    coordinates: [pairs([8.5, 47.3, 8.501, 47.3, 8.501, 47.301, 8.5, 47.301, 8.5, 47.3])],
  };
  expect(snapPointsOf([{ geometry, layerId: 'buildings', layerType: 'fill' }])).toHaveLength(4);
});
