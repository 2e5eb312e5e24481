import { observed, type Changes } from '../editor/changes.js';

export type FoldName = 'measurement' | 'walls' | 'references' | 'photo' | 'sheet' | 'set-aside';

/** Which parts of the panel the user has opened or closed. */
export class Folds {
  @observed private choices: Partial<Record<FoldName, { isOpen: boolean; wasNeeded: boolean }>> = {};

  constructor(readonly changes: Changes) {}

  /** A part opens by itself while the work needs it. The user's choice holds for as long as that need is the same. */
  isOpen(name: FoldName, isNeeded = false): boolean {
    const choice = this.choices[name];
    return choice?.wasNeeded === isNeeded ? choice.isOpen : isNeeded;
  }

  set(name: FoldName, isOpen: boolean, isNeeded = false): void {
    this.choices = { ...this.choices, [name]: { isOpen, wasNeeded: isNeeded } };
  }
}
