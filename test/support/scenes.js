// Pictures whose true geometry is known, built without any of the library's code.
// A view is a function from a pixel to metres east and north.
import geographiclib from 'geographiclib-geodesic';
import { frameAt, gap, RADIUS_68, random, ringArea } from '../../bench/accuracy/scenes.mjs';

export { gap, random, ringArea };
export const { WGS84 } = geographiclib.Geodesic;
const DEGREE = Math.PI / 180;

export const SIZE = { width: 2000, height: 1500 };
export const ZURICH = [8.5417, 47.3769];
/** Well spread, and no three in a line. */
export const SPOTS = [
  [150, 200],
  [1850, 1350],
  [1800, 150],
  [200, 1300],
  [1050, 600],
  [600, 900],
  [1400, 1000],
  [900, 120],
  [1150, 1400],
  [380, 560],
];
export const LINES = [
  [0, 2],
  [2, 1],
  [1, 3],
  [3, 0],
  [0, 6],
  [2, 5],
  [7, 8],
  [9, 6],
].map((ends) => ends.map((index) => SPOTS[index]));

export const geodesic = ([lng1, lat1], [lng2, lat2]) => WGS84.Inverse(lat1, lng1, lat2, lng2).s12;

export function geodesicArea(ring) {
  const polygon = WGS84.Polygon(false);
  for (const [lng, lat] of ring) polygon.AddPoint(lat, lng);
  return Math.abs(polygon.Compute(false, true).area);
}

export const box = (x, y, width, height = width) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

/** A drawing, turned anticlockwise by `turn` degrees. A pixel is `stretch` times as wide as it is high. */
export function planView({ scale = 0.1, turn = 0, stretch = 1 } = {}) {
  const [cos, sin] = [Math.cos(turn * DEGREE), Math.sin(turn * DEGREE)];
  return ([x, y]) => {
    const [u, v] = [(x - SIZE.width / 2) * scale * stretch, (SIZE.height / 2 - y) * scale];
    return [cos * u - sin * v, sin * u + cos * v];
  };
}

/** A pinhole camera `height` metres above flat ground, raised by `pitch` degrees from looking straight down. */
export function cameraView({ height = 50, pitch = 35, focal = 1600, turn = 0 } = {}) {
  const [cos, sin] = [Math.cos(pitch * DEGREE), Math.sin(pitch * DEGREE)];
  const [cosTurn, sinTurn] = [Math.cos(turn * DEGREE), Math.sin(turn * DEGREE)];
  return ([x, y]) => {
    const up = SIZE.height / 2 - y;
    const reach = height / (focal * cos - up * sin);
    const [u, v] = [reach * (x - SIZE.width / 2), reach * (focal * sin + up * cos)];
    return [cosTurn * u - sinTurn * v, sinTurn * u + cosTurn * v];
  };
}

/** A view bent by smooth waves of about `meters`, like a map drawn by hand. */
export function sketchView(view, meters, { between }) {
  const wave = () => [between(-4, 4) / 1000, between(-4, 4) / 1000, between(0, 2 * Math.PI)];
  const waves = [0, 1].map(() => [wave(), wave(), wave()]);
  const bend = (axis, [x, y]) =>
    waves[axis].reduce((total, [a, b, phase]) => total + Math.sin(a * x + b * y + phase), 0);
  return (pixel) => view(pixel).map((c, axis) => c + (meters * bend(axis, pixel)) / Math.sqrt(1.5));
}

/** A view placed on Earth, with exact references and true sizes. */
export function sceneOf(view, { origin = ZURICH, kind = 'plan' } = {}) {
  const frame = frameAt(origin);
  const lngLat = (pixel, [east, north] = [0, 0]) => {
    const [x, y] = view(pixel);
    return frame.toLngLat([x + east, y + north]);
  };
  const length = (from, to) => gap(view(from), view(to));
  return {
    image: { ...SIZE, kind },
    lngLat,
    length,
    area: (ring) => ringArea(ring.map(view)),
    pins: (count, more) => SPOTS.slice(0, count).map((pixel) => ({ pixel, lngLat: lngLat(pixel), ...more })),
    distances: (count, more) =>
      LINES.slice(0, count).map(([from, to]) => ({ from, to, meters: length(from, to), ...more })),
  };
}

/** A screenshot of a web map with 256-pixel tiles: the position of each pixel. */
export function webMap([lng, lat], zoom) {
  const world = 256 * 2 ** zoom;
  const middle = Math.log(Math.tan(Math.PI / 4 + (lat * DEGREE) / 2));
  return ([x, y]) => [
    ((lng + ((x - SIZE.width / 2) * 360) / world + 540) % 360) - 180,
    2 * (Math.atan(Math.exp(middle - ((y - SIZE.height / 2) * 2 * Math.PI) / world)) / DEGREE) - 90,
  ];
}

/**
 * Calibrates many noisy jobs, and tells how often the margins held and which warnings came.
 * `sigma` is the pins' error per axis in metres, which they state if `stated`.
 */
export function trial(calibrate, situation, jobs, seed = 1) {
  const { view, kind, pins = 0, sigma = 0, stated = false, distances = 0, model } = situation;
  const tally = { size: 0, position: 0, warnings: {}, models: {}, errors: [], margins: [] };
  const note = (counts, key) => (counts[key] = (counts[key] ?? 0) + 1 / jobs);
  for (let job = 0; job < jobs; job++) {
    const dice = random((seed + job) * 104729);
    const { between, normal } = dice;
    const scene = sceneOf(view(dice), { kind, origin: [between(-180, 180), between(-60, 70)] });
    const spot = () => [between(0.05, 0.95) * SIZE.width, between(0.05, 0.95) * SIZE.height];
    const click = (pixel) => pixel.map((c) => c + normal());
    const line = (ends = [spot(), spot()]) => (gap(...ends) > 400 ? ends : line());
    const calibration = calibrate({
      image: scene.image,
      model,
      pins: Array.from({ length: pins }, spot).map((pixel) => ({
        pixel: click(pixel),
        lngLat: scene.lngLat(pixel, [sigma * normal(), sigma * normal()]),
        accuracy: stated ? sigma * RADIUS_68 : undefined,
      })),
      distances: Array.from({ length: distances }, () => line()).map(([from, to]) => ({
        from: click(from),
        to: click(to),
        meters: scene.length(from, to),
      })),
    });
    note(tally.models, calibration.model);
    for (const code of new Set(calibration.warnings.map(({ code }) => code))) note(tally.warnings, code);
    for (let probe = 0; probe < 4; probe++) {
      const [ends, ring, pixel] = [line(), box(between(100, 1300), between(100, 800), 600), spot()];
      for (const [{ value, margin }, truth] of [
        [calibration.length(ends.map(click)), scene.length(...ends)],
        [calibration.area(ring.map(click)), scene.area(ring)],
      ]) {
        tally.size += (Math.abs(value - truth) <= margin) / (8 * jobs);
        tally.errors.push(Math.abs(value / truth - 1));
        tally.margins.push(margin / truth);
      }
      const miss = pins ? geodesic(calibration.toLngLat(click(pixel)), scene.lngLat(pixel)) : 0;
      tally.position += (!pins || miss <= calibration.positionMargin(pixel)) / (4 * jobs);
    }
  }
  return tally;
}

/** A hand-drawn map, with pins that are a few centimetres off. A longer list starts with the pins of a shorter one. */
export function sketchedPins(count, bend = 5) {
  const dice = random(3);
  const scene = sceneOf(sketchView(planView(), bend, dice));
  const pins = Array.from({ length: count }, () => {
    const pixel = [dice.between(0, SIZE.width), dice.between(0, SIZE.height)];
    return { pixel, lngLat: scene.lngLat(pixel, [dice.between(-0.05, 0.05), dice.between(-0.05, 0.05)]) };
  });
  return { scene, pins };
}
