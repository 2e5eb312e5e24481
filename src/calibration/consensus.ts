import { directFit } from './direct-fit.js';
import type { Frame } from './frame.js';
import { Sample, type Mapping } from './mapping.js';
import { SIMILARITY, type Model } from './models.js';
import type { Problem } from './problem.js';
import type { PinReference } from './references/pin.js';

/** Subsets to try for each pin that a model needs, squared: enough to hit a clean one with 40 % wrong. */
const TRIES = 4;
/** Candidates are ranked on at most this many pins, so that the cost stays linear. */
const JURY = 40;
const sample = new Sample();

/** Every subset of a size where they are few, else a fixed pseudo-random choice of them. */
function subsets(count: number, size: number): number[][] {
  const most = TRIES * size * size;
  let total = 1;
  for (let i = 0; i < size; i++) total = (total * (count - i)) / (i + 1);
  if (total <= 1.2 * most) {
    const from = (first: number, left: number): number[][] =>
      left
        ? Array.from({ length: count - first }, (_, i) => first + i).flatMap((index) =>
            from(index + 1, left - 1).map((rest) => [index, ...rest]),
          )
        : [[]];
    return from(0, size);
  }
  let state = 1;
  return Array.from({ length: most }, () => {
    const chosen = new Set<number>();
    while (chosen.size < size) {
      state = (state * 48271) % 2147483647;
      chosen.add(Math.floor(state / 7) % count);
    }
    return [...chosen];
  });
}

/** The pins that agree with the best-supported minimal fit, by least median of squares. */
export function findConsensus(
  problem: Problem,
  frame: Frame,
  model: Model,
): { mapping: Mapping; agreeing: PinReference[] } | undefined {
  const { pins, axes, expectedScatter } = problem;
  if (pins.length <= model.pins) return undefined;
  const misfit = (mapping: Mapping, pin: PinReference): number => {
    if (!mapping.sample(pin.pixels[0], sample)) return Infinity;
    const [x, y] = pin.pointIn(frame);
    return ((x - sample.x) ** 2 + (y - sample.y) ** 2) / (pin.sigma ** 2 + expectedScatter.get(pin.group)!);
  };
  const stride = Math.ceil(pins.length / JURY);
  const jury = pins.filter((_, i) => i % stride === 0);
  const majority = Math.max(model.pins, (jury.length + model.pins - 1) >> 1);
  const misfits = new Float64Array(jury.length);

  let best: { mapping: Mapping; limit: number } | undefined;
  for (const subset of subsets(pins.length, model.pins)) {
    const chosen = subset.map((index) => pins[index]);
    for (const mirrored of model === SIMILARITY ? [false, true] : [false]) {
      const mapping = directFit(axes, frame, model, chosen, mirrored);
      if (!mapping) continue;
      jury.forEach((pin, i) => (misfits[i] = misfit(mapping, pin)));
      // A mirror image must be clearly better, as pins along a line fit both.
      const limit = (misfits.sort()[majority] + 1) * (mapping.mirrored ? 4 : 1);
      if (limit < (best?.limit ?? Infinity)) best = { mapping, limit };
    }
  }
  if (!best) return undefined;
  const { mapping, limit } = best;
  const bound = Math.max(16, (6 * limit) / (mapping.mirrored ? 4 : 1));
  return { mapping, agreeing: pins.filter((pin) => misfit(mapping, pin) <= bound) };
}
