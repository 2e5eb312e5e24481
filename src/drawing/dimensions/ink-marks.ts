import { quantile, steps, type Ink, type InkLine } from './ink.js';
import { sum } from '../../geometry/numbers.js';
import { SCAN } from './tuning.js';

/** A place where a square line meets a line, and what is drawn on it. A `bar` crosses, and has no mark. */
export interface Junction {
  kind: 'rising tick' | 'falling tick' | 'dot' | 'arrow' | 'bar' | 'plain' | 'unclear';
  along: number;
  /** How much ink its mark has. */
  amount: number;
}

const SIDES = [1, -1];

const outwardOf = ({ width }: InkLine, zoom: number): number[] =>
  steps(width / 2 + 1, width / 2 + SCAN.extension * zoom);

/** The darkness that lasts from the line to some way out on one side. */
const lasting = (ink: Ink, along: number, side: number, outward: readonly number[]): number =>
  Math.min(...outward.map((across) => ink(along, side * across)));

/** Ink that goes out from a junction along one diagonal both ways, and not along the other. */
function tickAt(
  ink: Ink,
  along: number,
  { width, paper, contrast }: InkLine,
  zoom: number,
): Omit<Junction, 'along'> | undefined {
  const radii = [0, zoom].map((further) => width / 2 + 1 + (zoom - 1) / 2 + further);
  const ray = (heading: number, side: number): number =>
    Math.max(
      ...SCAN.tickSlopes.map(([x, y]) =>
        Math.min(...radii.map((radius) => ink(along + heading * x * radius, side * y * radius))),
      ),
    ) - paper;
  const [rising, falling] = SIDES.map((side) => [ray(1, side), ray(-1, -side)]);
  const amount = Math.max(Math.min(...rising), Math.min(...falling));
  const isClear = (rays: number[]): boolean => Math.max(...rays) < SCAN.even * amount;
  if (amount < SCAN.drawn * Math.min(contrast, SCAN.darkMark)) return undefined;
  if (isClear(falling)) return { kind: 'rising tick', amount };
  return isClear(rising) ? { kind: 'falling tick', amount } : undefined;
}

/** Finds a dot or an arrow in the ink that remains around a junction when both its lines are subtracted. */
function markAt(ink: Ink, along: number, line: InkLine, zoom: number): Omit<Junction, 'along'> {
  const { width, paper, contrast } = line;
  const outward = outwardOf(line, zoom);
  const [near, far] = [width / 2 + SCAN.mark * zoom, SCAN.arrow * zoom];
  const offsets = steps(zoom / 4, near, zoom / 2);
  const places = steps(-SCAN.seed, SCAN.seed, 2);
  const extra = (heading: number, side: number, from: number, to: number): number => {
    const ofLine = offsets.map((across) =>
      quantile(
        places.map((at) => ink(at, side * across)),
        0.5,
      ),
    );
    const columns = steps(from + zoom / 4, to, zoom / 2).map((by) => {
      const at = along + heading * by;
      const crossing = Math.max(0, ...SIDES.map((each) => lasting(ink, at, each, outward) - paper));
      const expected = ofLine.map((value) => value + (1 - value) * crossing + SCAN.noise * contrast);
      return sum(offsets.map((across, i) => Math.max(0, ink(at, side * across) - expected[i])));
    });
    return sum(columns) / columns.length / offsets.length / Math.max(contrast, SCAN.darkMark);
  };
  const isEven = (...amounts: number[]): boolean =>
    Math.min(...amounts) > Math.max(SCAN.marked, SCAN.even * Math.max(...amounts));
  const inward = -Math.sign(along);
  const [inner, outer] = [inward, -inward].map((heading) =>
    SIDES.map((side) => extra(heading, side, 0, near)),
  );
  // An arrow widens away from its tip, on both sides alike.
  const wedge = SIDES.map((side) => extra(inward, side, near, far));
  if (isEven(...wedge) && sum(wedge) > SCAN.widening * Math.max(sum(inner), sum(outer)))
    return { kind: 'arrow', amount: sum(wedge) };
  const [above, below] = [0, 1].map((i) => (inner[i] + outer[i]) / 2);
  const isRound =
    isEven(above, below) &&
    isEven((inner[0] + outer[1]) / 2, (inner[1] + outer[0]) / 2) &&
    Math.min(...inner, ...outer) > SCAN.marked / 2;
  // Only a small dot is faint. Where marks are taken to be large, faint ink is clutter.
  if (isRound && (zoom === 1 || above + below > SCAN.even / 2)) return { kind: 'dot', amount: above + below };
  if (Math.min(above, below) > SCAN.marked / 2) return { kind: 'unclear', amount: 0 };
  const crosses = SIDES.every((side) => lasting(ink, along, side, outward) > paper + SCAN.drawn * contrast);
  return { kind: crosses ? 'bar' : 'plain', amount: 0 };
}

/**
 * The junctions of a line in order, from its origin to some place on it.
 * @param zoom How many times larger than the smallest legible ones the marks are taken to be.
 */
export function* junctionsOn(ink: Ink, line: InkLine, end: number, zoom: number): Generator<Junction> {
  const outward = outwardOf(line, zoom);
  const threshold = SCAN.drawn * Math.min(line.contrast, SCAN.darkMark);
  let run: { along: number; value: number }[] = [];
  for (const by of steps(0, Math.abs(end) + 1, 0.5)) {
    const along = Math.sign(end) * by;
    const value = Math.max(...SIDES.map((side) => lasting(ink, along, side, outward))) - line.paper;
    if (value > threshold && by < Math.abs(end)) run.push({ along, value });
    else if (run.length) {
      const weights = run.map((one) => one.value - threshold);
      const middle = sum(run.map((one, i) => one.along * weights[i])) / sum(weights);
      // A line this wide is a wall, and the dimension could end at its face or at its middle.
      const isWide = run.length / 2 > line.width + SCAN.mark * zoom;
      const mark = tickAt(ink, middle, line, zoom) ?? markAt(ink, middle, line, zoom);
      yield { ...mark, along: middle, ...(isWide && { kind: 'unclear' }) };
      run = [];
    }
  }
}
