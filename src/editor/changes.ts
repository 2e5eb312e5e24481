/** Where all the state of one element announces its changes. */
export class Changes {
  /** Counts the changes, so that what is derived from the state can tell when it is stale. */
  revision = 0;

  constructor(private readonly listener: () => void) {}

  announce(): void {
    this.revision++;
    this.listener();
  }
}

export interface Observable {
  readonly changes: Changes;
}

/** Marks a field whose new values are announced. Values are compared by identity, so never change one in place. */
export function observed(prototype: Observable, name: string): void {
  const slot = Symbol(name);
  type Holder = Observable & { [slot]?: unknown };
  Object.defineProperty(prototype, name, {
    get(this: Holder): unknown {
      return this[slot];
    },
    set(this: Holder, value: unknown): void {
      if (value === this[slot]) return;
      this[slot] = value;
      this.changes.announce();
    },
  });
}
