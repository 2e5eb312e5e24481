import { Axis } from '../../geometry/axis.js';
import { clamp } from '../../geometry/numbers.js';
import { distance, type Point } from '../../geometry/point.js';
import { CHOICE } from './tuning.js';
import type { Line, Snap, SnapKind, Surroundings } from './types.js';

interface WeightedLine extends Line {
  length: number;
  axis: Axis;
  /** Up to 1, for the longest and boldest. */
  weight: number;
}

interface Candidate {
  point: Point;
  kind: SnapKind;
  weight: number;
}

function weighted({ lines, reach }: Surroundings): WeightedLine[] {
  const boldest = Math.max(...lines.map(({ boldness }) => boldness));
  return lines.map(({ from, to, hasEnd, boldness }) => {
    const length = distance(from, to);
    const weight = Math.sqrt((boldness / boldest) * Math.min(1, length / (CHOICE.fullLength * reach.point)));
    return { from, to, hasEnd, boldness, length, axis: Axis.through(from, to), weight };
  });
}

function cornerOf(one: WeightedLine, other: WeightedLine, gap: number): Candidate | undefined {
  const [[x, y], [otherX, otherY]] = [one.axis.direction, other.axis.direction];
  const sine = x * otherY - y * otherX;
  if (Math.abs(sine) < CHOICE.minSine) return undefined;
  const onOne = -other.axis.across(one.from) / sine;
  if (onOne < -gap || onOne > one.length + gap) return undefined;
  const point = one.axis.toPicture(onOne);
  const onOther = other.axis.along(point);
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
  const along = clamp(line.axis.along(pointer), 0, line.length);
  return { point: line.axis.toPicture(along), kind: 'edge', weight: line.weight };
}

/** Whether the way from the pointer to a point passes through a line that matters, and not just up to it. */
function isHidden(
  lines: readonly WeightedLine[],
  { pointer, sigma }: Surroundings,
  point: Point,
  weight: number,
): boolean {
  return lines.some((line) => {
    const [here, there] = [line.axis.across(pointer), line.axis.across(point)];
    if (line.weight < CHOICE.hidingWeight * weight || here * there >= 0 || Math.abs(there) <= 3 * sigma)
      return false;
    const share = here / (here - there);
    const along = (1 - share) * line.axis.along(pointer) + share * line.axis.along(point);
    return along >= 0 && along <= line.length;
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
        (one) => distance(one.point, pointer) <= within && !isHidden(lines, near, one.point, one.weight),
      )
      .map((one) => ({
        ...one,
        cost: (distance(one.point, pointer) / within + CHOICE.nearness) / one.weight,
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
    return Math.sqrt(odds / (1 + odds)) * distance(point, best.point);
  });
  return { point: best.point, kind: best.kind, sigma: Math.hypot(sigma, Math.max(...doubts)) };
}
