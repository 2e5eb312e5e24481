import { distance, type Point } from '../geometry/point.js';

/** A fix in a local plane, in metres and seconds. */
export interface Sample {
  point: Point;
  accuracy: number;
  seconds: number;
  speed?: number;
}

/** What tells a walk from the wander of a phone at rest. Tuned on phones' logs. */
const WALK = {
  /** Metres a second: a slow stroll. */
  minSpeed: 0.6,
  /** Fewer fixes than this could line up by chance. */
  minFixes: 5,
  /** Metres that a run has to cover, however good its fixes claim to be. */
  minDistance: 5,
  /** The share of a run's scatter that a steady pace has to explain. For a single jump that share is 0.75. */
  minSteadiness: 0.85,
  /** The longest run that is tested, in seconds. It bounds the work, and any walk shows within it. */
  maxRun: 30,
} as const;

export const isMoving = ({ speed = 0 }: Sample): boolean => speed >= WALK.minSpeed;

/** The first fix of the longest steady run that ends at `last`, by regressing position on time. */
function startOfRun(samples: readonly Sample[], last: number): number | undefined {
  const end = samples[last];
  const sums = { t: 0, x: 0, y: 0, tt: 0, tx: 0, ty: 0, squares: 0 };
  let [worstAccuracy, longestStep] = [end.accuracy, 0];
  let start: number | undefined;
  for (let i = last - 1; i >= 0 && end.seconds - samples[i].seconds <= WALK.maxRun; i--) {
    const { point, seconds, accuracy } = samples[i];
    const [t, x, y] = [end.seconds - seconds, point[0] - end.point[0], point[1] - end.point[1]];
    sums.t += t;
    sums.x += x;
    sums.y += y;
    sums.tt += t * t;
    sums.tx += t * x;
    sums.ty += t * y;
    sums.squares += x * x + y * y;
    worstAccuracy = Math.max(worstAccuracy, accuracy);
    longestStep = Math.max(longestStep, distance(point, samples[i + 1].point));

    const count = last - i + 1;
    const timeSpread = sums.tt - sums.t ** 2 / count;
    const scatter = sums.squares - (sums.x ** 2 + sums.y ** 2) / count;
    const speed =
      Math.hypot(sums.tx - (sums.t * sums.x) / count, sums.ty - (sums.t * sums.y) / count) / timeSpread;
    const isWalk =
      count >= WALK.minFixes &&
      speed >= WALK.minSpeed &&
      speed * t >= Math.max(WALK.minDistance, worstAccuracy, 2 * longestStep) &&
      speed ** 2 * timeSpread >= WALK.minSteadiness * scatter;
    if (isWalk) start = i;
  }
  return start;
}

/** The index of the fix at which the device's owner set off, if they did. */
export function departureOf(samples: readonly Sample[]): number | undefined {
  for (let last = 1; last < samples.length; last++) {
    // One fix with a speed may be a glitch.
    const start =
      startOfRun(samples, last) ??
      ([last - 1, last].every((i) => isMoving(samples[i])) ? last - 1 : undefined);
    if (start !== undefined) return start;
  }
  return undefined;
}
