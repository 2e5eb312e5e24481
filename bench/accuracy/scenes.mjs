// Seeded synthetic calibration jobs whose true pixel-to-ground mapping is known.
import geographiclib from 'geographiclib-geodesic';

const { Geodesic } = geographiclib;
const DEGREE = Math.PI / 180;
/** A 68 % radius of a circular normal error is this many per-axis sigmas. */
export const RADIUS_68 = 1.51;
export const CLICK_SIGMA = 1;
export const TAPE_SIGMA = 0.005;
export const IMAGE = { width: 4000, height: 3000 };

/**
 * span: ground metres across the image. gps: range of stated accuracies.
 * unstated: per-axis sigma of pins that carry no accuracy. wrong: pins on the wrong spot.
 * tilt: relative change of the projective divisor from centre to edge.
 */
export const SCENES = {
  'site plan, 6 GPS pins': { model: 'similarity', span: 400, pins: 6, gps: [3, 15] },
  'photo of a trail board, 8 GPS pins': {
    model: 'homography',
    tilt: 0.15,
    span: 2000,
    pins: 8,
    gps: [3, 20],
  },
  'park map, 10 GPS pins, 2 wrong': { model: 'similarity', span: 600, pins: 10, gps: [3, 12], wrong: 2 },
  'floor plan, 3 GPS pins + 1 tape': { model: 'similarity', span: 40, pins: 3, gps: [3, 8], tapes: 1 },
  'oblique drone photo, 8 map pins': { model: 'homography', tilt: 0.35, span: 120, pins: 8, unstated: 0.2 },
  'stretched scan, 12 map pins, 1 wrong': { model: 'affine', span: 3000, pins: 12, unstated: 3, wrong: 1 },
  'oblique yard photo, 4 GPS pins + 6 tapes': {
    model: 'homography',
    tilt: 0.25,
    span: 30,
    pins: 4,
    gps: [3, 6],
    tapes: 6,
  },
  'oblique floor photo, 8 tapes, no pins': { model: 'homography', tilt: 0.3, span: 8, tapes: 8 },
};

export function random(seed) {
  const uniform = () => {
    seed = (seed + 0x9e3779b9) | 0;
    let z = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (((z ^ (z >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  const between = (low, high) => low + (high - low) * uniform();
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { between, normal };
}

/** Maps a pixel to east/north metres. p = [a, b, east, north, stretch, shear, g, h]; a shorter p is a simpler model. */
export function toGround([a, b, east, north, stretch = 0, shear = 0, g = 0, h = 0], [x, y]) {
  const u = (2 * x - IMAGE.width) / IMAGE.width;
  const v = (IMAGE.height - 2 * y) / IMAGE.width;
  const w = 1 + g * u + h * v;
  const s = (u * (1 + stretch) + v * shear) / w;
  const t = (v * (1 - stretch) + u * shear) / w;
  return [a * s - b * t + east, b * s + a * t + north];
}

/** An azimuthal equidistant frame on WGS84. */
export function frameAt([lng, lat]) {
  return {
    toLngLat([east, north]) {
      const end = Geodesic.WGS84.Direct(lat, lng, Math.atan2(east, north) / DEGREE, Math.hypot(east, north));
      return [end.lon2, end.lat2];
    },
    toGround([lng2, lat2]) {
      const { s12, azi1 } = Geodesic.WGS84.Inverse(lat, lng, lat2, lng2);
      return [s12 * Math.sin(azi1 * DEGREE), s12 * Math.cos(azi1 * DEGREE)];
    },
  };
}

export const gap = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
export const ringArea = (ring) =>
  Math.abs(ring.reduce((sum, p, i) => sum + p[0] * ring.at(i - 1)[1] - p[1] * ring.at(i - 1)[0], 0)) / 2;

/** One job: `input` is what calibrate() gets, the rest is the truth that it is scored against. */
export function makeJob(scene, seed) {
  const { between, normal } = random(seed);
  const spot = () => [between(0.05, 0.95) * IMAGE.width, between(0.05, 0.95) * IMAGE.height];
  const click = (pixel) => pixel.map((c) => c + CLICK_SIGMA * normal());
  const polar = (radius) =>
    ((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)])(between(0, 2 * Math.PI));
  const longLine = () => {
    for (;;) {
      const line = [spot(), spot()];
      if (gap(...line) > IMAGE.width / 4) return line;
    }
  };

  const truth = [...polar(scene.span / 2), 0, 0];
  if (scene.model !== 'similarity') truth.push(...polar(between(0.02, 0.08)));
  if (scene.model === 'homography') truth.push(...polar(scene.tilt));
  const frame = frameAt(scene.origin ?? [between(-170, 170), between(-60, 70)]);

  const known = [];
  const pins = Array.from({ length: scene.pins ?? 0 }, (_, i) => {
    const pixel = spot();
    const accuracy = scene.gps && between(...scene.gps);
    const sigma = accuracy ? accuracy / RADIUS_68 : scene.unstated;
    const wrong = i < (scene.wrong ?? 0);
    const slip = wrong ? polar(between(0.1, 0.4) * scene.span) : [0, 0];
    const lngLat = frame.toLngLat(toGround(truth, pixel).map((c, k) => c + slip[k] + sigma * normal()));
    return {
      pin: { pixel: click(pixel), lngLat, ...(accuracy && { accuracy }) },
      sigma,
      wrong,
      order: between(0, 1),
    };
  })
    .sort((p, q) => p.order - q.order)
    .map(({ pin, sigma, wrong }) => (known.push({ sigma, wrong }), pin));

  const distances = Array.from({ length: scene.tapes ?? 0 }, () => {
    const [from, to] = longLine();
    const meters = gap(toGround(truth, from), toGround(truth, to)) + TAPE_SIGMA * normal();
    return { from: click(from), to: click(to), meters, accuracy: TAPE_SIGMA };
  });

  // What is measured afterwards is clicked too, so it carries the same click error.
  const probe = (points, size) => ({
    clicked: points.map(click),
    size: size(points.map((p) => toGround(truth, p))),
  });
  const box = ([x, y], side) => [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ];
  return {
    input: { image: { ...IMAGE, kind: scene.model === 'homography' ? 'photo' : 'plan' }, pins, distances },
    truth,
    frame,
    known,
    spots: Array.from({ length: 8 }, spot),
    lines: Array.from({ length: 8 }, () => probe(longLine(), (line) => gap(...line))),
    rings: Array.from({ length: 4 }, () =>
      probe(box([between(200, 2600), between(150, 1650)], between(400, 1200)), ringArea),
    ),
  };
}
