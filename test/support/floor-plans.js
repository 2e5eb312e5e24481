import { createCanvas } from '@napi-rs/canvas';
import { createRoomFinder, roomArea } from '../../src/drawing.js';

/** A sheet at 1:50, in points. */
export const METERS_PER_PIXEL = 0.0254 / 72 / 0.02;
const SIZE = 680;
const PENS = { wall: 1.4, thin: 0.35 };

const rectangle = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/** A plan drawn in metres about the middle of a sheet, and turned by some degrees. */
export class FloorPlan {
  strokes = [];
  fills = [];
  texts = [];

  /** `walls` is 'hollow', 'solid' or 'hatched'. */
  constructor({ walls = 'hollow', degrees = 0 } = {}) {
    this.walls = walls;
    this.direction = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  }

  /** From metres to the sheet's pixels. */
  at(x, y) {
    const [cos, sin] = this.direction;
    const [dx, dy] = [(x - 4) / METERS_PER_PIXEL, (y - 3) / METERS_PER_PIXEL];
    return [SIZE / 2 + dx * cos - dy * sin, SIZE / 2 + dx * sin + dy * cos];
  }

  line(points, width = PENS.thin) {
    this.strokes.push({ points: points.map((point) => this.at(...point)), width });
    return this;
  }

  ring(points, width) {
    return this.line([...points, points[0]], width);
  }

  box(...edges) {
    return this.ring(rectangle(...edges));
  }

  wall(left, top, right, bottom) {
    const corners = rectangle(left, top, right, bottom);
    if (this.walls === 'solid') {
      this.fills.push(corners.map((point) => this.at(...point)));
      return this;
    }
    const [width, height] = [right - left, bottom - top];
    for (let t = 0.04; this.walls === 'hatched' && t < width + height; t += 0.08)
      this.line([
        [left + Math.min(t, width), top + Math.max(0, t - width)],
        [left + Math.max(0, t - height), top + Math.min(t, height)],
      ]);
    return this.ring(corners, PENS.wall);
  }

  /** An open leaf and its swing, from the angle of the shut leaf to a quarter turn on. */
  door([x, y], width, shut) {
    const at = (angle) => [x + width * Math.cos(angle), y + width * Math.sin(angle)];
    return this.line([...Array.from({ length: 13 }, (_, i) => at(shut + (i * Math.PI) / 24)), [x, y]]);
  }

  label(x, y, ...lines) {
    lines.forEach((text, i) =>
      this.texts.push({
        text,
        origin: this.at(x, y + 0.25 * i),
        direction: this.direction,
        length: 5 * text.length,
        size: 10,
      }),
    );
    return this;
  }

  /** On its pixels, with its lines and texts. */
  finder() {
    const paths = [
      ...this.fills.map((ring) => [...ring, ring[0]]),
      ...this.strokes.map(({ points }) => points),
    ];
    const lines = paths.flatMap((points) => points.slice(1).map((to, i) => [points[i], to]));
    return createRoomFinder(this.pixels(), { lines, texts: this.texts });
  }

  /** A scan with seeded noise. */
  pixels() {
    const context = createCanvas(SIZE, SIZE).getContext('2d');
    context.fillStyle = 'white';
    context.fillRect(0, 0, SIZE, SIZE);
    context.fillStyle = 'black';
    for (const { points, width } of [...this.fills.map((points) => ({ points })), ...this.strokes]) {
      context.beginPath();
      for (const point of points) context.lineTo(...point);
      context.lineWidth = width ?? 1;
      if (width) context.stroke();
      else context.fill();
    }
    const { data } = context.getImageData(0, 0, SIZE, SIZE);
    for (let at = 0, seed = 1; at < data.length; at += 4) {
      seed = (seed * 16807) % 2147483647;
      data.fill(data[at] - (seed % 7), at, at + 3);
    }
    return { data, width: SIZE, height: SIZE };
  }
}

/** The inside faces of `flat`, as left, top, right and bottom. */
export const ROOMS = { Bedroom: [0, 0, 3.5, 6], Kitchen: [3.62, 0, 8, 2.5], Living: [3.62, 2.62, 8, 6] };

/** Three rooms with doors, a window, furniture, tiles and a dimension line. */
export function flat(options) {
  const plan = new FloorPlan(options);
  plan.wall(-0.25, -0.25, 1, 0).wall(2.6, -0.25, 8.25, 0);
  for (const y of [-0.25, -0.16, -0.12])
    plan.line([
      [1, y],
      [2.6, y],
    ]);
  plan.wall(-0.25, 0, 0, 6).wall(8, 0, 8.25, 6);
  plan.wall(-0.25, 6, 6, 6.25).wall(7, 6, 8.25, 6.25).door([7, 6], 1, Math.PI);
  plan
    .wall(3.5, 0, 3.62, 4)
    .wall(3.5, 4.9, 3.62, 6)
    .door([3.5, 4], 0.9, Math.PI / 2);
  plan.wall(3.62, 2.5, 5, 2.62).wall(5.8, 2.5, 8, 2.62).door([5, 2.62], 0.8, 0);
  plan.box(0, 1.5, 2, 3.1).box(0, 5.4, 1.8, 6).box(7.1, 3.2, 8, 5).box(7.8, 3.2, 8, 5);
  for (let x = 3.92; x < 8; x += 0.3)
    plan.line([
      [x, 0],
      [x, 2.5],
    ]);
  for (let y = 0.3; y < 2.5; y += 0.3)
    plan.line([
      [3.62, y],
      [8, y],
    ]);
  return plan.line([
    [-1, 3.6],
    [9, 3.6],
  ]);
}

/** In square metres. */
export const areaOf = (room) => roomArea(room, METERS_PER_PIXEL);
