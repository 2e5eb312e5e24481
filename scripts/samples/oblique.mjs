// A drone's view of the park's tennis court through an ideal pinhole, calibrated by survey-grade pins.
import { PNG } from 'pngjs';
import { RADIANS, corners } from './lib/geometry.mjs';
import { hash, random } from './lib/random.mjs';
import { rasterise } from './lib/raster.mjs';
import { sample } from './lib/sample.mjs';
import { element, svg } from './lib/svg.mjs';
import { groundColor } from './oblique-ground.mjs';
import { scenery } from './oblique-scenery.mjs';
import * as park from './park.mjs';

const SIZE = { width: 2400, height: 1600 };
const FOCAL_LENGTH = 2000;
const TILT = 38 * RADIANS;
const YAW = -19 * RADIANS;
const TARGET = [park.COURT_CENTRE[0] + 1, park.COURT_CENTRE[1] + 2.5, 0];
const RANGE = 45;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const right = [Math.cos(YAW), Math.sin(YAW), 0];
const forward = [Math.sin(YAW) * Math.sin(TILT), -Math.cos(YAW) * Math.sin(TILT), -Math.cos(TILT)];
const down = [-Math.sin(YAW) * Math.cos(TILT), Math.cos(YAW) * Math.cos(TILT), -Math.sin(TILT)];
const eye = TARGET.map((value, axis) => value - RANGE * forward[axis]);

const fromEye = ([x, y, z = 0]) => [x - eye[0], y - eye[1], z - eye[2]];
const pixelsPerMetre = (point) => FOCAL_LENGTH / dot(fromEye(point), forward);

function project(point) {
  const [ray, scale] = [fromEye(point), pixelsPerMetre(point)];
  return [SIZE.width / 2 + scale * dot(ray, right), SIZE.height / 2 + scale * dot(ray, down)];
}

/** Whether anything within `margin` metres of the point can be in the frame. */
function sees(point, margin) {
  const [x, y] = project(point);
  const scale = pixelsPerMetre(point);
  return scale > 0 && Math.max(-x, -y, x - SIZE.width, y - SIZE.height) < margin * scale;
}

function colorAt(x, y) {
  const u = (x - SIZE.width / 2) / FOCAL_LENGTH;
  const v = (y - SIZE.height / 2) / FOCAL_LENGTH;
  const along = (axis) => forward[axis] + u * right[axis] + v * down[axis];
  const t = -eye[2] / along(2);
  return groundColor(eye[0] + t * along(0), eye[1] + t * along(1));
}

// Five rays a pixel, no two on the same row or column, keep the thin court lines smooth.
const RAYS = [
  [0.1, 0.3],
  [0.3, 0.9],
  [0.5, 0.5],
  [0.7, 0.1],
  [0.9, 0.7],
];

function renderGround() {
  const png = new PNG({ ...SIZE });
  for (let y = 0; y < SIZE.height; y++) {
    for (let x = 0; x < SIZE.width; x++) {
      const colors = RAYS.map(([dx, dy]) => colorAt(x + dx, y + dy));
      const vignette = 1.05 - 0.3 * (Math.hypot(x - SIZE.width / 2, y - SIZE.height / 2) / FOCAL_LENGTH) ** 2;
      const offset = 4 * (y * SIZE.width + x);
      for (let channel = 0; channel < 3; channel++) {
        const mean = colors.reduce((sum, color) => sum + color[channel], 0) / RAYS.length;
        png.data[offset + channel] = Math.max(0, Math.min(255, mean * vignette + 2 * hash(x, y)));
      }
      png.data[offset + 3] = 255;
    }
  }
  return `data:image/png;base64,${PNG.sync.write(png, { deflateLevel: 1 }).toString('base64')}`;
}

function pins() {
  const rng = random('oblique pins');
  const bayEnd = (x) => [x, park.parking[1] + 5];
  const [farLeft, farRight, nearRight, nearLeft] = corners(park.clay);
  return [farLeft, [park.courtPath[2], park.paving[1]], farRight, nearRight, bayEnd(106.5), nearLeft].map(
    (at) => ({
      at,
      accuracy: 0.05,
      lngLat: park.toLngLat(at.map((value) => value + rng.normal(0.03))),
    }),
  );
}

export async function oblique() {
  const markup = svg(
    SIZE,
    element('image', { href: renderGround(), ...SIZE }),
    scenery({ project, pixelsPerMetre, sees }),
  );
  const court = corners(park.court);
  return sample({
    id: 'oblique',
    name: 'Drone photo',
    file: 'oblique.jpg',
    size: SIZE,
    kind: 'photo',
    picture: await rasterise(markup, SIZE, { type: 'jpeg', quality: 80 }),
    toPixel: project,
    pins: pins(),
    measurements: [
      { type: 'area', name: 'Tennis court', points: court },
      { type: 'length', name: 'Sideline', points: [court[3], court[2]] },
    ],
  });
}
