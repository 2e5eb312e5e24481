// A landscape plan of the park, calibrated by phone-grade GPS pins of which one is wrong.
import { RADIANS, centred, corners, grow, range, spline } from './lib/geometry.mjs';
import { random } from './lib/random.mjs';
import { rasterise } from './lib/raster.mjs';
import { sample } from './lib/sample.mjs';
import { circle, group, line, path, place, polygon, rect, scaleBar, svg, text } from './lib/svg.mjs';
import * as park from './park.mjs';

const SIZE = { width: 2400, height: 1800 };
const SCALE = 6;
const INK = '#2f3b35';
const [GRAVEL, KERB] = ['#f5eedb', '#b3a88c'];

const toPixel = ([x, y]) => [SIZE.width / 2 + x * SCALE, SIZE.height / 2 + y * SCALE];

function pins(hasBlunder) {
  const rng = random('site-plan pins');
  return [
    { at: corners(park.boundary)[0], accuracy: 5 },
    { at: corners(park.pitch)[1], accuracy: 3 },
    { at: corners(park.parking)[2], accuracy: 4 },
    { at: corners(park.pavilion)[3], accuracy: 5, blunder: hasBlunder ? [-48, 36] : undefined },
    { at: corners(park.boundary)[3], accuracy: 6 },
    { at: park.plaza.at, accuracy: 3 },
    { at: corners(park.pitch)[0], accuracy: 4 },
  ].map(({ at, accuracy, blunder = [0, 0] }) => {
    // A circular normal error has 68 % of its mass within 1.51 sigma.
    const fix = at.map((value, axis) => value + blunder[axis] + rng.normal(accuracy / 1.51));
    return { at, accuracy, lngLat: park.toLngLat(fix) };
  });
}

function streets() {
  const [left, top, right, bottom] = park.streets;
  const axes = [
    ...[left, right].map((x) => [
      [x, -200],
      [x, 200],
    ]),
    ...[top, bottom].map((y) => [
      [-250, y],
      [250, y],
    ]),
    ...park.sideStreets.x.flatMap((x) =>
      [top, bottom].map((y) => [
        [x, y],
        [x, 2 * y],
      ]),
    ),
    ...park.sideStreets.y.flatMap((y) =>
      [left, right].map((x) => [
        [x, y],
        [2 * x, y],
      ]),
    ),
  ];
  const stroke = (color, strokeWidth) => axes.map((axis) => line(axis, { stroke: color, strokeWidth }));
  return [stroke('#a9adb0', park.STREET_WIDTH + 0.4), stroke('#dcdee0', park.STREET_WIDTH)];
}

/** All the edges go down before any surface, so that junctions merge. */
function hardSurfaces() {
  const layer = (color, extra) =>
    group(
      { fill: color },
      park.paths.map(({ width, points }) => line(points, { stroke: color, strokeWidth: width + 2 * extra })),
      [park.terrace, park.paving, park.courtPath].map((box) => rect(grow(box, extra))),
      [park.plaza, park.playground].map(({ at, radius }) => circle(at, radius + extra)),
    );
  const driveway = park.driveway.with(3, park.streets[3] - park.STREET_WIDTH / 2 + 0.1);
  return [
    layer(KERB, 0.22),
    layer(GRAVEL, 0),
    [driveway, park.parking].map((box) => rect(box, { fill: '#c6c9cc' })),
    park.bayLines.map((box) => rect(grow(box, 0.06), { fill: '#fff' })),
  ];
}

function sports() {
  const [left, top, right, bottom] = park.pitch;
  const half = [
    rect([-50, -20.16, -33.5, 20.16]),
    rect([-50, -9.16, -44.5, 9.16]),
    rect([-52, -3.66, -50, 3.66]),
    path('M-33.5 -7.31A9.15 9.15 0 0 1 -33.5 7.31'),
    circle([-39, 0], 0.2),
    line([
      [0, 0],
      [0, 32],
    ]),
  ];
  return [
    rect(grow(park.pitch, 4), { fill: '#a5cb88', rx: 2 }),
    range(left, right - 10, 20).map((x) => rect([x, top, x + 10, bottom], { fill: '#9bc47d' })),
    group(
      { fill: 'none', stroke: '#fff', strokeWidth: 0.35 },
      rect(park.pitch),
      place(
        [(left + right) / 2, (top + bottom) / 2],
        0,
        circle([0, 0], 9.15),
        half,
        place([0, 0], 180, half),
      ),
    ),
    rect(park.clay, { fill: '#d38d6b' }),
    park.courtLines.map((box) => rect(grow(box, 0.08), { fill: '#fff' })),
    rect(centred(park.COURT_CENTRE, 0.2, 12.8), { fill: INK }),
  ];
}

function features() {
  const [left, top, right, bottom] = park.pavilion;
  const inset = (bottom - top) / 2;
  const ridge = [
    [left + inset, top + inset],
    [right - inset, top + inset],
  ];
  return [
    polygon(park.pond, { fill: '#b5d9e8', stroke: '#c3d6a6', strokeWidth: 6, strokeLinejoin: 'round' }),
    polygon(park.pond, { fill: '#b5d9e8', stroke: '#5d97b2', strokeWidth: 0.35, strokeLinejoin: 'round' }),
    [
      [-116, -46],
      [-108, -24],
      [-62, -44],
      [-96, -56],
      [-58, -27],
    ].map(([x, y]) =>
      path(`M${x} ${y}q1.5 -1.2 3 0t3 0t3 0`, { fill: 'none', stroke: '#8dbdd3', strokeWidth: 0.3 }),
    ),
    place(
      park.plaza.at,
      0,
      group(
        { fill: 'none', stroke: KERB, strokeWidth: 0.15 },
        [8, 11].map((r) => circle([0, 0], r)),
        range(0, 330, 30).map((turn) =>
          place(
            [0, 0],
            turn,
            line([
              [5, 0],
              [11, 0],
            ]),
          ),
        ),
      ),
      circle([0, 0], 5, { fill: '#b5d9e8', stroke: '#5d97b2', strokeWidth: 0.35 }),
      circle([0, 0], 0.6, { fill: INK }),
    ),
    place(
      park.playground.at,
      -15,
      circle([0, 0], 11.5, { fill: '#efdba6' }),
      group(
        { fill: '#d9a86c', stroke: '#8a6a40', strokeWidth: 0.2 },
        rect([-7, -6, -3, -2]),
        rect([-3, -4.6, 4, -3.4]),
        circle([5, 3], 2.4),
        rect([-7, 4, 0, 4.8]),
      ),
    ),
    rect([left + 1.2, top + 1.2, right + 1.2, bottom + 1.2], { fill: INK, opacity: 0.2 }),
    group(
      { stroke: INK, strokeWidth: 0.25, strokeLinejoin: 'round' },
      rect(park.pavilion, { fill: '#b4b9bf' }),
      polygon([[left, top], [right, top], ridge[1], ridge[0]], { fill: '#d5d8dc' }),
      polygon([[left, bottom], [right, bottom], ridge[1], ridge[0]], { fill: '#989fa7' }),
    ),
    range(left + 3, right, 6).map((x) =>
      circle([x, top - 5], 1.4, { fill: '#fff', stroke: KERB, strokeWidth: 0.2 }),
    ),
  ];
}

function trees() {
  const greens = ['#8fb877', '#7aa96c', '#a6c583'];
  return [
    group(
      { fill: INK, opacity: 0.14 },
      park.trees.map(({ at: [x, y], radius }) => circle([x + 1, y + 1], radius)),
    ),
    park.trees.map(({ at, radius, tone }) => [
      circle(at, radius, {
        fill: greens[Math.floor(tone * greens.length)],
        stroke: '#55804f',
        strokeWidth: 0.2,
      }),
      circle(at, 0.35, { fill: '#3f6340' }),
    ]),
  ];
}

function lettering() {
  const places = [
    ['SPORTS PITCH', 103, -27],
    ['PAVILION', 12, 61],
    ['TENNIS', 115, 28.5],
    ['PARKING', 104, 62.6],
    ['PLAYGROUND', -112, 47],
    ['FOUNTAIN', 38, -23],
  ];
  const [left, top, right, bottom] = park.streets;
  const roads = [
    ['Mill Road', [60, top + 1.2], 0],
    ['Orchard Street', [20, bottom + 1.2], 0],
    ['Weir Lane', [left + 1.2, -30], -90],
    ['School Lane', [right + 1.2, 30], -90],
  ];
  return group(
    { textAnchor: 'middle', fill: INK },
    places.map(([name, ...at]) => text(toPixel(at), name, 20, { letterSpacing: 2.5 })),
    text(toPixel([-86, -34]), 'Heron Pond', 30, { fontStyle: 'italic', fill: '#35708d', letterSpacing: 2 }),
    roads.map(([name, at, turn]) => text(toPixel(at), name, 21, { turn, fill: '#5c6368', letterSpacing: 3 })),
  );
}

function titleBlock() {
  const north = -park.BEARING * RADIANS;
  return group(
    { fill: INK },
    path('M0 0H2400V1800H0ZM30 30V1620H2370V30Z', { fill: '#fff', fillRule: 'evenodd' }),
    group(
      { fill: 'none', stroke: INK, strokeWidth: 2 },
      rect([30, 30, 2370, 1770]),
      line([
        [30, 1620],
        [2370, 1620],
      ]),
      [1180, 2160].map((x) =>
        line(
          [
            [x, 1620],
            [x, 1770],
          ],
          { strokeWidth: 1 },
        ),
      ),
    ),
    text([75, 1692], 'HERON PARK', 48, { fontWeight: 'bold', letterSpacing: 5 }),
    text([77, 1734], 'Landscape site plan · Sheet L-01 · An invented place', 24, { fill: '#66726b' }),
    scaleBar([1370, 1702], 100, 20, SCALE, INK),
    place(
      [2268, 1708],
      -park.BEARING,
      group(
        { stroke: INK, strokeWidth: 1.5, strokeLinejoin: 'round' },
        circle([0, 0], 38, { fill: 'none' }),
        polygon([
          [0, -46],
          [15, 26],
          [0, 15],
        ]),
        polygon(
          [
            [0, -46],
            [-15, 26],
            [0, 15],
          ],
          { fill: '#fff' },
        ),
      ),
    ),
    text([2268 + 62 * Math.sin(north), 1716 - 62 * Math.cos(north)], 'N', 24, {
      textAnchor: 'middle',
      fontWeight: 'bold',
    }),
  );
}

const draw = () =>
  svg(
    SIZE,
    rect([0, 0, SIZE.width, SIZE.height], { fill: '#f3f2ee' }),
    group(
      { transform: `translate(${toPixel([0, 0])}) scale(${SCALE})` },
      streets(),
      rect(park.boundary, { fill: '#dbe9c2', stroke: '#55804f', strokeWidth: 0.4 }),
      hardSurfaces(),
      sports(),
      features(),
      trees(),
    ),
    lettering(),
    titleBlock(),
  );

/** With a blunder, one of its pins is 60 m off. */
export const sitePlan = async (hasBlunder = false) =>
  sample({
    id: hasBlunder ? 'wrong-pin' : 'site-plan',
    name: 'Site plan',
    file: 'site-plan.png',
    size: SIZE,
    kind: 'plan',
    picture: await rasterise(draw(), SIZE, { type: 'png' }),
    toPixel,
    pins: pins(hasBlunder),
    measurements: [
      { type: 'area', name: 'Sports pitch', points: corners(park.pitch) },
      { type: 'area', name: 'Pond', points: park.pond },
      { type: 'length', name: 'Main path', points: spline(park.PROMENADE, 2) },
    ],
  });
