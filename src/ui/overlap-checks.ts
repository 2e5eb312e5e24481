import { observed, type Changes } from '../editor/changes.js';
import type { Editor } from '../editor/editor.js';
import type { Notices } from '../editor/notices.js';
import { loadModule } from '../load-module.js';
import { SHAPE_KINDS } from '../measure/shape.js';
import { mapPaced, pacer } from '../pacer.js';
import type { Overlap } from '../project/caveats.js';
import { isSameList } from '../project/plain-data.js';
import { recordOf } from '../project/record.js';
import type { Survey } from '../project/survey.js';
import { groupsOf } from '../project/groups.js';
import type { Measurement } from '../project/types.js';

const hasArea = ({ type }: Measurement): boolean => SHAPE_KINDS[type].dimension === 'area';

/** A group's name, or undefined for all the measurements of the sheet. */
type Scope = string | undefined;

/** Finds in the background how the shown sheet's areas overlap. An edit to an area ends that work and drops its results. */
export class OverlapChecks {
  /** Has each scope with several areas. */
  @observed private results: ReadonlyMap<Scope, Overlap | 'pending' | undefined> = new Map();
  private subject?: { survey: Survey; areas: Measurement[]; controller: AbortController };
  private finder?: typeof import('../project/overlap.js');

  constructor(
    readonly changes: Changes,
    private readonly notices: Notices,
  ) {}

  /** Nothing where there is no overlap. */
  of(scope: Scope): Overlap | 'pending' | undefined {
    return this.results.get(scope);
  }

  /** To be called before each render. A drag changes its shape at every move, so nothing is checked until it ends. */
  sync({ survey, sheet, dragging }: Pick<Editor, 'survey' | 'sheet' | 'dragging'>): void {
    const areas = dragging ? [] : sheet.measurements.filter(hasArea);
    if (this.subject?.survey === survey && isSameList(this.subject.areas, areas)) return;
    this.stop();
    const controller = new AbortController();
    this.subject = { survey, areas, controller };
    const all: [Scope, Measurement[]][] = [...groupsOf(areas), [undefined, areas]];
    const scopes = all.filter(([, shapes]) => shapes.length > 1);
    this.results = new Map(scopes.map(([scope]) => [scope, 'pending']));
    if (!scopes.length) return;
    this.check(survey, scopes, controller.signal).catch((error: unknown) => {
      if (controller.signal.aborted) return;
      this.notices.failInBackground('setup', error, () => {
        this.stop();
        this.changes.announce();
      });
    });
  }

  stop(): void {
    this.subject?.controller.abort();
    this.subject = undefined;
  }

  private async check(survey: Survey, scopes: [Scope, Measurement[]][], signal: AbortSignal): Promise<void> {
    // Once the code is here, a short check ends before the page is painted again.
    const { findOverlap } = (this.finder ??= await loadModule(() => import('../project/overlap.js')));
    const pace = pacer({ signal });
    const results = new Map<Scope, Overlap | undefined>();
    for (const [scope, shapes] of scopes) {
      // Where one group has all the areas, the sheet's result is the same.
      const isRepeat = scope === undefined && scopes[0][1].length === shapes.length && results.size > 0;
      const records = await mapPaced(shapes, pace, (shape) => recordOf(survey, shape));
      results.set(scope, isRepeat ? results.get(scopes[0][0]) : await findOverlap(records, pace));
    }
    signal.throwIfAborted();
    this.results = results;
  }
}
