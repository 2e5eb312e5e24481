import { unwrap } from '../geodesy/ellipsoid.js';
import { winding } from '../geometry/polygon.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import coverage from './coverage.json';

/** A country or a part of one, by its ISO 3166 code. */
export type Region = keyof typeof coverage.regions;

/** Whether a place lies in a region or just off its coast. Borders are good to a kilometre or two. */
export function covers(region: Region, [lng, lat]: LngLat): boolean {
  const point: Point = [unwrap(lng) * coverage.stepsPerDegree, lat * coverage.stepsPerDegree];
  return coverage.regions[region].filter((ring) => winding(decode(ring), point)).length % 2 === 1;
}

/** A ring is stored as the differences between its vertices. */
function decode(text: string): Point[] {
  const steps = text.split(' ').map(Number);
  const ring: Point[] = [];
  for (let i = 0; i < steps.length; i += 2) {
    const [x, y] = ring.at(-1) ?? [0, 0];
    ring.push([x + steps[i], y + steps[i + 1]]);
  }
  return ring;
}
