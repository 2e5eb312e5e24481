// The park as a camera sees it from straight above, in one of two seasons.
import { createCanvas } from '@napi-rs/canvas';
import { centred, corners, grow, outside, range } from './lib/geometry.mjs';
import { random } from './lib/random.mjs';
import * as park from './park.mjs';

/** `shadow` is where a point's shadow falls, per metre of height. `growth` scales the trees. */
export const SEASONS = {
  spring: {
    name: 'spring',
    grass: '#66814a',
    water: '#35525a',
    leaves: [62, 96, 48],
    shadow: [-0.45, -0.6],
    growth: 0.9,
  },
  autumn: {
    name: 'autumn',
    grass: '#8b9150',
    water: '#4d6f80',
    leaves: [128, 112, 44],
    shadow: [0.55, -0.25],
    growth: 1,
  },
};

const LAND = grow(park.streets, 300);
const CAR_COLORS = ['#e8e8e6', '#2a2d33', '#9c2b25', '#2f4f86', '#a9adb2'];

const ring = ([x, y], radius) =>
  range(0, 23).map((i) => [
    x + radius * Math.cos((i * Math.PI) / 12),
    y + radius * Math.sin((i * Math.PI) / 12),
  ]);

/** Drawing in metres, for a camera given by `project`, which takes [x, y, height] to a pixel. */
function penFor(context, project, pixelsPerMetre) {
  const trace = (points) => {
    context.beginPath();
    for (const point of points) context.lineTo(...project(point));
  };
  return {
    fill(points, color) {
      trace(points);
      Object.assign(context, { fillStyle: color }).fill();
    },
    stroke(points, color, width) {
      trace(points);
      Object.assign(context, {
        strokeStyle: color,
        lineWidth: width * pixelsPerMetre,
        lineJoin: 'round',
      }).stroke();
    },
    dot(at, radius, color) {
      context.beginPath();
      context.arc(...project(at), radius * pixelsPerMetre, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: color }).fill();
    },
  };
}

/** Some patches in the grass last, and most come and go. */
function grass({ fill, dot }, season) {
  fill(corners(LAND), season.grass);
  for (const [name, count, size] of [
    ['soil', 65_000, 3],
    [season.name, 260_000, 1.4],
  ]) {
    const rng = random(name);
    for (let i = 0; i < count; i++) {
      const at = [rng.between(LAND[0], LAND[2]), rng.between(LAND[1], LAND[3])];
      dot(at, size * rng.between(0.15, 1), rng.next() < 0.5 ? '#20380c0d' : '#e6dc9a0d');
    }
  }
}

function surfaces({ fill, stroke }, season) {
  const outline = (points) => [...points, ...points.slice(0, 2)];
  const box = (bounds, color) => fill(corners(bounds), color);
  stroke(outline(park.pond), '#9a9270', 2.5);
  fill(park.pond, season.water);
  for (const { points, width } of park.paths) stroke(points, '#c4b89c', width);
  stroke(outline(corners(park.streets)), '#b4b2aa', park.STREET_WIDTH + 4);
  stroke(outline(corners(park.streets)), '#696a6d', park.STREET_WIDTH);
  fill(ring(park.playground.at, park.playground.radius), '#d8c592');
  fill(ring(park.plaza.at, park.plaza.radius), '#b9b2a6');
  stroke(outline(ring(park.plaza.at, 9)), '#938b80', 0.7);
  fill(ring(park.plaza.at, 4), season.water);
  for (const bounds of [park.terrace, park.paving, park.courtPath]) box(bounds, '#bdb7aa');
  for (const bounds of [park.parking, park.driveway]) box(bounds, '#696a6d');
  box(park.clay, '#b86a44');
  for (const bounds of [...park.courtLines, ...park.bayLines]) box(grow(bounds, 0.03), '#efece4');
  const [left, top, right, bottom] = park.pitch;
  const middle = [(left + right) / 2, (top + bottom) / 2];
  box(park.pitch, '#3f7a3466');
  const areas = [left + 8.25, right - 8.25].map((x) => corners(centred([x, middle[1]], 16.5, 40.3)));
  for (const points of [
    corners(park.pitch),
    corners([left, top, middle[0], bottom]),
    ring(middle, 9.15),
    ...areas,
  ])
    stroke(outline(points), '#eef0e6', 0.2);
}

function cars({ fill }, season) {
  const rng = random(`${season.name} cars`);
  for (const y of [park.parking[1] + 2.5, park.parking[3] - 2.5])
    for (const x of range(87.75, 120.25, 2.5).filter(() => rng.next() < 0.4)) {
      fill(corners(centred([x, y], 1.8, 4.3)), CAR_COLORS[Math.floor(rng.next() * CAR_COLORS.length)]);
      fill(corners(centred([x, y - 0.8], 1.5, 0.7)), '#1b2229');
    }
}

/** The pavilion, and the houses across the streets. */
function buildings({ fill }, { shadow }) {
  const rng = random('houses');
  const houses = range(LAND[1], LAND[3], 34)
    .flatMap((y) => range(LAND[0], LAND[2], 27).map((x) => [x + rng.normal(2), y + rng.normal(3)]))
    .filter((at) => outside(park.streets, ...at) > 16)
    .map((at) => centred(at, rng.between(11, 18), rng.between(8, 12)));
  for (const [left, top, right, bottom] of [park.pavilion, ...houses]) {
    const [eaves, ridge, middle] = [3, 5, (top + bottom) / 2];
    for (const height of [1, 2, 3, 4])
      fill(
        corners([left, top, right, bottom]).map(([x, y]) => [x + shadow[0] * height, y + shadow[1] * height]),
        '#0a142426',
      );
    for (const [y, color] of [
      [top, '#84503e'],
      [bottom, '#a8684e'],
    ])
      fill(
        [
          [left, y, eaves],
          [right, y, eaves],
          [right, middle, ridge],
          [left, middle, ridge],
        ],
        color,
      );
  }
}

function trees({ dot }, { name, leaves, shadow, growth }) {
  const rng = random(`${name} leaves`);
  const clumps = park.trees.flatMap(({ at: [x, y], radius, tone }) =>
    range(1, Math.round(radius * radius * 9)).map(() => {
      const [angle, reach] = [rng.between(0, 2 * Math.PI), Math.sqrt(rng.next())];
      const [u, v] = [reach * Math.cos(angle), reach * Math.sin(angle)];
      const light = 0.8 - 0.45 * (u * shadow[0] + v * shadow[1]) + rng.normal(0.09);
      const color = leaves.map((value, channel) =>
        Math.round(light * value * (channel ? 1 : 0.6 + 0.7 * tone)),
      );
      const spread = 0.9 * growth * radius;
      return {
        at: [x + spread * u, y + spread * v, radius * (1.5 - 0.6 * reach)],
        size: rng.between(0.3, 0.8),
        color,
      };
    }),
  );
  for (const {
    at: [x, y, z],
    size,
  } of clumps)
    dot([x + shadow[0] * z, y + shadow[1] * z], size, '#0a142424');
  for (const { at, size, color } of clumps.sort((a, b) => a.at[2] - b.at[2])) dot(at, size, `rgb(${color})`);
}

/** Returns a canvas. */
export function parkFromAbove({ width, height }, project, pixelsPerMetre, season) {
  const canvas = createCanvas(width, height);
  const pen = penFor(canvas.getContext('2d'), project, pixelsPerMetre);
  for (const draw of [grass, surfaces, cars, buildings, trees]) draw(pen, season);
  return canvas;
}
