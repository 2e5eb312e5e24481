export const RADIANS = Math.PI / 180;

export const round = (value, digits = 3) => Number(value.toFixed(digits));

export const range = (from, to, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => from + i * step);

export const corners = ([left, top, right, bottom]) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

export const grow = ([left, top, right, bottom], by) => [left - by, top - by, right + by, bottom + by];

export const centred = ([x, y], width, height) => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

/** How far a point lies outside a box; negative inside. */
export const outside = (box, x, y) => Math.max(box[0] - x, x - box[2], box[1] - y, y - box[3]);

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const length = (points) => points.slice(1).reduce((sum, p, i) => sum + distance(p, points[i]), 0);

export const area = (ring) =>
  Math.abs(ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0], 0)) / 2;

/** A Catmull-Rom curve through the knots, with `steps` segments between each two. */
export function spline(knots, steps, closed = false) {
  const n = knots.length;
  const knot = (i) => knots[closed ? (i + n) % n : Math.max(0, Math.min(n - 1, i))];
  return range(0, closed ? n * steps - 1 : (n - 1) * steps).map((k) => {
    const i = Math.floor(k / steps);
    const t = k / steps - i;
    return [0, 1].map((axis) => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((j) => knot(i + j)[axis]);
      return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    });
  });
}
