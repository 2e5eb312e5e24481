import { mean } from '../../geometry/numbers.js';
import type { Point } from '../../geometry/point.js';
import { RECESS, sidesOfRing, type Side } from './outline.js';
import type { RoomOpening } from './types.js';
import { CELL_SIZE, EVEN_ODDS, type Prediction } from './wall-model.js';

// Finds the doors and windows along an outline. Points and lengths are in cells.

/** The narrowest of each kind. A shorter run belongs to what is beside it, or is a flaw of the model. */
const MIN_WIDTH = { door: 0.5 / CELL_SIZE, window: 0.35 / CELL_SIZE, wall: Infinity };
/** A shorter piece of wall between two parts of an opening is a flaw of the model, or a mullion. */
const MAX_BREAK = 0.1 / CELL_SIZE;
/** How far into a barrier its kind is looked at: within the thinnest wall, and then within a usual one. */
const DEPTHS = [0.5, 2];
/** The first look for a barrier is this far behind the outline, which is clear of the face's own blur. */
const FIRST_DEPTH = 1;

type Kind = RoomOpening['kind'] | 'wall';
type Classes = Omit<Prediction, 'outside'>;

interface Run {
  kind: Kind;
  from: number;
  to: number;
}

/** What the first barrier behind a point of a side is. It may lie at the back of a recess. */
function kindBehind({ axis }: Side, along: number, classes: Classes): Kind {
  const isBarrier = (depth: number): boolean =>
    classes.barrier.at(...axis.toPicture(along, depth)) > EVEN_ODDS / 2;
  let face = FIRST_DEPTH;
  while (face < RECESS.depth && !isBarrier(face)) face++;
  const points = DEPTHS.filter((depth) => isBarrier(face + depth)).map((depth) =>
    axis.toPicture(along, face + depth),
  );
  const [door, glazing] = [classes.door, classes.window].map((grid) =>
    mean(points.map((point) => grid.at(...point))),
  );
  if (!points.length || door + glazing < EVEN_ODDS) return 'wall';
  return door > glazing ? 'door' : 'window';
}

const widthOf = ({ from, to }: Run): number => to - from;

const isWhole = (run: Run): boolean => widthOf(run) >= MIN_WIDTH[run.kind];

/** Joins each run to the one before it, where `belongs` says so. The wider of the two gives the kind. */
function joined(runs: readonly Run[], belongs: (last: Run, run: Run) => boolean): Run[] {
  const result: Run[] = [];
  for (const run of runs) {
    const last = result.at(-1);
    if (!last || !belongs(last, run)) result.push(run);
    else
      result.splice(-1, 1, { ...(widthOf(run) > widthOf(last) ? run : last), from: last.from, to: run.to });
  }
  return result;
}

function openingsAlong(side: Side, classes: Classes): RoomOpening[] {
  const count = Math.ceil(side.length);
  const step = side.length / count;
  const cells = Array.from({ length: count }, (_, i): Run => {
    return { kind: kindBehind(side, (i + 0.5) * step, classes), from: i * step, to: (i + 1) * step };
  });
  const runs = joined(cells, (last, run) => last.kind === run.kind).filter(({ kind }) => kind !== 'wall');
  const isPart = (last: Run, run: Run): boolean =>
    run.from - last.to < MAX_BREAK && (last.kind === run.kind || !isWhole(last) || !isWhole(run));
  return joined(runs, isPart).flatMap(({ kind, from, to }) =>
    kind === 'wall' || to - from < MIN_WIDTH[kind]
      ? []
      : { kind, from: side.axis.toPicture(from), to: side.axis.toPicture(to) },
  );
}

/** In the order of the rings, which have the floor at negative `across`. One that turns a corner is given side by side. */
export const openingsOf = (rings: readonly Point[][], classes: Classes): RoomOpening[] =>
  rings
    .flatMap(sidesOfRing)
    .filter(({ length }) => length >= MIN_WIDTH.window)
    .flatMap((side) => openingsAlong(side, classes));
