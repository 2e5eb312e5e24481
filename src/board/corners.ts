import type { Point } from '../geometry/point.js';
import type { Gray } from '../raster/gray.js';

const RADIUS = 5;
const RING = Array.from({ length: 16 }, (_, i) =>
  [Math.cos((i * Math.PI) / 8), Math.sin((i * Math.PI) / 8)].map((part) => Math.round(RADIUS * part)),
);
const MAX_CORNERS = 1200;
/** A corner must be this strong, and this share of the strongest. */
const [MIN_STRENGTH, MIN_SHARE] = [40, 0.08];

/**
 * Spots where four squares meet, the strongest first. On a ring around one, opposite sides are alike and those
 * a quarter turn on are not: the ChESS response of Bennett and Lasenby (2014).
 */
export function findCorners({ width, height, values }: Gray): Point[] {
  const offsets = RING.map(([x, y]) => y * width + x);
  const response = new Float32Array(values.length);
  const ring = new Float32Array(16);
  let strongest = 0;
  for (let y = RADIUS; y < height - RADIUS; y++) {
    for (let at = y * width + RADIUS; at < (y + 1) * width - RADIUS; at++) {
      let [strength, around] = [0, 0];
      for (let i = 0; i < 16; i++) around += ring[i] = values[at + offsets[i]];
      for (let i = 0; i < 4; i++) strength += Math.abs(ring[i] + ring[i + 8] - ring[i + 4] - ring[i + 12]);
      for (let i = 0; i < 8; i++) strength -= Math.abs(ring[i] - ring[i + 8]);
      const middle =
        (values[at] + values[at - 1] + values[at + 1] + values[at - width] + values[at + width]) / 5;
      strongest = Math.max(strongest, (response[at] = strength - Math.abs(around - 16 * middle)));
    }
  }
  const peaks: number[] = [];
  response.forEach((strength, at) => {
    if (strength < Math.max(MIN_STRENGTH, MIN_SHARE * strongest)) return;
    for (let dy = -4; dy <= 4; dy++) {
      for (let other = at + dy * width - 4; other <= at + dy * width + 4; other++)
        if (response[other] > strength || (response[other] === strength && other < at)) return;
    }
    peaks.push(at);
  });
  return peaks
    .sort((a, b) => response[b] - response[a])
    .slice(0, MAX_CORNERS)
    .map((at) => [at % width, Math.floor(at / width)]);
}

/** The point that every edge within `reach` runs through, after Förstner (1987). Nothing if it strays. */
export function refineCorner(gray: Gray, start: Point, reach: number): Point | undefined {
  let [x, y] = start;
  for (let round = 0; round < 20; round++) {
    let [xx, xy, yy, east, south] = [0, 0, 0, 0, 0];
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const gx = gray.at(x + dx + 1, y + dy) - gray.at(x + dx - 1, y + dy);
        const gy = gray.at(x + dx, y + dy + 1) - gray.at(x + dx, y + dy - 1);
        const weight = Math.exp((-1.5 * (dx * dx + dy * dy)) / reach ** 2);
        const along = weight * (gx * dx + gy * dy);
        [xx, xy, yy] = [xx + weight * gx * gx, xy + weight * gx * gy, yy + weight * gy * gy];
        [east, south] = [east + along * gx, south + along * gy];
      }
    }
    const [dx, dy] = [yy * east - xy * south, xx * south - xy * east].map(
      (part) => part / (xx * yy - xy * xy),
    );
    [x, y] = [x + dx, y + dy];
    if (!(Math.hypot(x - start[0], y - start[1]) <= reach)) return undefined;
    if (Math.hypot(dx, dy) < 0.002) break;
  }
  return [x, y];
}
