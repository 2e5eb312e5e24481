import { clamp } from '../geometry/numbers.js';
import { routeMessage } from '../messages/en/routes.js';
import { GeodesyError, needNumber } from './checks.js';
import { fewestLinks, type Gate, type Slopes } from './fewest-links.js';
import type { Point } from '../geometry/point.js';

/** A limit on the height at a distance along a path. Equal ends fix it; a point with neither is free. */
export interface HeightLimit {
  along: number;
  least?: number;
  most?: number;
}

/** Slopes are rise over run, and negative downhill. */
export interface SlopeLimits {
  leastSlope?: number;
  mostSlope?: number;
  /** Kept to where the limits leave a choice. Default: level. */
  slope?: number;
}

export interface Profile {
  /** `[along, height]` at the start, at each change of slope and at the end. */
  points: Point[];
  /** The slope of each stretch between those points. */
  slopes: number[];
  /** Metres along the slope. */
  length: number;
  /** The limits that are not kept, by index, each with how far the profile passes above it, or if negative below. */
  unmet: { index: number; miss: number }[];
  heightAt(along: number): number;
}

/** Stands for "no limit", in metres and as a slope. */
const [FAR, STEEP] = [1e6, 1e3];
/** In metres: a limit that is missed by less is kept. */
const SLACK = 1e-6;
/** The search's time grows with the cube of the number of limits. */
const MAX_LIMITS = 200;

function isWithinReach(one: Gate, other: Gate, { min, max }: Slopes): boolean {
  const [from, to] = one.along <= other.along ? [one, other] : [other, one];
  const run = to.along - from.along;
  return from.high + max * run >= to.low - SLACK / 10 && from.low + min * run <= to.high + SLACK / 10;
}

/** Limits can all be kept if every two can. Those in most conflicts give way, and the later one in a tie. */
function keepable(gates: readonly Gate[], slopes: Slopes): Gate[] {
  const rivals = new Map(
    gates.map((gate) => [gate, gates.filter((other) => !isWithinReach(gate, other, slopes))]),
  );
  const kept = new Set(gates);
  const conflicts = (gate: Gate): number => rivals.get(gate)!.filter((other) => kept.has(other)).length;
  for (;;) {
    const worst = [...kept].reduce((found, gate) => (conflicts(gate) >= conflicts(found) ? gate : found));
    if (!conflicts(worst)) break;
    kept.delete(worst);
  }
  for (const gate of gates) if (!conflicts(gate)) kept.add(gate);
  return gates.filter((gate) => kept.has(gate));
}

/** Limits at one distance become one. */
function merged(gates: readonly Gate[]): Gate[] {
  const apart: Gate[] = [];
  for (const gate of gates.toSorted((a, b) => a.along - b.along)) {
    const last = apart.at(-1);
    if (!last || gate.along - last.along > SLACK) apart.push({ ...gate });
    else Object.assign(last, { low: Math.max(last.low, gate.low), high: Math.min(last.high, gate.high) });
  }
  return apart;
}

/**
 * The heights along a path that keep its limits with the fewest changes of slope. The slope changes only at
 * points that have a limit. It spans from the least distance given to the greatest.
 */
export function planProfile(
  limits: readonly HeightLimit[],
  { leastSlope = -STEEP, mostSlope = STEEP, slope = 0 }: SlopeLimits = {},
): Profile {
  const min = needNumber(leastSlope, 'minSlope', -STEEP, STEEP);
  const max = needNumber(mostSlope, 'maxSlope', min, STEEP);
  const slopes = { min, max, usual: clamp(needNumber(slope, 'slope'), min, max) };
  const all = limits.map(({ along, least: low = -FAR, most: high = FAR }): Gate => ({
    along: needNumber(along, 'distance'),
    low: needNumber(low, 'minHeight', -FAR, FAR),
    high: needNumber(high, 'maxHeight', low, FAR),
  }));
  const gates = all.filter(({ low, high }) => low > -FAR || high < FAR);
  if (!all.length || gates.length > MAX_LIMITS)
    throw new GeodesyError('invalid-input', routeMessage('geodesy.profileLimits', { count: MAX_LIMITS }));
  const stations = Float64Array.from(all, ({ along }) => along).sort();
  const [first, last] = [stations[0], stations.at(-1)!];
  const kept = gates.length ? merged(keepable(gates, slopes)) : [{ along: first, low: 0, high: 0 }];
  const links = fewestLinks(kept, slopes, FAR);
  const heightAt = (along: number): number => {
    const link = links.findLast((one) => one.along <= needNumber(along, 'distance')) ?? links[0];
    return link.height + link.slope * (along - link.along);
  };
  const points = [first, ...links.slice(1).map(({ along }) => along), last].map((along): Point => [
    along,
    heightAt(along),
  ]);
  return {
    points,
    slopes: links.map((link) => link.slope),
    length: links.reduce(
      (total, link, i) => total + (points[i + 1][0] - points[i][0]) * Math.hypot(1, link.slope),
      0,
    ),
    unmet: all.flatMap((gate, index) => {
      const height = heightAt(gate.along);
      const miss = height - clamp(height, gate.low, gate.high);
      return gates.includes(gate) && Math.abs(miss) > 10 * SLACK ? { index, miss } : [];
    }),
    heightAt,
  };
}
