import { quantile, steps, sum, type Ink, type InkLine } from './ink.js';
import { SCAN } from './tuning.js';

/** A place where a square line meets a line, and what is drawn on it. A `bar` crosses, and has no mark. */
export interface Junction {
  kind: 'rising tick' | 'falling tick' | 'dot' | 'arrow' | 'bar' | 'plain' | 'unclear';
  along: number;
  /** How much ink its mark has. */
  amount: number;
}

const SIDES = [1, -1];

/** The darkness that lasts from the line to some way out on one side. */
const lasting = (ink: Ink, along: number, side: number, outward: readonly number[]): number =>
  Math.min(...outward.map((across) => ink(along, side * across)));

/** What is left around a junction once both its lines are taken away tells its mark. */
function markAt(
  ink: Ink,
  along: number,
  { width, paper, contrast }: InkLine,
  zoom: number,
  outward: readonly number[],
): Omit<Junction, 'along'> {
  const [near, far] = [width / 2 + SCAN.mark * zoom, SCAN.arrow * zoom];
  const offsets = steps(zoom / 4, near, zoom / 2);
  const ofLine = (across: number): number =>
    quantile(
      steps(-3 * far, 3 * far, far / 2).map((by) => ink(by, across)),
      0.3,
    );
  const lineInk = new Map(
    SIDES.flatMap((side) => offsets.map((across) => [side * across, ofLine(side * across)])),
  );
  const extra = (heading: number, side: number, from: number, to: number): number => {
    const columns = steps(from + zoom / 4, to, zoom / 2).map((by) => {
      const at = along + heading * by;
      const crossing = Math.max(0, ...SIDES.map((each) => lasting(ink, at, each, outward) - paper));
      return sum(
        offsets.map((across) =>
          Math.max(
            0,
            ink(at, side * across) - lineInk.get(side * across)! - crossing - SCAN.noise * contrast,
          ),
        ),
      );
    });
    return sum(columns) / columns.length / offsets.length / Math.max(contrast, SCAN.darkMark);
  };
  const [a, b, c, d] = [
    extra(1, 1, 0, near),
    extra(-1, -1, 0, near),
    extra(1, -1, 0, near),
    extra(-1, 1, 0, near),
  ];
  const isEven = (...amounts: number[]): boolean =>
    Math.min(...amounts) > Math.max(SCAN.marked, SCAN.even * Math.max(...amounts));
  const isTick = (on: number[], off: number[]): boolean =>
    isEven(...on) && Math.max(...off) < SCAN.even * Math.min(...on);
  if (isTick([a, b], [c, d])) return { kind: 'rising tick', amount: a + b };
  if (isTick([c, d], [a, b])) return { kind: 'falling tick', amount: c + d };
  // An arrow widens away from its tip, on both sides alike.
  const wedges = SIDES.map((heading) => SIDES.map((side) => extra(heading, side, near, far)));
  const wedge = wedges.find((pair, i) => isEven(...pair) && sum(pair) > 1.5 * (i ? b + d : a + c));
  if (wedge) return { kind: 'arrow', amount: sum(wedge) };
  if (isEven(a, b, c, d)) return { kind: 'dot', amount: a + b + c + d };
  const [isAbove, isBelow] = [Math.max(a, d), Math.max(b, c)].map((amount) => amount > SCAN.marked / 2);
  if (isAbove && isBelow) return { kind: 'unclear', amount: 0 };
  const crosses = SIDES.every((side) => lasting(ink, along, side, outward) > paper + SCAN.drawn * contrast);
  return { kind: crosses ? 'bar' : 'plain', amount: 0 };
}

/**
 * The junctions of a line in order, from its origin to some place on it.
 * @param zoom How many times larger than the smallest legible ones the marks are taken to be.
 */
export function* junctionsOn(ink: Ink, line: InkLine, end: number, zoom: number): Generator<Junction> {
  const outward = steps(line.width / 2 + 1, line.width / 2 + SCAN.extension * zoom);
  const least = SCAN.drawn * Math.min(line.contrast, SCAN.darkMark);
  let run: { along: number; value: number }[] = [];
  for (const by of steps(0, Math.abs(end) + 1, 0.5)) {
    const along = Math.sign(end) * by;
    const value = Math.max(...SIDES.map((side) => lasting(ink, along, side, outward))) - line.paper;
    if (value > least && by < Math.abs(end)) run.push({ along, value });
    else if (run.length) {
      const weights = run.map((one) => one.value - least);
      const middle = sum(run.map((one, i) => one.along * weights[i])) / sum(weights);
      // A wall's face may be meant, or its middle.
      const isWide = run.length / 2 > line.width + SCAN.mark * zoom;
      const mark = markAt(ink, middle, line, zoom, outward);
      yield { ...mark, along: middle, ...(isWide && { kind: 'unclear' }) };
      run = [];
    }
  }
}
