// Where the middle of a label can be. All is in CSS pixels on the screen, so it holds however the view is turned.

import { boundsOf, boxCenter, type Box, type Size } from '../geometry/box.js';
import { clamp } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';
import { containsPoint } from '../geometry/polygon.js';

/** Places are tried this many pixels apart, and farther apart where that would take more than so many steps. */
const [STEP, MAX_STEPS] = [4, 8];
/** An outline with more corners is a curve, which has no corridors to look for. */
const MAX_CORNERS = 24;

/** Evenly from one value to another, with the middle among them. None if `to` is the smaller. */
function stops(from: number, to: number): number[] {
  if (to < from) return [];
  const steps = Math.min(MAX_STEPS, 2 * Math.floor((to - from) / STEP / 2));
  return Array.from({ length: steps + 1 }, (_, i) => from + (to - from) * (steps ? i / steps : 0.5));
}

/** Whether a point is inside the first ring and outside the others. */
export const isInside = (rings: readonly Point[][], point: Point): boolean =>
  rings.every((ring, i) => containsPoint(ring, point) === !i);

/** Whether a point lies beside a line, and not beyond one of its ends. */
export function isAlongside([[x0, y0], [x1, y1]]: readonly Point[], [x, y]: Point): boolean {
  const along = (x - x0) * (x1 - x0) + (y - y0) * (y1 - y0);
  return along >= 0 && along <= (x1 - x0) ** 2 + (y1 - y0) ** 2;
}

/** The stretches of a horizontal band that lie wholly inside an area. */
function stretchesIn(rings: readonly Point[][], top: number, bottom: number): Point[] {
  const blocked: Point[] = [];
  for (const ring of rings) {
    ring.forEach(([x1, y1], i) => {
      const [x0, y0] = ring.at(i - 1)!;
      if (Math.max(y0, y1) <= top || Math.min(y0, y1) >= bottom) return;
      const xAt = (y: number): number => x0 + (x1 - x0) * clamp((y - y0) / (y1 - y0), 0, 1);
      const [one, other] = [xAt(top), xAt(bottom)];
      blocked.push([Math.min(one, other), Math.max(one, other)]);
    });
  }
  const stretches: Point[] = [];
  let reached: number | undefined;
  for (const [from, to] of blocked.sort((a, b) => a[0] - b[0])) {
    if (
      reached !== undefined &&
      from > reached &&
      isInside(rings, [(reached + from) / 2, (top + bottom) / 2])
    )
      stretches.push([reached, from]);
    reached = Math.max(reached ?? to, to);
  }
  return stretches;
}

/** The places at which a label lies wholly inside an area, and inside the view. */
export function spotsInside(rings: readonly Point[][], { width, height }: Size, view: Box): Point[] {
  const [, top, , bottom] = boundsOf(rings[0]);
  const [first, last] = [Math.max(top, view[1]) + height / 2, Math.min(bottom, view[3]) - height / 2];
  // Even steps would miss a corridor that is hardly higher than the label.
  const levels = rings[0].length > MAX_CORNERS ? [] : rings[0].map(([, y]) => y).sort((a, b) => a - b);
  const middles = levels.slice(1).flatMap((y, i) => (y - levels[i] > height ? (y + levels[i]) / 2 : []));
  return [...new Set([...stops(first, last), ...middles.filter((y) => y >= first && y <= last)])].flatMap(
    (y) =>
      stretchesIn(rings, y - height / 2, y + height / 2).flatMap(([from, to]) =>
        stops(Math.max(from, view[0]) + width / 2, Math.min(to, view[2]) - width / 2).map((x): Point => [
          x,
          y,
        ]),
      ),
  );
}

const DIRECTIONS: Point[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** The places at which a label is one of `gaps` away from a box: above it first, and at its corners last. */
export function spotsBeside(box: Box, { width, height }: Size, gaps: readonly number[]): Point[] {
  const [x, y] = boxCenter(box);
  const [across, down] = [box[2] - x + width / 2, box[3] - y + height / 2];
  return DIRECTIONS.flatMap(([dx, dy]) =>
    gaps.map((gap): Point => [x + dx * (across + gap), y + dy * (down + gap)]),
  );
}
