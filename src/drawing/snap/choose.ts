import type { Point } from '../../geometry/point.js';
import { CHOICE } from './tuning.js';
import type { Line, Snap, SnapKind, Surroundings } from './types.js';

interface WeightedLine extends Line {
  length: number;
  /** A unit vector. */
  direction: Point;
  /** Up to 1, for the longest and boldest. */
  weight: number;
}

interface Candidate {
  point: Point;
  kind: SnapKind;
  weight: number;
}

const gapBetween = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** How far a point lies along a line, and beside it. */
const along = ({ from, direction: [x, y] }: WeightedLine, point: Point): number =>
  (point[0] - from[0]) * x + (point[1] - from[1]) * y;
const beside = ({ from, direction: [x, y] }: WeightedLine, point: Point): number =>
  (point[1] - from[1]) * x - (point[0] - from[0]) * y;

const pointOn = ({ from, direction }: WeightedLine, distance: number): Point => [
  from[0] + distance * direction[0],
  from[1] + distance * direction[1],
];

function weighted({ lines, reach }: Surroundings): WeightedLine[] {
  const boldest = Math.max(...lines.map(({ boldness }) => boldness));
  return lines.map(({ from, to, hasEnd, boldness }) => {
    const length = gapBetween(from, to);
    const direction: Point = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const weight = Math.sqrt((boldness / boldest) * Math.min(1, length / (CHOICE.fullLength * reach.point)));
    return { from, to, hasEnd, boldness, length, direction, weight };
  });
}

function cornerOf(one: WeightedLine, other: WeightedLine, gap: number): Candidate | undefined {
  const sine = one.direction[0] * other.direction[1] - one.direction[1] * other.direction[0];
  if (Math.abs(sine) < CHOICE.leastSine) return undefined;
  const distance = beside(other, one.from) / sine;
  if (distance < -gap || distance > one.length + gap) return undefined;
  const point = pointOn(one, distance);
  const onOther = along(other, point);
  if (onOther < -gap || onOther > other.length + gap) return undefined;
  return { point, kind: 'corner', weight: Math.sqrt(one.weight * other.weight) };
}

function pointsOf(lines: readonly WeightedLine[], gap: number): Candidate[] {
  const points: Candidate[] = [];
  lines.forEach((line, i) => {
    const weight = CHOICE.end * line.weight;
    if (line.hasEnd[0]) points.push({ point: line.from, kind: 'end', weight });
    if (line.hasEnd[1]) points.push({ point: line.to, kind: 'end', weight });
    for (let j = 0; j < i; j++) {
      const corner = cornerOf(line, lines[j], gap);
      if (corner) points.push(corner);
    }
  });
  return points;
}

function footOn(line: WeightedLine, pointer: Point): Candidate {
  const distance = Math.max(0, Math.min(line.length, along(line, pointer)));
  return { point: pointOn(line, distance), kind: 'edge', weight: line.weight };
}

/** Whether the way from the pointer to a point passes through a line that matters, and not just up to it. */
function isHidden(
  lines: readonly WeightedLine[],
  { pointer, sigma }: Surroundings,
  point: Point,
  weight: number,
): boolean {
  return lines.some((line) => {
    const [here, there] = [beside(line, pointer), beside(line, point)];
    if (line.weight < CHOICE.hidingWeight * weight || here * there >= 0 || Math.abs(there) <= 3 * sigma)
      return false;
    const share = here / (here - there);
    const distance = (1 - share) * along(line, pointer) + share * along(line, point);
    return distance >= 0 && distance <= line.length;
  });
}

/** Whether one of the longest and boldest lines lies between the pointer and a point. */
export const isBehindWall = (near: Surroundings, point: Point): boolean =>
  isHidden(weighted(near), near, point, 1);

/** The point that the pointer most likely means: near, on long and bold lines, and on its own side of them. */
export function chooseSnap(near: Surroundings): Snap | undefined {
  const { pointer, reach, sigma, gap } = near;
  const lines = weighted(near);
  const ranked = (candidates: Candidate[], within: number): (Candidate & { cost: number })[] =>
    candidates
      .filter(
        (one) => gapBetween(one.point, pointer) <= within && !isHidden(lines, near, one.point, one.weight),
      )
      .map((one) => ({
        ...one,
        cost: (gapBetween(one.point, pointer) / within + CHOICE.nearness) / one.weight,
      }))
      .sort((a, b) => a.cost - b.cost);

  const points = ranked(pointsOf(lines, gap), reach.point);
  if (!points.length) {
    const feet = lines.map((line) => footOn(line, pointer));
    const [edge] = ranked(feet, reach.edge);
    return edge && { point: edge.point, kind: 'edge' };
  }
  // Where the pointer cannot tell two points apart, the margin has to cover the other one.
  const [best] = points;
  const doubts = points.map(({ point, cost }) => {
    const odds = Math.exp(-(((cost - best.cost) / CHOICE.aim) ** 2) / 2);
    return Math.sqrt(odds / (1 + odds)) * gapBetween(point, best.point);
  });
  return { point: best.point, kind: best.kind, sigma: Math.hypot(sigma, Math.max(...doubts)) };
}
