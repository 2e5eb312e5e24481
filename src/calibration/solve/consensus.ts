import { directFit } from './direct-fit.js';
import type { Frame } from '../models/frame.js';
import { zeros } from '../linear.js';
import { Sample, type Mapping } from '../models/mapping.js';
import { SIMILARITY, type Model } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { PinReference } from '../references/pin.js';

/** Subsets to try for each pin that a model needs, squared: enough to hit a clean one with 40 % wrong. */
const TRIES = 4;
/** The same with a quarter wrong. */
const HASTY_TRIES = 1.5;
/** Candidates are ranked on at most this many pins, so that the cost stays linear. */
const JURY = 40;
/** A pin agrees within four sigmas. */
const AGREEING = 16;
const sample = new Sample();

function allSubsets(count: number, size: number, first = 0): number[][] {
  if (!size) return [[]];
  return Array.from({ length: count - first }, (_, i) => first + i).flatMap((index) =>
    allSubsets(count, size - 1, index + 1).map((rest) => [index, ...rest]),
  );
}

/** Every subset of a size where they are few, else a fixed pseudo-random choice of them. */
function* subsets(count: number, size: number, most: number): Generator<number[]> {
  let total = 1;
  for (let i = 0; i < size; i++) total = (total * (count - i)) / (i + 1);
  if (total <= 1.2 * most) return yield* allSubsets(count, size);
  for (let tried = 0, state = 1; tried < most; tried++) {
    const chosen: number[] = [];
    while (chosen.length < size) {
      state = (state * 48271) % 2147483647;
      const index = Math.floor(state / 7) % count;
      if (!chosen.includes(index)) chosen.push(index);
    }
    yield chosen;
  }
}

export interface Consensus {
  mapping: Mapping;
  agreeing: PinReference[];
}

/**
 * The pins that agree with the best-supported minimal fit, by least median of squares.
 * @param hasty It need only be found where nearly all agree.
 */
export function findConsensus(
  problem: Problem,
  frame: Frame,
  model: Model,
  hasty: boolean,
): Consensus | undefined {
  const { pins, axes, expectedScatter } = problem;
  if (pins.length <= model.pins) return undefined;
  const misfit = (mapping: Mapping, pin: PinReference): number => {
    if (!mapping.sample(pin.pixels[0], sample)) return Infinity;
    const point = pin.pointIn(frame);
    const square = (point[0] - sample.x) ** 2 + (point[1] - sample.y) ** 2;
    return square / (pin.sigma ** 2 + expectedScatter.get(pin.group)!);
  };
  const stride = Math.ceil(pins.length / JURY);
  const jury = pins.filter((_, i) => i % stride === 0);
  const majority = Math.max(model.pins, (jury.length + model.pins - 1) >> 1);
  const misfits = zeros(jury.length);

  let best: Mapping | undefined;
  let [limit, share] = [Infinity, 0];
  // A mirror image must be clearly better, as pins along a line fit both.
  const handicap = ({ mirrored }: Mapping): number => (mirrored ? 4 : 1);
  const improves = (mapping?: Mapping): boolean => {
    if (!mapping) return false;
    const most = limit / handicap(mapping) - 1;
    let agreeing = 0;
    for (let i = 0, beyond = 0; i < jury.length; i++) {
      misfits[i] = misfit(mapping, jury[i]);
      if (misfits[i] <= AGREEING) agreeing++;
      if (!(misfits[i] < most) && ++beyond >= jury.length - majority) return false;
    }
    best = mapping;
    limit = (misfits.sort()[majority] + 1) * handicap(mapping);
    share = agreeing / jury.length;
    return true;
  };
  const agreeingOf = (some: PinReference[]): PinReference[] => {
    const bound = Math.max(AGREEING, (6 * limit) / handicap(best!));
    return some.filter((pin) => misfit(best!, pin) <= bound);
  };

  let tried = 0;
  for (const subset of subsets(pins.length, model.pins, (hasty ? HASTY_TRIES : TRIES) * model.pins ** 2)) {
    tried++;
    const chosen = subset.map((index) => pins[index]);
    for (const mirrored of model === SIMILARITY ? [false, true] : [false]) {
      // A fit to all that agree reaches further than one to a few (Chum, Matas and Kittler 2003).
      if (improves(directFit(axes, frame, model, chosen, mirrored)) && hasty)
        improves(directFit(axes, frame, model, agreeingOf(jury), mirrored));
    }
    // By now a subset of good pins would have come up, if as many are good as agree.
    if (hasty && share > 0.7 && (1 - share ** model.pins) ** tried < 0.02) break;
  }
  return best && { mapping: best, agreeing: agreeingOf(pins) };
}
