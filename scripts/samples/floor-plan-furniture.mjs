// Furniture symbols, in metres. Each is drawn with its back on the x axis, facing +y.
import { centred } from './lib/geometry.mjs';
import { circle, element, group, line, place, rect } from './lib/svg.mjs';

const soft = (box, rx = 0.05) => rect(box, { rx });
const oval = (cx, cy, rx, ry) => element('ellipse', { cx, cy, rx, ry });
const times = (count, draw) => Array.from({ length: count }, (_, i) => draw(i));

const chair = [soft([-0.22, 0, 0.22, 0.45], 0.09), soft([-0.24, -0.03, 0.24, 0.05], 0.04)];
const toilet = [oval(0, 0.38, 0.19, 0.27), oval(0, 0.41, 0.12, 0.17), soft([-0.22, 0, 0.22, 0.19], 0.03)];
const basin = [rect([-0.35, 0, 0.35, 0.48]), oval(0, 0.27, 0.24, 0.15), circle([0, 0.07], 0.025)];
const bath = [rect([0, 0, 1.75, 0.78]), soft([0.08, 0.08, 1.67, 0.7], 0.26), circle([0.32, 0.39], 0.03)];
const machine = [rect([0, 0, 0.6, 0.6]), circle([0.3, 0.3], 0.22), circle([0.3, 0.3], 0.16)];
const bedside = [rect([0, 0, 0.45, 0.4]), circle([0.225, 0.2], 0.11)];
const hob = [
  soft([0, 0.06, 0.62, 0.54], 0.02),
  times(4, (i) => circle([0.17 + 0.28 * (i % 2), i < 2 ? 0.19 : 0.41], 0.085)),
];
const sink = [
  soft([0, 0.08, 0.9, 0.52]),
  soft([0.05, 0.13, 0.47, 0.47]),
  times(4, (i) =>
    line([
      [0.55, 0.18 + i * 0.08],
      [0.84, 0.18 + i * 0.08],
    ]),
  ),
];
const plant = [times(7, (i) => place([0, 0], i * 51, oval(0.16, 0, 0.15, 0.06))), circle([0, 0], 0.05)];

const sofa = (seats) => [
  soft([0, 0, seats * 0.65 + 0.3, 0.85], 0.08),
  times(seats, (i) => soft([0.15 + i * 0.65, 0.2, 0.8 + i * 0.65, 0.89])),
];
const bed = (width, pillows) => [
  soft([0, 0, width, 2.05]),
  times(pillows, (i) => soft(centred([((i + 0.5) * width) / pillows, 0.3], 0.62, 0.36), 0.09)),
  soft([-0.02, 0.6, width + 0.02, 2.07]),
  line([
    [0, 0.88],
    [width, 0.88],
  ]),
];
const wardrobe = (width) => [
  rect([0, 0, width, 0.6]),
  line([
    [0, 0.3],
    [width, 0.3],
  ]),
  times(Math.floor(width / 0.2) - 1, (i) =>
    line([
      [0.17 + i * 0.2, 0.1],
      [0.23 + i * 0.2, 0.5],
    ]),
  ),
];
const shelves = (bays) => times(bays, (i) => rect([i * 0.6, 0, i * 0.6 + 0.6, 0.32]));
const desk = (width) => [place([width / 2, 1], 180, chair), rect([0, 0, width, 0.65])];

export const furniture = group(
  { fill: '#fff', stroke: '#8b929c', strokeWidth: 0.012 },
  // Living room
  rect([3.95, 0.8, 6.2, 3.2], { fill: '#f6f4ef', strokeDasharray: '0.05 0.04' }),
  place([3.55, 3.1], -90, sofa(3)),
  soft([4.9, 1.45, 5.5, 2.55], 0.25),
  rect([6.45, 1.1, 6.85, 2.9]),
  rect([6.62, 1.4, 6.68, 2.6]),
  place([6.42, 0.7], 0, plant),
  [1.45, 2.05, 2.65].map((y) => [place([0.95, y], -90, chair), place([2.65, y], 90, chair)]),
  soft([1.3, 1.05, 2.3, 3.05]),
  // Kitchen
  element('path', { d: 'M0.3 5H0.92V8.28H4V8.9H0.3Z' }),
  place([0.3, 6.9], -90, hob),
  place([2.6, 8.9], 180, sink),
  rect([3.35, 8.25, 4, 8.9]),
  line([
    [3.35, 8.25],
    [4, 8.9],
    [4, 8.25],
    [3.35, 8.9],
  ]),
  [5.55, 6.15, 6.75].map((y) => circle([3.08, y], 0.18)),
  rect([2.05, 5.2, 2.95, 7.1]),
  // Bedrooms
  place([7.05, 0.35], 0, bed(0.95, 1)),
  place([8.55, 0.3], 0, desk(1.25)),
  place([9.8, 2.7], 90, wardrobe(1.8)),
  place([14.1, 1.2], 90, bed(1.7, 2)),
  [0.68, 2.97].map((y) => place([14.1, y], 90, bedside)),
  place([14.1, 4.5], 180, wardrobe(2.6)),
  place([9.98, 1.05], -45, sofa(1)),
  // Study
  place([13.7, 8.9], 180, desk(1.8)),
  place([12.3, 4.65], 0, shelves(3)),
  place([13.7, 5.5], 0, plant),
  // Entrance, utility and bathroom
  place([4.15, 8.3], -90, wardrobe(1.8)),
  [7.2, 7.85].map((x) => place([x, 8.9], 180, machine)),
  place([11.1, 8.9], 180, bath),
  place([11.1, 6.75], 90, basin),
  place([11.1, 7.6], 90, toilet),
  rect([8.25, 8, 9.15, 8.9]),
  line([
    [8.25, 8],
    [9.15, 8.9],
    [9.15, 8],
    [8.25, 8.9],
  ]),
  circle([8.7, 8.45], 0.05),
);
