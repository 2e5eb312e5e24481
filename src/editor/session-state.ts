import { changed } from '../project/edits.js';
import { isSameData } from '../project/plain-data.js';
import type { SessionValues } from '../storage/local.js';
import { observed, type Changes } from './changes.js';

/**
 * Small JSON values that are no part of the project but have to survive a reload, such as a deed that is being
 * typed. The autosave stores them under the element's storage key, and restores them along with the project.
 */
export class SessionState {
  @observed values: SessionValues = {};

  constructor(readonly changes: Changes) {}

  /** Another release may have stored the value, so check its shape. */
  get(name: string): unknown {
    return this.values[name];
  }

  /** `undefined` removes the value. Never change one in place. */
  set(name: string, value: unknown): void {
    if (!isSameData(value, this.get(name))) this.values = changed(this.values, { [name]: value });
  }
}
