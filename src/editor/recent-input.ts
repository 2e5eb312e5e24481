import type { LngLat } from '../geodesy/types.js';
import type { Measurement, Sheet } from '../project/types.js';
import { observed, type Changes } from './changes.js';
import type { SessionState } from './session-state.js';

const FIELDS = 'fields';

/** What the user last typed, which outlasts a tool but is no part of the project. */
export class RecentInput {
  /** The coordinate system of a position, which the next one most likely shares. */
  @observed crs?: string;
  /** Where a search has led. */
  @observed foundPlace?: LngLat;
  /** The shapes that wait to be pasted, with their sheet as it was then. */
  @observed copied?: { sheet: Sheet; shapes: readonly Measurement[] };
  /** Metres along a profile at which its height is shown. */
  @observed station?: number;
  /** The forms whose fields were typed into since their result was last added or cancelled. */
  @observed unusedForms: readonly string[] = [];

  constructor(
    readonly changes: Changes,
    private readonly session: SessionState,
  ) {}

  /** What a field of a tool's form holds. It survives a reload. */
  textOf(key: string): string | undefined {
    const text = this.fields[key];
    return typeof text === 'string' ? text : undefined;
  }

  setText(form: string, key: string, text: string): void {
    this.session.set(FIELDS, { ...this.fields, [key]: text });
    if (!this.unusedForms.includes(form)) this.unusedForms = [...this.unusedForms, form];
  }

  markUsed(form: string): void {
    this.unusedForms = this.unusedForms.filter((other) => other !== form);
  }

  private get fields(): Record<string, unknown> {
    return (this.session.get(FIELDS) ?? {}) as Record<string, unknown>;
  }
}
