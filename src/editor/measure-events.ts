import { converters } from '../crs/on-demand.js';
import { isComplete } from '../measure/shape.js';
import { isSameData } from '../project/plain-data.js';
import { hasSameBasis, surveyOf } from '../project/survey.js';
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

/** One sheet in two projects. */
type SheetPair = [older?: Sheet, newer?: Sheet];

/** The measurements of a sheet that are not in the same place of its other version. An edit leaves the rest identical. */
const changedIn = (sheet?: Sheet, other?: Sheet): OnSheet[] =>
  sheet && sheet.measurements !== other?.measurements
    ? sheet.measurements
        .filter((shape, i) => shape !== other?.measurements[i])
        .map((shape) => ({ sheet, shape }))
    : [];

function compareSheets([older, newer]: SheetPair, isSame: typeof Object.is): Difference[] {
  const byId = new Map<string, Difference>();
  for (const after of changedIn(newer, older)) byId.set(after.shape.id, { id: after.shape.id, after });
  for (const before of changedIn(older, newer)) {
    const { id } = before.shape;
    byId.set(id, { ...byId.get(id), id, before });
  }
  return [...byId.values()].filter(({ before, after }) => !isSame(before?.shape, after?.shape));
}

function pairSheets(older: Project, newer: Project): SheetPair[] {
  const [before, after] = [older, newer].map(
    ({ sheets }) => new Map(sheets.map((sheet) => [sheet.id, sheet])),
  );
  return [...new Set([...before.keys(), ...after.keys()])].map((id) => [before.get(id), after.get(id)]);
}

type Told = [type: `measure-${'add' | 'update' | 'remove' | 'start' | 'end'}`, subject: OnSheet];

/** A page's list holds the measurements that have enough points. An unfinished one is updated too, as it grows. */
function eventsFor({ before, after }: Difference): Told[] {
  if (!after) return [['measure-remove', before!]];
  const [wasListed, isListed] = [!!before && isComplete(before.shape), isComplete(after.shape)];
  const events: Told[] = [];
  if (isListed && !wasListed) events.push(['measure-add', after]);
  if (before) events.push(['measure-update', after]);
  if (wasListed && !isListed) events.push(['measure-remove', after]);
  return events;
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
  /** The ids of the sheets whose new calibration has not been told yet. During a drag that waits for its end. */
  private readonly refitted = new Set<string>();
  /** Sheets in a coordinate system have no figures until its code has loaded. */
  private hasConverters = !!converters.current;
  /** A listener may edit. The events of that edit wait here, so that they are not followed by older ones. */
  private readonly queue: Told[] = [];

  constructor(private readonly host: EventHost) {}

  /** Call after every change of the project, the tool or the drag. Only the user's edits are part of a drag. */
  tellChanges(older: Project, cause?: 'user' | 'load'): void {
    const { host, dragged, started } = this;
    // A project that was loaded shares no object with the last one, although it may hold much the same.
    const isSame = cause === 'load' ? isSameData : Object.is;
    const pairs = pairSheets(older, host.project);
    const differences = pairs.flatMap((pair) => compareSheets(pair, isSame));
    if (!host.dragging) dragged.clear();
    else if (cause === 'user') for (const { id } of differences) dragged.add(id);
    const draftId = host.tool.draft?.shape.id;
    const open = (this.started = new Set(draftId ? [draftId, ...dragged] : dragged));
    const starting = new Set([...open].filter((id) => !started.has(id)));
    const ending = new Set([...started].filter((id) => !open.has(id)));
    // A start gives the measurement as it was before its first change.
    const changedStarts = differences.flatMap(({ id, before }) =>
      before && starting.delete(id) ? before : [],
    );
    this.noteRefits(pairs, isSame);
    this.send([
      ...[...changedStarts, ...this.shown(starting)].map((one): Told => ['measure-start', one]),
      ...differences.flatMap(eventsFor),
      ...this.takeRefitted(differences).map((one): Told => ['measure-update', one]),
      ...this.shown(ending).map((one): Told => ['measure-end', one]),
    ]);
  }

  /** Measurements that were made in one step, without a draft, start and end at once. */
  tellFinished(shapes: readonly Measurement[]): void {
    this.send(
      this.shown(new Set(shapes.map(({ id }) => id))).flatMap((one): Told[] => [
        ['measure-start', one],
        ['measure-end', one],
      ]),
    );
  }

  private noteRefits(pairs: readonly SheetPair[], isSame: typeof Object.is): void {
    const hasNewConverters = !this.hasConverters && !!converters.current;
    this.hasConverters ||= hasNewConverters;
    for (const [before, after] of pairs) {
      if (before && after && (!hasSameBasis(before, after, isSame) || (hasNewConverters && after.crs)))
        this.refitted.add(after.id);
    }
  }

  /** The measurements whose figures follow a new calibration, but for those that are told anyway. */
  private takeRefitted(differences: readonly Difference[]): OnSheet[] {
    const { host, refitted } = this;
    if (host.dragging || !refitted.size) return [];
    const sheets = host.project.sheets.filter(({ id }) => refitted.has(id));
    refitted.clear();
    return sheets.flatMap((sheet) => {
      const told = new Set(differences.map(({ after }) => after?.sheet === sheet && after.shape));
      return sheet.measurements
        .filter((shape) => shape.space === 'image' && isComplete(shape) && !told.has(shape))
        .map((shape) => ({ sheet, shape }));
    });
  }

  private shown(ids: ReadonlySet<string>): OnSheet[] {
    const { sheet } = this.host;
    return ids.size
      ? sheet.measurements.filter(({ id }) => ids.has(id)).map((shape) => ({ sheet, shape }))
      : [];
  }

  private send(events: readonly Told[]): void {
    const { queue } = this;
    const isSending = queue.length > 0;
    for (const event of events) queue.push(event);
    if (isSending) return;
    try {
      for (const event of queue) this.tell(event);
    } finally {
      queue.length = 0;
    }
  }

  private tell([type, { sheet, shape }]: Told): void {
    const { host } = this;
    const { i18n } = host;
    if (type === 'measure-remove') return void host.emit(type, { id: shape.id, sheetId: sheet.id });
    if (type === 'measure-end')
      host.announce(`${i18n.name(shape)}: ${i18n.reading(shape, surveyOf(sheet).read(shape), 'plain')}`);
    let info: MeasurementInfo | undefined;
    // The figures are worked out only if a listener reads them, since a drag sends many events.
    host.emit(type, {
      get measurement() {
        return (info ??= report(surveyOf(sheet), shape));
      },
      sheetId: sheet.id,
    });
  }
}
