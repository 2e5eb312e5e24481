import { SegmentIndex } from '../../src/drawing/segments.js';

export const POINT = 0.0254 / 72;
const SIZE = 7;

/** Each draws a mark at a dimension's end. `inward` is 1 where the dimension goes on along the line. */
export const MARKS = {
  tick: () => [[-2, -2, 2, 2]],
  halfTicks: () => [
    [0, 0, 2, 2],
    [0, 0, -2, -2],
  ],
  arrow: (inward) => [
    [0, 0, 6 * inward, 1.5],
    [0, 0, 6 * inward, -1.5],
  ],
  dot: () =>
    [0.4, 0.8, 1.2].flatMap((radius) =>
      Array.from({ length: 12 }, (_, i) =>
        [i, i + 1].flatMap((k) => [Math.cos, Math.sin].map((f) => radius * f((k * Math.PI) / 6))),
      ),
    ),
  cross: () => [],
};

/** A sheet of A3 in points, drawn piece by piece. */
export class Plan {
  lines = [];
  texts = [];
  /** The ends of each dimension. */
  dimensions = [];

  line(...ends) {
    this.lines.push(ends);
    return this;
  }

  box(left, top, right, bottom) {
    return this.line(left, top, right, top)
      .line(right, top, right, bottom)
      .line(right, bottom, left, bottom)
      .line(left, bottom, left, top);
  }

  text(text, [x, y], [dx, dy] = [1, 0], size = SIZE) {
    const length = 0.55 * size * text.length;
    const origin = [x - (dx * length) / 2 - 0.35 * size * dy, y - (dy * length) / 2 + 0.35 * size * dx];
    this.texts.push({ text, origin, direction: [dx, dy], length, size });
    return this;
  }

  /** With `gap`, the text stands level in a gap of the line. */
  dimension(text, from, to, { mark = 'tick', gap = false } = {}) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const at = (along, up) => [from[0] + along * dx + up * dy, from[1] + along * dy - up * dx];
    const clear = gap ? 2 + 0.3 * SIZE * text.length : 0;
    if (gap) this.line(...from, ...at(length / 2 - clear, 0)).line(...at(length / 2 + clear, 0), ...to);
    else this.line(...from, ...to);
    for (const end of [0, length])
      for (const [a, b, c, d] of [[0, 4, 0, -14], ...MARKS[mark](end ? -1 : 1)])
        this.line(...at(end + a, b), ...at(end + c, d));
    this.dimensions.push([from, to]);
    return this.text(text, at(length / 2, gap ? 0 : 0.7 * SIZE), gap ? [1, 0] : [dx, dy]);
  }

  door([x, y], width) {
    const at = (i) => [x + width * Math.cos((i * Math.PI) / 16), y + width * Math.sin((i * Math.PI) / 16)];
    for (let i = 0; i < 8; i++) this.line(...at(i), ...at(i + 1));
    return this.line(x, y, ...at(0));
  }

  /** The same after a turn about the page's middle and a change of size. `stretch` is down the page. */
  moved({ degrees = 0, zoom = 1, stretch = 1 }) {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
    const turn = ([x, y]) => [cos * x - sin * y, sin * x + cos * y];
    const move = ([x, y]) =>
      turn([zoom * (x - 595), zoom * stretch * (y - 421)]).map((c, i) => c + [595, 421][i]);
    return Object.assign(new Plan(), {
      lines: this.lines.map(([a, b, c, d]) => [...move([a, b]), ...move([c, d])]),
      dimensions: this.dimensions.map((ends) => ends.map(move)),
      texts: this.texts.map(({ text, origin, direction, length, size }) => ({
        text,
        origin: move(origin),
        direction: turn(direction),
        length: zoom * length,
        size: zoom * size,
      })),
    });
  }

  /** The drawing and its index. */
  vectors() {
    const count = this.lines.length;
    const drawing = {
      width: 1191,
      height: 842,
      segments: Float32Array.from(this.lines.flat()),
      penOf: new Uint32Array(count),
      pathOf: Uint32Array.from(this.lines.keys()),
      flagsOf: new Uint8Array(count),
      pens: [{ width: 0.5, color: 0, isDashed: false, isFillEdge: false }],
      fills: [],
      texts: this.texts,
      images: [],
    };
    return [drawing, SegmentIndex.of(drawing)];
  }

  /** The lines within a box, smoothed as a scanner does. */
  bitmap([left, top, right, bottom], scale, penWidth = 0.6) {
    const [width, height] = [right - left, bottom - top].map((side) => Math.ceil(side * scale));
    const data = new Uint8ClampedArray(4 * width * height).fill(255);
    const reach = (penWidth * scale) / 2 + 0.5;
    for (const line of this.lines) {
      const [x0, y0, x1, y1] = line.map((c, i) => (c - (i % 2 ? top : left)) * scale);
      const range = (a, b, most) => [
        Math.max(0, Math.floor(Math.min(a, b) - reach)),
        Math.min(most, Math.max(a, b) + reach),
      ];
      const [[fromX, toX], [fromY, toY]] = [range(x0, x1, width), range(y0, y1, height)];
      const [dx, dy] = [x1 - x0, y1 - y0];
      for (let y = fromY; y < toY; y++)
        for (let x = fromX; x < toX; x++) {
          const [u, v] = [x + 0.5 - x0, y + 0.5 - y0];
          const t = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy)));
          const gray = 255 * (1 - reach + Math.hypot(u - t * dx, v - t * dy));
          const at = 4 * (y * width + x);
          if (gray < data[at]) data.fill(gray, at, at + 3);
        }
    }
    return { data, width, height, scale, origin: [left, top] };
  }
}

/** Lengths in metres of a chain across the page and one down it. */
const CHAINS = [
  [3.2, 4.15, 2.6, 5.05],
  [3.65, 2.25, 4.7],
];

/** A house with a chain of dimensions on two sides, and the overall sizes. */
export function house({
  write = (meters) => `${Math.round(100 * meters)}`,
  ratio = 100,
  chains = CHAINS,
  corner: [left, top] = [350, 250],
  doors = true,
  plan = new Plan(),
  ...style
} = {}) {
  const perMeter = 1 / (ratio * POINT);
  const [width, height] = chains.map((chain) => chain.reduce((a, b) => a + b));
  plan.box(left, top, left + width * perMeter, top + height * perMeter);
  const places = [
    (by, out) => [left + by * perMeter, top - out],
    (by, out) => [left - out, top + (height - by) * perMeter],
  ];
  places.forEach((at, side) => {
    let start = 0;
    for (const meters of chains[side])
      plan.dimension(write(meters), at(start, 25), at((start += meters), 25), style);
    plan.dimension(write(start), at(0, 50), at(start, 50), style);
  });
  if (doors)
    for (const by of [1, 3, 5]) plan.door([left + by * perMeter, top + 2 * perMeter], 0.8 * perMeter);
  return plan;
}
