import type { Frame } from '../models/frame.js';
import type { Mapping } from '../models/mapping.js';
import { SIMILARITY, type Model } from '../models/models.js';
import type { Problem } from '../problem/problem.js';
import type { PinReference } from '../references/pin.js';
import { CONSENSUS } from '../tuning.js';
import { directFit } from './direct-fit.js';
import { areEnoughAgreeing } from './pruning.js';

function allSubsets(count: number, size: number, first = 0): number[][] {
  if (!size) return [[]];
  return Array.from({ length: count - first }, (_, i) => first + i).flatMap((index) =>
    allSubsets(count, size - 1, index + 1).map((rest) => [index, ...rest]),
  );
}

/** Every subset of a size where they are few, else a fixed pseudo-random choice of them. */
function* subsets(count: number, size: number, max: number): Generator<number[]> {
  let total = 1;
  for (let i = 0; i < size; i++) total = (total * (count - i)) / (i + 1);
  if (total <= 1.2 * max) return yield* allSubsets(count, size);
  for (let tried = 0, state = 1; tried < max; tried++) {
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

/** A minimal fit, judged on a sample of the pins. */
interface Trial {
  mapping: Mapping;
  median: number;
  cost: number;
  agreeing: number;
}

/** A pin's squared miss, in variances. */
function misfitOf({ expectedScatter }: Problem, frame: Frame, mapping: Mapping, pin: PinReference): number {
  const mapped = mapping.toPlane(pin.pixels[0]);
  if (!mapped) return Infinity;
  const point = pin.pointIn(frame);
  const square = (point[0] - mapped.x) ** 2 + (point[1] - mapped.y) ** 2;
  return square / (pin.sigma ** 2 + expectedScatter.get(pin.group)!);
}

/** The pins that agree with the best minimal fit, by least median of squares (Rousseeuw 1984). */
export function findConsensus(problem: Problem, frame: Frame, model: Model): Consensus | undefined {
  const { pins, axes } = problem;
  if (pins.length <= model.pins) return undefined;
  const stride = Math.ceil(pins.length / CONSENSUS.maxRanked);
  const sample = pins.filter((_, i) => i % stride === 0);
  const majority = Math.max(model.pins, (sample.length + model.pins - 1) >> 1);

  const judge = (mapping: Mapping): Trial => {
    const misfits = sample.map((pin) => misfitOf(problem, frame, mapping, pin)).sort((a, b) => a - b);
    const median = misfits[majority] + 1;
    const cost = median * (mapping.mirrored ? CONSENSUS.mirrorPenalty : 1);
    return { mapping, median, cost, agreeing: misfits.filter((one) => one <= CONSENSUS.agreeing).length };
  };

  let best: Trial | undefined;
  for (const subset of subsets(pins.length, model.pins, CONSENSUS.tries * model.pins ** 2)) {
    const chosen = subset.map((index) => pins[index]);
    for (const mirrored of model === SIMILARITY ? [false, true] : [false]) {
      const mapping = directFit(axes, frame, model, chosen, mirrored);
      const trial = mapping && judge(mapping);
      if (trial && trial.cost < (best?.cost ?? Infinity)) best = trial;
    }
    if (best && areEnoughAgreeing(best.agreeing, sample.length)) break;
  }
  if (!best) return undefined;
  const { mapping, median } = best;
  const bound = Math.max(CONSENSUS.agreeing, CONSENSUS.agreeingMedians * median);
  return { mapping, agreeing: pins.filter((pin) => misfitOf(problem, frame, mapping, pin) <= bound) };
}
