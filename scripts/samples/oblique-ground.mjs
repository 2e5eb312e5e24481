// The colour of the ground around the tennis court, as [r, g, b] at any point of the park's frame.
import { centred, outside } from './lib/geometry.mjs';
import { clouds, hash, noise } from './lib/random.mjs';
import * as park from './park.mjs';

const clamp = (t) => Math.min(1, Math.max(0, t));
const shade = (color, k) => [color[0] * k, color[1] * k, color[2] * k];
const mix = (a, b, t) => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
const fraction = (value) => value - Math.floor(value);
const within = (boxes, x, y) => boxes.some((box) => outside(box, x, y) < 0);

const gravelPoints = park.paths.at(-1).points.filter(([x]) => x > 50);
const drains = [94, 114].map((x) => centred([x, park.parking[1] + 6], 0.5, 0.5));

function grass(x, y, edge) {
  const dry = clamp(0.28 + 0.6 * clouds(x / 14, y / 14, 5) + 0.45 * Math.exp(-edge / 0.4));
  const mowing = 0.035 * Math.tanh(3 * Math.sin(y * 2.4 + 0.5 * noise(x / 6, y / 3)));
  return shade(mix([70, 104, 44], [136, 140, 74], dry), 1 + mowing + 0.2 * clouds(x * 1.6, y * 1.6, 4));
}

function clay(x, y) {
  const [u, v] = [x - park.COURT_CENTRE[0], y - park.COURT_CENTRE[1]];
  const patches = clouds(x / 7, y / 7, 5);
  if (within(park.courtLines, x, y)) return shade([244, 236, 226], 1 + 0.06 * noise(x * 4, y * 4));
  // Players scuff the baselines, and the drag mat leaves rounded laps.
  const scuff =
    Math.exp(-(((Math.abs(u) - 12.5) / 1.7) ** 2) - (v / 4) ** 2) * (0.55 + 0.9 * clouds(x, y * 0.5, 4));
  const lap = Math.hypot(Math.max(0, Math.abs(u) - 10), v) + 0.35 * noise(x / 5, y / 5);
  const brush = 0.018 * noise(lap * 7, x / 6) + 0.02 * noise(lap * 1.2, x / 15);
  const damp = 0.13 * Math.exp(outside(park.clay, x, y) / 0.6) * (1 + patches);
  const color = mix([180, 96, 60], [216, 146, 104], clamp(0.25 + 0.35 * patches + 0.6 * scuff));
  return shade(color, 1 + brush - damp + 0.03 * noise(x * 14, y * 14));
}

function slabs(x, y) {
  const row = (y - park.paving[1]) / 0.6;
  const column = (x - park.paving[0]) / 0.9 + 0.5 * Math.floor(row);
  const isJoint = fraction(row) < 0.045 || fraction(column) < 0.03;
  const tone = 1 + 0.045 * hash(Math.floor(column), Math.floor(row)) + 0.09 * clouds(x / 3, y / 3, 5);
  const dust = 0.4 * Math.exp(-outside(park.clay, x, y) / 0.4) * (1 + noise(x, y));
  return shade(mix([190, 184, 171], [196, 136, 102], clamp(dust)), tone * (isJoint ? 0.68 : 1));
}

function asphalt(x, y) {
  if (within(drains, x, y)) return shade([52, 50, 48], fraction(x * 10) < 0.5 ? 0.6 : 1.3);
  const bay = (x - 86.5) / 2.5;
  const spot = Math.hypot((fraction(bay) - 0.5) * 2.5, (y - park.parking[1] - 1.7) * 0.7);
  const oil =
    0.3 * clamp(hash(Math.floor(bay), 3) + 0.3) * Math.exp(-((spot / 0.5) ** 2)) * (1 + noise(x * 5, y * 5));
  const color = shade(
    [104, 105, 107],
    1 + 0.12 * clouds(x / 6, y / 4, 6) + 0.06 * noise(x * 22, y * 22) - oil,
  );
  return within(park.bayLines, x, y)
    ? mix(color, [236, 234, 226], clamp(0.85 + 0.3 * clouds(x * 3, y * 3, 2)))
    : color;
}

function distanceToGravel(x, y) {
  let nearest = Infinity;
  for (let i = 1; i < gravelPoints.length; i++) {
    const a = gravelPoints[i - 1],
      b = gravelPoints[i];
    const dx = b[0] - a[0],
      dy = b[1] - a[1];
    const t = clamp(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy));
    nearest = Math.min(nearest, (x - a[0] - t * dx) ** 2 + (y - a[1] - t * dy) ** 2);
  }
  return Math.sqrt(nearest) - park.paths.at(-1).width / 2;
}

export function groundColor(x, y) {
  if (outside(park.clay, x, y) < 0) return clay(x, y);
  const paved = Math.min(outside(park.paving, x, y), outside(park.courtPath, x, y));
  if (paved < 0) return slabs(x, y);
  const road = Math.min(outside(park.parking, x, y), outside(park.driveway, x, y));
  if (road < 0) return asphalt(x, y);
  if (road < 0.15) return shade([186, 184, 177], 1 + 0.08 * hash(Math.floor(x), Math.floor(y)));
  const gravel = x < park.paving[0] && y > 35 ? distanceToGravel(x, y) + 0.15 * clouds(x, y, 3) : Infinity;
  if (gravel < 0) return shade([190, 176, 148], 1 + 0.08 * clouds(x / 2, y / 2, 6));
  return grass(x, y, Math.min(paved, road, gravel));
}
