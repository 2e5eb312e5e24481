/** Steps that are kept. States share all that did not change, so they are cheap. */
const MAX_STEPS = 1000;

/** A value with undo and redo. Each change gives a new history. */
export class History<State> {
  constructor(
    readonly present: State,
    private readonly past: readonly State[] = [],
    private readonly future: readonly State[] = [],
    private readonly lastGesture?: unknown,
  ) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Successive changes with the same `gesture`, such as the moves of one drag, make one step. */
  pushed(state: State, gesture?: unknown): History<State> {
    const continues = gesture !== undefined && gesture === this.lastGesture;
    const past = continues ? this.past : [...this.past, this.present].slice(-MAX_STEPS);
    return new History(state, past, [], gesture);
  }

  /** Replaces the present state without adding a step. */
  amended(state: State): History<State> {
    return new History(state, this.past, this.future, this.lastGesture);
  }

  undone(): History<State> {
    const { past, present, future } = this;
    return this.canUndo ? new History(past.at(-1)!, past.slice(0, -1), [...future, present]) : this;
  }

  redone(): History<State> {
    const { past, present, future } = this;
    return this.canRedo ? new History(future.at(-1)!, [...past, present], future.slice(0, -1)) : this;
  }

  /**
   * Merges the steps since the latest state that `isStart` accepts into one, or drops them if they changed nothing.
   */
  mergedSince(isStart: (state: State) => boolean, cameToNothing: boolean): History<State> {
    const { past, present, future } = this;
    const index = isStart(present) ? -1 : past.findLastIndex(isStart);
    if (index < 0) return new History(present, past, future);
    return cameToNothing
      ? new History(past[index], past.slice(0, index), future)
      : new History(present, past.slice(0, index + 1), future);
  }
}
