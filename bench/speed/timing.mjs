export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The engine takes about a second to compile a fit's many functions. */
const WARM_UP = 10;
const ROUNDS = 15;
const ROUND_MS = 120;

function timeRound(work) {
  const start = performance.now();
  let runs = 0;
  do {
    work();
    runs++;
  } while (performance.now() - start < ROUND_MS);
  return (performance.now() - start) / runs;
}

/** Median milliseconds of a run of each. They take turns, so that a busy machine slows both alike. */
export function race(ours, peer) {
  const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => [timeRound(ours), timeRound(peer)]).slice(
    WARM_UP,
  );
  return { ours: median(rounds.map(([time]) => time)), peer: median(rounds.map(([, time]) => time)) };
}
