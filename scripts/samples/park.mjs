// The invented park that the site plan, the basemap and the photo share.
// Metres from the centre of the site plan, x to its right and y down it. Boxes are [left, top, right, bottom].
import geographiclib from 'geographiclib-geodesic';
import { RADIANS, centred, distance, grow, outside, range, spline } from './lib/geometry.mjs';
import { random } from './lib/random.mjs';

export const CENTRE = [8.6, 47.45];
/** The compass bearing of the plan's upward direction. */
export const BEARING = 20;

/** Azimuthal equidistant on WGS 84. Inside the park its lengths equal geodesic ones to 1 part in 10^9. */
export function toLngLat([x, y]) {
  const azimuth = BEARING + Math.atan2(x, -y) / RADIANS;
  const { lon2, lat2 } = geographiclib.Geodesic.WGS84.Direct(CENTRE[1], CENTRE[0], azimuth, Math.hypot(x, y));
  return [lon2, lat2];
}

export const boundary = [-175, -125, 175, 95];
/** Centre lines of the four streets around the park. */
export const streets = grow(boundary, 9);
/** Streets that end at the park. */
export const sideStreets = { x: [-60, 70], y: [-20] };
export const STREET_WIDTH = 9;

export const pitch = centred([103, -72], 100, 64);
export const pavilion = [-6, 36, 30, 51];
export const terrace = [-10, 26, 34, 54];
export const plaza = { at: [12, -8], radius: 14 };
export const playground = { at: [-112, 66], radius: 14 };

export const COURT_CENTRE = [104, 42];
export const court = centred(COURT_CENTRE, 23.77, 10.97);
export const clay = centred(COURT_CENTRE, 36.6, 18.3);
export const paving = grow(clay, 2.4);
export const parking = [84, paving[3], 129, paving[3] + 16];
export const driveway = [123, parking[3] - 1, 129, streets[3]];
export const courtPath = [102.5, -8, 105.5, paving[1] + 1];

/** Painted lines as boxes. A tennis court is measured to the outside of its lines. */
export const courtLines = (() => {
  const [x, y] = COURT_CENTRE;
  const [left, top, right, bottom] = court;
  const [singles, service, paint] = [8.23 / 2, 6.4, 0.05];
  return [
    ...[top, y - singles, y + singles - paint, bottom - paint].map((v) => [left, v, right, v + paint]),
    ...[left, right - 2 * paint].map((u) => [u, top, u + 2 * paint, bottom]),
    ...[x - service, x + service - paint].map((u) => [u, y - singles, u + paint, y + singles]),
    centred(COURT_CENTRE, 2 * service, paint),
    ...[left + 0.1, right - 0.1].map((u) => centred([u, y], 0.2, paint)),
  ];
})();

export const bayLines = [parking[1] + 2.5, parking[3] - 2.5].flatMap((y) =>
  range(86.5, 121.5, 2.5).map((x) => centred([x, y], 0.12, 5)),
);

export const pond = spline(
  [
    [-136, -38],
    [-122, -64],
    [-96, -70],
    [-74, -58],
    [-50, -60],
    [-33, -42],
    [-42, -18],
    [-66, -12],
    [-88, -4],
    [-120, -10],
  ],
  5,
  true,
);

export const PROMENADE = [
  [-179.5, 32],
  [-135, 24],
  [-85, 28],
  [-35, 12],
  plaza.at,
  [60, -14],
  [104, -8],
  [145, -10],
  [179.5, -18],
];
export const paths = [
  { width: 5, knots: PROMENADE },
  { width: 4, knots: [[-4, -129.5], [2, -95], [17, -52], plaza.at] },
  { width: 4, knots: [plaza.at, [12, 30]] },
  {
    width: 3,
    knots: [
      [-135, 24],
      [-153, -8],
      [-155, -52],
      [-132, -86],
      [-88, -94],
      [-42, -86],
      [2, -95],
    ],
  },
  {
    width: 3,
    knots: [
      [-85, 28],
      [-72, 52],
      [-52, 74],
      [-46, 99.5],
    ],
  },
  { width: 3, knots: [playground.at, [-92, 62], [-72, 52]] },
  {
    width: 3,
    knots: [
      [-52, 74],
      [-15, 72],
      [25, 72],
      [56, 56],
      [72, 45],
      [paving[0] + 1, 42],
    ],
  },
].map(({ width, knots }) => ({ width, points: spline(knots, 24) }));

function plantTrees() {
  const rng = random('trees');
  const boxes = [grow(pitch, 5), terrace, paving, parking, driveway, courtPath];
  const planted = [
    [79, 27, 3.6],
    [88, 22.5, 3],
    [123, 22, 3.8],
    [132, 29, 3.2],
    [134, 40, 2.8],
    [76, 54, 3.2],
  ].map(([x, y, radius]) => ({ at: [x, y], radius, tone: rng.next() }));
  const plant = (at, radius) => {
    const clear =
      outside(boundary, ...at) < -radius &&
      boxes.every((box) => outside(box, ...at) > radius + 1) &&
      [plaza, playground].every((spot) => distance(spot.at, at) > spot.radius + radius + 1) &&
      pond.every((p) => distance(p, at) > radius + 4) &&
      paths.every(({ width, points }) => points.every((p) => distance(p, at) > radius + width / 2)) &&
      planted.every((tree) => distance(tree.at, at) > 0.75 * (tree.radius + radius));
    if (clear) planted.push({ at, radius, tone: rng.next() });
  };
  for (const x of range(-162, 162, 12)) for (const y of [-119, 89]) plant([x, y], 4);
  for (const y of range(-107, 77, 12)) for (const x of [-169, 169]) plant([x, y], 4);
  const groves = [
    [-145, -100, 11],
    [-60, -104, 11],
    [-12, -68, 8],
    [30, -95, 9],
    [-150, 62, 10],
    [-32, 48, 9],
    [56, 16, 9],
    [153, 22, 9],
    [150, 68, 8],
    [52, 76, 7],
    [-80, 76, 5],
    [-108, 10, 5],
  ];
  for (const [x, y, spread] of groves) {
    for (let i = 0; i < spread * 3; i++)
      plant([x + rng.normal(spread), y + rng.normal(spread * 0.8)], rng.between(3, 6));
  }
  return planted;
}

export const trees = plantTrees();
