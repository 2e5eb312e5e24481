/** The result of some work, or nothing if it throws. With `Expected`, other kinds of error are thrown on. */
export function unlessThrown<Result>(
  work: () => Result,
  Expected?: new (...values: never[]) => Error,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (Expected && !(error instanceof Expected)) throw error;
    return undefined;
  }
}
