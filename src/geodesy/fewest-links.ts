import { rectangle } from '../geometry/box.js';
import { clamp } from '../geometry/numbers.js';
import { clipPolygon } from '../geometry/polygon.js';
import { lerp, type Point } from '../geometry/point.js';

/** The heights that are allowed at a distance. */
export interface Gate {
  along: number;
  low: number;
  high: number;
}

export interface Slopes {
  min: number;
  max: number;
  usual: number;
}

/** A straight stretch, from where it starts. */
export interface Link {
  along: number;
  height: number;
  slope: number;
}

/** The lines that start at one gate and have passed all since: a convex polygon of `[height, slope]`. */
interface Bundle {
  along: number;
  lines: Point[];
  /** The bundle of the stretch before this one. */
  before?: Bundle;
}

type Range = [low: number, high: number];

/** In metres. Gates are this much wider, so that a fixed height is not lost to round-off. */
const EASE = 2e-7;

const rangeOf = (values: readonly number[]): Range => [Math.min(...values), Math.max(...values)];

/** The lines of a bundle for which a linear function stays in a range. */
function within(lines: readonly Point[], valueOf: (line: Point) => number, [low, high]: Range): Point[] {
  return clipPolygon(clipPolygon(lines, valueOf, low), (line) => -valueOf(line), -high);
}

const heightsAt =
  (bundle: Bundle, along: number) =>
  ([height, slope]: Point): number =>
    height + slope * (along - bundle.along);

/** The parts of a range that no other covers. */
function uncovered(range: Range, covered: readonly Range[]): Range[] {
  return covered.reduce<Range[]>(
    (parts, [from, to]) =>
      parts.flatMap(([low, high]) =>
        to < low || from > high
          ? [[low, high] as Range]
          : (
              [
                [low, from],
                [to, high],
              ] as Range[]
            ).filter(([a, b]) => b - a > EASE),
      ),
    [range],
  );
}

/** The lines on a polygon's rim at which a linear function has a value, or comes nearest to it. */
function across(lines: readonly Point[], valueOf: (line: Point) => number, wanted: number): Point[] {
  const values = lines.map(valueOf);
  const target = clamp(wanted, ...rangeOf(values));
  return lines.flatMap((to, i): Point[] => {
    const [from, before, after] = [lines.at(i - 1)!, values.at(i - 1)! - target, values[i] - target];
    const share = before / (before - after);
    return !after ? [to] : before * after < 0 ? [lerp(from, to, share)] : [];
  });
}

/** Picks the line whose slope is nearest to the usual one: midway between its height limits, or on the only limit. */
function pick(along: number, lines: readonly Point[], usual: number, far: number): Link {
  const level = across(lines, ([, slope]) => slope, usual);
  const ends = rangeOf(level.map(([height]) => height));
  const real = ends.filter((height) => Math.abs(height) < far / 2);
  return {
    along,
    slope: level[0][1],
    height: real.length ? (real[0] + real.at(-1)!) / 2 : clamp(0, ...ends),
  };
}

/**
 * The fewest straight stretches that pass through gates in order, joined at gates. A breadth-first search: each
 * round finds the heights that one more stretch reaches at each gate. The gates must allow a way through, and
 * heights of `far` stand for no limit.
 */
export function fewestLinks(gates: readonly Gate[], { min, max, usual }: Slopes, far: number): Link[] {
  const reached = gates.map((): Range[] => []);
  const start = (index: number, [low, high]: Range, before?: Bundle): [number, Bundle] => [
    index,
    { along: gates[index].along, before, lines: rectangle(low, min, high, max) },
  ];
  let front = [start(0, [gates[0].low, gates[0].high])];
  const finishers: Bundle[] = [];
  while (front.length && !finishers.length) {
    const next: typeof front = [];
    // Later starts come first: they reach more, and so leave fewer pieces to follow up.
    for (const [first, from] of front.sort(([a], [b]) => b - a)) {
      let bundle = from;
      for (let index = first + 1; index < gates.length && bundle.lines.length; index++) {
        const { along, low, high } = gates[index];
        const heightOf = heightsAt(bundle, along);
        bundle = { ...bundle, lines: within(bundle.lines, heightOf, [low - EASE, high + EASE]) };
        if (!bundle.lines.length) break;
        const fresh = uncovered(rangeOf(bundle.lines.map(heightOf)), reached[index]);
        reached[index].push(...fresh);
        next.push(...fresh.map((range) => start(index, range, bundle)));
      }
      if (bundle.lines.length) finishers.push(bundle);
    }
    front = next;
  }
  const ways = finishers.map((last) => {
    const links = [pick(last.along, last.lines, usual, far)];
    for (let bundle = last.before; bundle; bundle = bundle.before) {
      const { along, height } = links[0];
      const joining = across(bundle.lines, heightsAt(bundle, along), height);
      const { slope } = pick(bundle.along, joining, usual, far);
      links.unshift({ along: bundle.along, slope, height: height - slope * (along - bundle.along) });
    }
    const departure = links.reduce(
      (total, { along, slope }, i) =>
        total + (slope - usual) ** 2 * ((links[i + 1] ?? gates.at(-1)).along - along),
      0,
    );
    return { links, departure };
  });
  return ways.sort((a, b) => a.departure - b.departure)[0].links;
}
