/** Steps that are kept. States share all that did not change, so they are cheap. */
const MOST_STEPS = 1000;

/** A value with undo and redo. */
export class History<State> {
  private past: State[] = [];
  private future: State[] = [];
  private present: State;
  private lastGesture?: unknown;

  constructor(initial: State) {
    this.present = initial;
  }

  get current(): State {
    return this.present;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Successive changes with the same `gesture`, such as the moves of one drag, make one step. */
  push(state: State, gesture?: unknown): void {
    if (gesture === undefined || gesture !== this.lastGesture) this.past.push(this.present);
    if (this.past.length > MOST_STEPS) this.past.shift();
    this.present = state;
    this.future = [];
    this.lastGesture = gesture;
  }

  /** Changes the present state without making a step. */
  amend(state: State): void {
    this.present = state;
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** Makes one step of all since `state`, or none if it is the present one again. */
  mergeSince(state: State): void {
    const index = this.past.lastIndexOf(state);
    if (index >= 0) this.past.length = state === this.present ? index : index + 1;
    this.lastGesture = undefined;
  }

  private travel(from: State[], to: State[]): void {
    if (!from.length) return;
    to.push(this.present);
    this.present = from.pop()!;
    this.lastGesture = undefined;
  }
}
