const SEED = 1;

/** A repeatable stream (mulberry32). Streams are named so that redrawing a tree never moves a pin. */
export function random(name) {
  let state = [...name].reduce((h, c) => Math.imul(h ^ c.charCodeAt(0), 16777619), SEED);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    next,
    between: (low, high) => low + (high - low) * next(),
    normal: (sigma = 1) => sigma * Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  };
}

/** A fixed value in [-1, 1) for each integer cell. */
export function hash(i, j) {
  let h = Math.imul(i, 374761393) + Math.imul(j, 668265263);
  h = Math.imul(h ^ (h >>> 13), 1274126177);
  return ((h ^ (h >>> 16)) / 2 ** 31) * 2 - 1;
}

/** Smooth value noise in [-1, 1] with features about one unit wide. */
export function noise(x, y) {
  const i = Math.floor(x),
    j = Math.floor(y);
  const s = (x - i) ** 2 * (3 - 2 * (x - i));
  const t = (y - j) ** 2 * (3 - 2 * (y - j));
  const top = hash(i, j) * (1 - s) + hash(i + 1, j) * s;
  const bottom = hash(i, j + 1) * (1 - s) + hash(i + 1, j + 1) * s;
  return top * (1 - t) + bottom * t;
}

/** Layered noise. Each layer is turned so that the lattice does not show. */
export function clouds(x, y, layers) {
  let sum = 0;
  for (let k = 0, weight = 0.5; k < layers; k++, weight *= 0.7) {
    const turned = 1.7 * x + 1.3 * y + 17;
    y = 1.7 * y - 1.3 * x + 5;
    x = turned;
    sum += weight * noise(x, y);
  }
  return sum;
}
