// An architect's plan of a flat. Metres from the outer top-left corner, y down.
import { furniture } from './floor-plan-furniture.mjs';
import { area, corners, distance, round } from './lib/geometry.mjs';
import { sample } from './lib/sample.mjs';
import { element, group, line, path, place, polygon, rect, scaleBar, svg, text } from './lib/svg.mjs';

const SIZE = { width: 2000, height: 1400 };
const SCALE = 105;
const ORIGIN = [270, 195];
const [WIDTH, DEPTH] = [14.4, 9.2];
const [OUTER_WALL, PARTITION] = [0.3, 0.15];
const INK = '#262b33';

const toPixel = ([x, y]) => [ORIGIN[0] + x * SCALE, ORIGIN[1] + y * SCALE];

const living = [
  [0.3, 0.3],
  [6.85, 0.3],
  [6.85, 4.5],
  [4, 4.5],
  [4, 8.9],
  [0.3, 8.9],
];
const bedroom = corners([9.95, 0.3, 14.1, 4.5]);
const dryRooms = [
  living,
  bedroom,
  ...[
    [7, 0.3, 9.8, 4.5],
    [4.15, 4.65, 11.1, 5.95],
    [11.25, 4.65, 14.1, 8.9],
    [4.15, 6.1, 6.3, 8.9],
  ].map(corners),
];
const tiledRooms = [
  [6.45, 6.1, 8.1, 8.9],
  [8.25, 6.1, 11.1, 8.9],
];
const labels = Object.entries({
  'LIVING / KITCHEN': [2.9, 3.95],
  'BEDROOM 1': [11.3, 2.5],
  'BEDROOM 2': [8.15, 3.05],
  HALL: [8.9, 5.1],
  STUDY: [12.7, 6.8],
  ENTRY: [5.75, 7.3],
  UTILITY: [7.28, 7.65],
  BATHROOM: [9.4, 7.5],
});

const overallWidth = [
  [0, -1],
  [WIDTH, -1],
];
const overallDepth = [
  [-1.15, DEPTH],
  [-1.15, 0],
];
const chain = (stops, point) => stops.slice(1).map((stop, i) => [point(stops[i]), point(stop)]);

/** The wall lies on the -y side of the frame, and the leaf swings into +y from a hinge at the origin. */
function door(hinge, turn, { width = 0.85, wall = PARTITION, mirror = false } = {}) {
  return place(
    hinge,
    turn,
    group(
      { transform: `scale(${mirror ? -1 : 1} 1)` },
      rect([0, -wall - 0.01, width, 0.01], { stroke: 'none' }),
      path(`M${width} 0A${width} ${width} 0 0 1 0 ${width}`, { fill: 'none', strokeWidth: 0.008 }),
      rect([0, 0, 0.04, width]),
    ),
  );
}

function glazing(at, turn, width) {
  return place(
    at,
    turn,
    rect([0, 0, width, OUTER_WALL]),
    rect([-0.06, -0.05, width + 0.06, 0]),
    rect([0, 0.1, width, 0.17]),
    [0, width / 2 - 0.03, width - 0.06].map((x) => rect([x, 0.08, x + 0.06, 0.19])),
  );
}

/** Drawn in pixels. `reach` is how far the extension lines run towards the building, in metres. */
function dimension([from, to], reach) {
  const metres = distance(from, to);
  const end = metres * SCALE;
  return place(
    toPixel(from),
    from[1] === to[1] ? 0 : -90,
    group(
      { stroke: INK },
      line([
        [-12, 0],
        [end + 12, 0],
      ]),
      [0, end].map((x) => [
        line(
          [
            [x, -12],
            [x, reach * SCALE],
          ],
          { strokeWidth: 0.8 },
        ),
        line(
          [
            [x - 7, 7],
            [x + 7, -7],
          ],
          { strokeWidth: 2.4 },
        ),
      ]),
    ),
    text([end / 2, -9], `${metres.toFixed(2)} m`, 21, { textAnchor: 'middle', fill: INK }),
  );
}

function titleBlock() {
  const cell = (x, caption, value) => [
    line(
      [
        [x, 1270],
        [x, 1360],
      ],
      { stroke: INK },
    ),
    text([x + 22, 1302], caption, 13, { letterSpacing: 1.5, fill: '#6b7280' }),
    text([x + 22, 1335], value, 23),
  ];
  return group(
    { fill: INK },
    rect([40, 40, 1960, 1360], { fill: 'none', stroke: INK, strokeWidth: 2 }),
    line(
      [
        [40, 1270],
        [1960, 1270],
      ],
      { stroke: INK },
    ),
    text([70, 1326], 'ALDER HOUSE, FLAT 4', 30, { fontWeight: 'bold', letterSpacing: 2 }),
    scaleBar([620, 1320], 5, 1, SCALE, INK),
    cell(1250, 'DRAWING', 'Second floor plan'),
    cell(1560, 'DIMENSIONS', 'Metres'),
    cell(1770, 'SHEET', 'A-102'),
  );
}

function draw() {
  const tiles = element(
    'pattern',
    { id: 'tiles', width: 0.3, height: 0.3, patternUnits: 'userSpaceOnUse' },
    rect([0, 0, 0.3, 0.3], { fill: '#f7f9fa', stroke: '#dde2e7', strokeWidth: 0.012 }),
  );
  return svg(
    SIZE,
    rect([0, 0, SIZE.width, SIZE.height], { fill: '#fff' }),
    tiles,
    group(
      { transform: `translate(${ORIGIN}) scale(${SCALE})` },
      rect([0, 0, WIDTH, DEPTH], { fill: '#39404a' }),
      dryRooms.map((ring) => polygon(ring, { fill: '#fff' })),
      tiledRooms.map((box) => rect(box, { fill: 'url(#tiles)' })),
      rect([4.85, 5.9, 6.1, 6.15], { fill: '#fff' }),
      furniture,
      group(
        { fill: '#fff', stroke: INK, strokeWidth: 0.012 },
        door([6, 8.9], 180, { width: 1, wall: OUTER_WALL }),
        door([6.6, 4.5], 180, { width: 0.9 }),
        door([7.15, 4.5], 180, { mirror: true }),
        door([10.1, 4.5], 180, { mirror: true }),
        door([11.25, 4.85], -90, { mirror: true }),
        door([6.6, 6.1], 0, { width: 0.8 }),
        door([8.4, 6.1], 0, { width: 0.8 }),
        [
          [0.9, 2],
          [3.9, 2.2],
          [8.1, 1.4],
          [11, 2],
        ].map(([x, width]) => glazing([x, 0], 0, width)),
        [
          [2.9, 1.5],
          [10.7, 1],
          [13.6, 1.6],
        ].map(([x, width]) => glazing([x, DEPTH], 180, width)),
        glazing([0, 3.3], -90, 2.4),
        glazing([WIDTH, 6.1], 90, 1.5),
      ),
      polygon(
        [
          [5.5, 9.32],
          [5.64, 9.56],
          [5.36, 9.56],
        ],
        { fill: INK },
      ),
    ),
    group(
      { fill: INK, textAnchor: 'middle', letterSpacing: 1.5 },
      labels.map(([name, at]) => text(toPixel(at), name, 19)),
    ),
    dimension(overallWidth, 0.88),
    dimension(overallDepth, 1.03),
    [
      [0.3, 6.85],
      [7, 9.8],
      [9.95, 14.1],
    ].map((span) =>
      dimension(
        span.map((x) => [x, -0.5]),
        0.38,
      ),
    ),
    chain([8.9, 4.5, 0.3], (y) => [-0.6, y]).map((span) => dimension(span, 0.48)),
    titleBlock(),
  );
}

/** It opens bare, so that its dimensions give the scale. The truth is that of the rooms, by their labels. */
export function floorPlan() {
  const bare = { id: 'floor-plan', name: 'Floor plan', file: 'floor-plan.svg', size: SIZE, kind: 'plan' };
  const rings = [...dryRooms, ...tiledRooms.map(corners)];
  const roomAt = ([x, y]) =>
    rings.findLast((ring) =>
      [0, 1].every(
        (axis) => ring.some((at) => at[axis] < [x, y][axis]) && ring.some((at) => at[axis] > [x, y][axis]),
      ),
    );
  const truth = Object.fromEntries(labels.map(([name, at]) => [name, round(area(roomAt(at)), 4)]));
  return { ...sample({ ...bare, picture: draw(), toPixel, measurements: [] }), truth };
}
