import { surveyOf } from '../project/survey.js';
import type { Measurement, Project, Sheet } from '../project/types.js';
import type { Emit } from './events.js';
import type { Feedback, ProjectView } from './interfaces.js';
import { report, type MeasurementInfo } from './reports.js';
import type { Tool } from './tools/tool.js';

interface OnSheet {
  sheet: Sheet;
  shape: Measurement;
}

/** One measurement in two projects. It lacks `before` if it was added, and `after` if it was removed. */
interface Difference {
  id: string;
  before?: OnSheet;
  after?: OnSheet;
}

/** The measurements of a sheet that are not in the same place of its other version. An edit leaves the rest identical. */
const changedIn = (sheet?: Sheet, other?: Sheet): OnSheet[] =>
  sheet && sheet.measurements !== other?.measurements
    ? sheet.measurements
        .filter((shape, i) => shape !== other?.measurements[i])
        .map((shape) => ({ sheet, shape }))
    : [];

function compareSheets(older?: Sheet, newer?: Sheet): Difference[] {
  const byId = new Map<string, Difference>();
  for (const after of changedIn(newer, older)) byId.set(after.shape.id, { id: after.shape.id, after });
  for (const before of changedIn(older, newer)) {
    const { id } = before.shape;
    byId.set(id, { ...byId.get(id), id, before });
  }
  return [...byId.values()].filter(({ before, after }) => before?.shape !== after?.shape);
}

function compareProjects(older: Project, newer: Project): Difference[] {
  const [before, after] = [older, newer].map(
    ({ sheets }) => new Map(sheets.map((sheet) => [sheet.id, sheet])),
  );
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((id) =>
    compareSheets(before.get(id), after.get(id)),
  );
}

interface EventHost extends ProjectView, Pick<Feedback, 'i18n'> {
  readonly tool: Tool;
  readonly dragging: boolean;
  readonly emit: Emit;
  announce(text: string): void;
}

/** Derives the page's `measure-` events from what the editor's state was and now is. */
export class MeasureEvents {
  /** The ids of the measurements that the drag under way has changed. */
  private readonly dragged = new Set<string>();
  /** The ids of the measurements whose start has been told, but not yet their end. */
  private started: ReadonlySet<string> = new Set();

  constructor(private readonly host: EventHost) {}

  /** Call after every change of the project, the tool or the drag. What the page changes is no part of a drag. */
  tellChanges(older: Project, isByUser = false): void {
    const { host, dragged, started } = this;
    const differences = compareProjects(older, host.project);
    if (!host.dragging) dragged.clear();
    else if (isByUser) for (const { id } of differences) dragged.add(id);
    const draftId = host.tool.draft?.shape.id;
    // A listener may edit, and so come back here, before this call has told everything.
    const open = (this.started = new Set(draftId ? [draftId, ...dragged] : dragged));
    const starting = new Set([...open].filter((id) => !started.has(id)));
    const ending = new Set([...started].filter((id) => !open.has(id)));

    // A start gives the measurement as it was before its first change.
    for (const { id, before } of differences)
      if (before && starting.delete(id)) this.tell('measure-start', before);
    for (const one of this.shown(starting)) this.tell('measure-start', one);
    for (const { id, before, after } of differences) {
      if (!after) host.emit('measure-remove', { id });
      else if (before) this.tell('measure-update', after);
    }
    for (const one of this.shown(ending)) this.tell('measure-end', one);
  }

  /** Measurements that were made in one step, without a draft, start and end at once. */
  tellFinished(shapes: readonly Measurement[]): void {
    for (const one of this.shown(new Set(shapes.map(({ id }) => id)))) {
      this.tell('measure-start', one);
      this.tell('measure-end', one);
    }
  }

  private shown(ids: ReadonlySet<string>): OnSheet[] {
    const { sheet } = this.host;
    return ids.size
      ? sheet.measurements.filter(({ id }) => ids.has(id)).map((shape) => ({ sheet, shape }))
      : [];
  }

  private tell(type: 'measure-start' | 'measure-update' | 'measure-end', { sheet, shape }: OnSheet): void {
    const { host } = this;
    const { i18n } = host;
    if (type === 'measure-end')
      host.announce(`${i18n.name(shape)}: ${i18n.reading(shape, surveyOf(sheet).read(shape))}`);
    let info: MeasurementInfo | undefined;
    // The figures are worked out only if a listener reads them, since a drag sends many events.
    host.emit(type, {
      get measurement() {
        return (info ??= report(surveyOf(sheet), shape));
      },
    });
  }
}
