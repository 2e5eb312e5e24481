// A MapLibre style of the invented town around the park. It needs no network.
import { RADIANS, corners, distance, outside, range, round, spline } from './lib/geometry.mjs';
import { random } from './lib/random.mjs';
import * as park from './park.mjs';

const [WEST, NORTH, EAST, SOUTH] = park.streets;
const COLUMNS = [
  -1500,
  -1290,
  -1110,
  -930,
  -780,
  -630,
  -470,
  -330,
  WEST,
  ...park.sideStreets.x,
  EAST,
  320,
  470,
  610,
  780,
  940,
  1120,
  1300,
  1500,
];
const ROWS = [
  -1500,
  -1300,
  -1120,
  -950,
  -790,
  -640,
  -370,
  -250,
  NORTH,
  ...park.sideStreets.y,
  SOUTH,
  215,
  335,
  470,
  620,
  780,
  950,
  1120,
  1300,
  1500,
];
const RIVER_ROW = ROWS.indexOf(-640);
const BUILT_RADIUS = 800;

/** Bends the street grid, except near the park, where it has to match the site plan. */
function bend([x, y]) {
  const t = Math.min(1, Math.max(0, (Math.hypot(x, y) - 270) / 700));
  const amount = t * t * (3 - 2 * t);
  return [x + amount * (85 * Math.sin(y / 390 + 0.6) + 0.06 * y), y + amount * 80 * Math.sin(x / 430 + 2)];
}

const position = (point) => park.toLngLat(bend(point)).map((degrees) => round(degrees, 6));
const ring = (points) => [[...points, points[0]].map(position)];
const between = (a, b, t) => a.map((value, axis) => value + (b[axis] - value) * t);

function town() {
  const rng = random('town');
  const layout = { main: [], minor: [], buildings: [], greens: [] };
  const streetThrough = (points, isMain, isOpen) => {
    let run = [];
    points.slice(1).forEach((to, i) => {
      const from = points[i];
      const middle = between(from, to, 0.5);
      const reach = Math.hypot(...middle);
      const thinned = reach > BUILT_RADIUS && rng.next() < (reach - 600) / 1800;
      if (!isMain && (!isOpen(middle) || thinned || reach > 1550)) {
        run = [];
        return;
      }
      if (!run.length) {
        run.push(from);
        layout[isMain ? 'main' : 'minor'].push(run);
      }
      run.push(...(isMain || reach < 700 ? [middle, to] : [to]));
    });
  };
  const isOpen = ([x, y]) =>
    outside(park.boundary, x, y) > 0 && (y <= ROWS[RIVER_ROW] || y >= ROWS[RIVER_ROW + 1]);
  for (const x of COLUMNS)
    streetThrough(
      ROWS.map((y) => [x, y]),
      [-780, EAST, 940].includes(x),
      isOpen,
    );
  for (const y of ROWS)
    streetThrough(
      COLUMNS.map((x) => [x, y]),
      [-790, SOUTH, 780].includes(y),
      isOpen,
    );

  for (const i of range(0, COLUMNS.length - 2)) {
    for (const j of range(0, ROWS.length - 2)) {
      const [left, top, right, bottom] = [COLUMNS[i], ROWS[j], COLUMNS[i + 1], ROWS[j + 1]];
      const middle = [(left + right) / 2, (top + bottom) / 2];
      const reach = Math.hypot(...middle);
      if (!isOpen(middle) || reach > 1450) continue;
      if (reach > 450 && rng.next() < 0.12) {
        layout.greens.push(corners([left + 14, top + 14, right - 14, bottom - 14]));
      } else if (reach < BUILT_RADIUS) {
        for (const side of [
          [
            [left + 15, top + 21],
            [right - 15, top + 21],
          ],
          [
            [left + 15, bottom - 21],
            [right - 15, bottom - 21],
          ],
          [
            [left + 21, top + 36],
            [left + 21, bottom - 36],
          ],
          [
            [right - 21, top + 36],
            [right - 21, bottom - 36],
          ],
        ])
          layout.buildings.push(...terrace(side, rng));
      }
    }
  }
  return layout;
}

/** A building is a short, wide line: two positions instead of a polygon's five keep the file small. */
function terrace([from, to], rng) {
  const span = distance(from, to);
  const count = Math.max(1, Math.round(span / rng.between(26, 44)));
  return range(0, count - 1)
    .filter(() => rng.next() > 0.1)
    .map((i) =>
      [i / count + rng.between(1, 5) / span, (i + 1) / count - rng.between(1, 5) / span].map((t) =>
        between(from, to, t),
      ),
    );
}

/** A line width that stays the same on the ground at every zoom. */
function metres(width) {
  const pixels = (zoom) => round((width * 512 * 2 ** zoom) / (40075017 * Math.cos(park.CENTRE[1] * RADIANS)));
  return ['interpolate', ['exponential', 2], ['zoom'], 10, pixels(10), 24, pixels(24)];
}

export function siteBasemap() {
  const { main, minor, buildings, greens } = town();
  const river = spline(
    range(-1800, 1800, 200).map((x) => [x, -505 + 55 * Math.sin(x / 190)]),
    6,
  );
  const source = (type, coordinates) => ({
    type: 'geojson',
    maxzoom: 22,
    // Wide lines would be cut at tile edges by the default buffer.
    buffer: 512,
    data: { type: 'Feature', properties: {}, geometry: { type, coordinates } },
  });
  const lines = (list) =>
    source(
      'MultiLineString',
      list.map((points) => points.map(position)),
    );
  const areas = (list) => source('MultiPolygon', list.map(ring));
  const fill = (id, color) => ({ id, type: 'fill', source: id, paint: { 'fill-color': color } });
  const stroke = (id, from, color, width) => ({
    id,
    type: 'line',
    source: from,
    layout: { 'line-join': 'round' },
    paint: { 'line-color': color, 'line-width': metres(width) },
  });
  return {
    version: 8,
    name: 'Heron Park',
    center: park.CENTRE,
    zoom: 15.5,
    sources: {
      greens: areas(greens),
      park: areas([corners(park.boundary)]),
      river: lines([river]),
      buildings: lines(buildings),
      minor: lines(minor),
      main: lines(main),
    },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': '#f1efea' } },
      fill('greens', '#e1e9d5'),
      fill('park', '#dbe8c9'),
      stroke('park-outline', 'park', '#bfd2aa', 0.8),
      stroke('river-bank', 'river', '#e1e9d5', 120),
      stroke('river', 'river', '#c1dae6', 42),
      stroke('buildings', 'buildings', '#dfdbd3', 13),
      stroke('minor-kerb', 'minor', '#dad7d0', park.STREET_WIDTH + 1.5),
      stroke('main-kerb', 'main', '#d8d0ba', park.STREET_WIDTH + 2.5),
      stroke('minor', 'minor', '#ffffff', park.STREET_WIDTH),
      stroke('main', 'main', '#fffaea', park.STREET_WIDTH),
    ],
  };
}
