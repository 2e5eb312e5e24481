import {
  across,
  axisOf,
  BoxIndex,
  boxOf,
  cosine,
  endOf,
  pointAt,
  sine,
  spanOn,
  sum,
  along,
  type Axis,
} from './geometry.js';
import { channelsOf, type Ink, type Line } from './ink.js';
import { LINES } from './tuning.js';

type Precision = Pick<Ink, 'tolerance' | 'weightRatio'>;

export const areParallel = (a: Axis, b: Axis): boolean => Math.abs(sine(a, b)) < LINES.parallel;

/** Parallel, or at a right angle. */
export const areSquare = (a: Axis, b: Axis): boolean =>
  areParallel(a, b) || Math.abs(cosine(a, b)) < LINES.parallel;

function chromaOf(color: number): number[] {
  const channels = channelsOf(color);
  return channels.map((value) => value - sum(channels) / 3);
}

/** The weight stands for the darkness, and a JPEG fades the colour of a thin line, so only the hue is compared. */
function haveSameHue(a: number, b: number): boolean {
  if (a === b) return true;
  const [one, other] = [a, b].map(chromaOf);
  const sizes = [one, other].map((chroma) => Math.hypot(...chroma));
  if (Math.min(...sizes) < LINES.gray) return Math.max(...sizes) < LINES.colored;
  return sum(one.map((value, i) => value * other[i])) > LINES.sameHue * sizes[0] * sizes[1];
}

export const haveSamePen = (a: Line, b: Line, weightRatio: number): boolean =>
  a.isDashed === b.isDashed &&
  Math.max(a.weight, b.weight) <= weightRatio * Math.min(a.weight, b.weight) &&
  haveSameHue(a.color, b.color);

/** Joins the pieces of each line, which a drawing or a tracing may have in any number. */
export function mergeCollinear(lines: Line[], { tolerance, weightRatio }: Precision): Line[] {
  const index = new BoxIndex(lines, (line) => boxOf(line));
  const taken = new Set<Line>();
  const gap = LINES.gapInTolerances * tolerance;
  const grow = (seed: Line): Line => {
    let whole: Axis = seed;
    for (let before = 0; whole.length > before;) {
      before = whole.length;
      for (const other of index.search(boxOf(whole, gap))) {
        if (!areParallel(whole, other) || taken.has(other) || !haveSamePen(seed, other, weightRatio))
          continue;
        const ends = [other.origin, endOf(other)].sort((a, b) => along(whole, a) - along(whole, b));
        const [from, to] = spanOn(whole, other);
        if (from > whole.length + gap || to < -gap) continue;
        if (ends.some((end) => Math.abs(across(whole, end)) > tolerance)) continue;
        taken.add(other);
        whole = axisOf(
          from < 0 ? ends[0] : whole.origin,
          to > whole.length ? ends[1] : pointAt(whole, whole.length),
        );
      }
    }
    return { ...seed, origin: whole.origin, direction: whole.direction, length: whole.length };
  };
  return lines
    .toSorted((a, b) => b.length - a.length)
    .flatMap((line) => (taken.has(line) ? [] : [grow(line)]))
    .filter(({ length }) => length >= LINES.shortest);
}
