import { DoorOpen, Minus, Plus, SquareSplitHorizontal, SquaresUnite } from 'lucide';
import { areaOfRoom, pixelSizeAt } from '../../drawing/found-area.js';
import { isPictured } from '../../drawing/pictured.js';
import type { Room, RoomReadings } from '../../drawing/rooms/types.js';
import { containsPoint } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/point.js';
import { changed, newId } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import { isSameData } from '../../project/plain-data.js';
import type { Measurement } from '../../project/types.js';
import { observed } from '../changes.js';
import { REFERENCE_COLOR } from '../colors.js';
import type { Spot } from '../spot.js';
import { distanceTool } from './distance-tool.js';
import { RoomReview } from './room-review.js';
import type { ToolAction } from './controls.js';
import { defineTool, Tool, type SnapTargets } from './tool.js';

/** The room of the latest click, which can still be corrected. */
interface Latest extends RoomReadings {
  point: Point;
  /** Its measurement, as the tool left it. */
  shape: Measurement;
}

type Divider = [Point, Point];

/** What the history keeps for the tool, so that undo takes a correction back with its room. */
interface RoomState {
  latest?: Latest;
  /** Lines across openings, at which every room ends. */
  dividers: Divider[];
}

/** A click in a room makes an area of it. */
class RoomTool extends Tool {
  @observed private hovered?: Measurement;
  /** What the next click does to the latest room. */
  @observed private correction?: 'join' | 'divide';
  @observed private dividerStart?: Point;
  @observed private review?: RoomReview;
  /** How many clicks wait for their room. The first on a large sheet takes seconds. */
  @observed private waiting = 0;
  private pointer?: Point;
  private isPreviewing = false;

  get prompt(): string {
    const { host, latest, correction } = this;
    const { t } = host.i18n;
    const { i18n, sheet, survey, drawing } = host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    if (drawing?.isReading) return t('dimensions.reading');
    if (!survey.scaled) return t('room.unscaled');
    if (this.review) return this.review.prompt;
    if (this.waiting) return t('room.searching');
    if (!latest) return t(isPictured(drawing?.vectors?.drawing) ? 'room.prompt.pixels' : 'room.prompt');
    const { shape, readings, best } = latest;
    if (correction === 'join') return t('room.join.prompt', { name: shape.name });
    if (correction) return t(this.dividerStart ? 'room.divide.next' : 'room.divide.prompt');
    const { doubt } = readings[best];
    return [
      t('room.found', { name: shape.name, figure: i18n.reading(shape, survey.read(shape)) }),
      shape.printedArea && t('room.printed', { printed: i18n.givenArea(shape.printedArea) }),
      t(doubt && shape.doubtful ? `room.doubt.${doubt}` : 'room.next'),
    ]
      .filter(Boolean)
      .join(' ');
  }

  override get actions(): ToolAction[] {
    const { host, latest } = this;
    const { t } = host.i18n;
    if (this.review?.previews.length)
      return [{ label: t('room.all.add'), primary: true, run: () => this.finish() }, this.cancelAction];
    if (this.busy) return [this.cancelAction];
    if (!host.sheet.image || host.drawing?.isReading) return [];
    if (!host.survey.scaled) return [this.nextStepAction(distanceTool, 'action.setScale')];
    const review = (): unknown => (this.review = new RoomReview(this.changes, host, this.signal));
    const all = host.drawing?.vectors?.drawing.texts.length ? [{ label: t('room.all'), run: review }] : [];
    if (!latest) return all;
    const step = (by: number, name: 'room.smaller' | 'room.larger'): ToolAction[] => {
      const best = latest.best + by;
      const run = (): void => this.put({ ...latest, best }, latest.point, latest.shape);
      return latest.readings[best]
        ? [{ label: t(name), icon: by < 0 ? Minus : Plus, isMinor: true, run }]
        : [];
    };
    const corrections = (['join', 'divide'] as const).map((name): ToolAction => {
      return {
        label: t(`room.${name}`),
        icon: name === 'join' ? SquaresUnite : SquareSplitHorizontal,
        run: () => (this.correction = name),
      };
    });
    return [...step(-1, 'room.smaller'), ...step(1, 'room.larger'), ...corrections, ...all];
  }

  override get previews(): readonly Measurement[] {
    const { hovered } = this;
    const { dividers } = this.state;
    const guide = (points: Point[]): Measurement => {
      return { id: '', type: 'length', name: '', space: 'image', color: REFERENCE_COLOR, points };
    };
    return this.review?.previews ?? [...dividers.map(guide), ...(hovered ? [hovered] : [])];
  }

  override get hasOwnPoints(): boolean {
    return this.waiting > 0 || !!this.dividerStart;
  }

  override get busy(): boolean {
    return !!(this.correction ?? this.review);
  }

  override snapsOn(): SnapTargets {
    return this.correction === 'divide' && 'all';
  }

  override hover(spot?: Spot): void {
    const point =
      spot?.onPicture && !this.review && this.correction !== 'divide' ? spot.image?.point : undefined;
    this.pointer = point && !this.measuredAt(point) ? point : undefined;
    if (!this.pointer) this.hovered = undefined;
    // A failed preview is silent. A click fails in the same way, and reports it.
    else if (!this.isPreviewing) this.preview().catch(() => undefined);
  }

  override tap(spot: Spot): void {
    const point = spot.image?.point;
    if (!point || spot.repeated) return;
    if (this.review) return this.review.toggle(point);
    this.host.notices.clear('tool');
    this.hover();
    const { signal } = this;
    this.waiting++;
    void this.take(point, signal)
      .catch((error: unknown) => signal.aborted || this.host.notices.fail('tool', error))
      .finally(() => signal.aborted || this.waiting--);
  }

  override finish(): void {
    const { host } = this;
    const rooms = this.review?.previews ?? [];
    if (rooms.length && host.edit({ ...host.sheet, measurements: [...host.sheet.measurements, ...rooms] }))
      this.cancel();
  }

  override back(): void {
    this.cancel();
  }

  override cancel(): void {
    this.correction = this.dividerStart = this.review = undefined;
  }

  override abort(): void {
    this.cancel();
    this.hover();
    this.waiting = 0;
    super.abort();
  }

  private get state(): RoomState {
    return (this.host.toolState as RoomState | undefined) ?? { dividers: [] };
  }

  /** Once its outline has been changed in another way, the readings no longer apply. */
  private get latest(): Latest | undefined {
    const { latest: made } = this.state;
    const shape = this.host.shape(made?.shape.id);
    return made && shape?.points === made.shape.points ? { ...made, shape } : undefined;
  }

  private measuredAt(point: Point): boolean {
    const { latest } = this;
    return !!latest && containsPoint(latest.shape.points, point);
  }

  private async find(point: Point, dividers = this.state.dividers): Promise<RoomReadings | undefined> {
    const { drawing, survey } = this.host;
    const metersPerPixel = pixelSizeAt(survey, point);
    return metersPerPixel ? drawing?.areaAt({ point, metersPerPixel, dividers }) : undefined;
  }

  /** Runs one search at a time, each for the pointer's latest position. */
  private async preview(): Promise<void> {
    this.isPreviewing = true;
    try {
      for (let asked: Point | undefined; this.pointer && this.pointer !== asked;) {
        const found = await this.find((asked = this.pointer));
        this.hovered = this.pointer && found && this.shapeOf(found.readings[found.best], { id: 'preview' });
      }
    } finally {
      this.isPreviewing = false;
    }
  }

  private async take(point: Point, signal: AbortSignal): Promise<void> {
    const { host, latest, correction, dividerStart } = this;
    if (latest && correction === 'divide' && !dividerStart) return void (this.dividerStart = point);
    if (!correction && this.measuredAt(point)) return;
    this.cancel();
    const added: Divider[] = dividerStart ? [[dividerStart, point]] : [];
    const at = latest && dividerStart ? latest.point : point;
    let found = await this.find(at, [...this.state.dividers, ...added]);
    if (found && latest && correction === 'join' && !signal.aborted) {
      const parts = [latest, found].map(({ readings, best }) => readings[best]);
      const joined = await host.drawing!.joinRooms(parts[0], parts[1], pixelSizeAt(host.survey, at)!);
      if (!joined && !signal.aborted)
        return host.notices.show({ topic: 'tool', text: host.i18n.t('room.join.apart'), mild: true });
      found = joined && { readings: [parts[0], joined], best: 1 };
    }
    // The room that is being corrected may have been renamed, changed or deleted meanwhile.
    const corrected = correction && host.shape(latest?.shape.id);
    if (signal.aborted || !host.survey.scaled || (correction && corrected?.points !== latest?.shape.points))
      return;
    const outline = !correction && found?.readings[found.best].outline;
    const twin = outline && host.sheet.measurements.find(({ points }) => isSameData(points, outline));
    if (twin) host.select({ list: 'measurements', id: twin.id });
    else if (found) this.put(found, at, corrected, added);
    else host.notices.show({ topic: 'tool', text: this.host.i18n.t('room.none'), mild: true });
  }

  private shapeOf(room: Room, { id, ...own }: Pick<Measurement, 'id'> & Partial<Measurement>): Measurement {
    const { sheet, i18n } = this.host;
    const { name, color, group } = {
      ...nextIdentity(sheet, 'area', i18n.t('tool.room'), this.host.newGroup),
      ...own,
    };
    const shape = areaOfRoom(room, { id, name, color, group });
    // A name that the user has typed outlasts a correction.
    const isRenamed = own.name !== undefined && own.name !== this.state.latest?.shape.name;
    return changed(shape, { name: isRenamed ? name : shape.name, height: own.height, pitch: own.pitch });
  }

  private put(
    { readings, best }: RoomReadings,
    point: Point,
    replaced?: Measurement,
    added: Divider[] = [],
  ): void {
    const { host } = this;
    const shape = this.shapeOf(readings[best], replaced ?? { id: newId() });
    const latest = { readings, best, point, shape: { ...shape, name: readings[best].name ?? shape.name } };
    host.putShapes([shape], {
      state: { latest, dividers: [...this.state.dividers, ...added] } satisfies RoomState,
    });
  }
}

export const roomTool = defineTool({
  name: 'room',
  label: 'tool.room',
  icon: DoorOpen,
  key: 'r',
  offeredIn: ['more.measure'],
  needs: 'picture',
  create: (host) => new RoomTool(host),
});
