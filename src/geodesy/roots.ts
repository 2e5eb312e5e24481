const MAX_STEPS = 100;

/** Where a continuous function is zero, if its sign differs at the two ends. By the Illinois method. */
export function rootBetween(f: (x: number) => number, low: number, high: number): number | undefined {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (!(fa * fb <= 0)) return undefined;
  if (fa === 0) return a;
  const precision = 1e-15 * (Math.abs(low) + Math.abs(high));
  for (let step = 0; step < MAX_STEPS && fb !== 0 && Math.abs(b - a) > precision; step++) {
    const x = b - (fb * (b - a)) / (fb - fa);
    const fx = f(x);
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return b;
}

/** The zeros that show as a change of sign between equal steps. */
export function rootsBetween(f: (x: number) => number, low: number, high: number, steps: number): number[] {
  const at = (step: number): number => low + ((high - low) * step) / steps;
  return Array.from({ length: steps }, (_, i) => rootBetween(f, at(i), at(i + 1)) ?? []).flat();
}
