import { boundsOf, padBox } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { polygonContains } from '../../geometry/polygon-with-holes.js';
import { polygonOf } from '../../project/area-edits.js';
import { changed, withItem, withoutItem } from '../../project/edits.js';
import type { Measurement } from '../../project/types.js';
import { observed, type Changes } from '../changes.js';
import type { ToolAction } from '../tools/controls.js';
import type { ToolHost } from '../tools/tool.js';
import { unmeasuredRooms, type FoundRoom } from './find-rooms.js';
import { isAreaOnPicture } from './measured-areas.js';

/** How much of its surroundings is shown on each side of a room that is checked, as a share of its size. */
const SURROUNDINGS = 0.5;
/** How the proposed room that is being checked stands out. */
const HIGHLIGHT = { lineWidth: 4, fillOpacity: 0.35 };

/** The rooms that All rooms proposes, and a walk through the doubted ones, whether proposed or measured. */
export class Review {
  @observed private found: readonly FoundRoom[] = [];
  @observed private leftOut: readonly string[] = [];
  /** The ids of the rooms to check, and the index of the one in view. */
  @observed private walk?: { ids: string[]; index: number; isCorrecting?: boolean };
  /** The proposals, with what they were worked out from. */
  private latest?: { found: unknown; measurements: unknown; proposed: Measurement[] };

  constructor(
    readonly changes: Changes,
    private readonly host: ToolHost,
  ) {}

  get isActive(): boolean {
    return !!this.walk || this.proposed.length > 0;
  }

  /** The tool's own prompt and clicks apply meanwhile. */
  get isCorrecting(): boolean {
    return !!this.walk && (!!this.walk.isCorrecting || !this.current);
  }

  /** The room that is being checked. */
  get current(): Measurement | undefined {
    const id = this.walk?.ids[this.walk.index];
    return id ? (this.host.shape(id) ?? this.kept.find((shape) => shape.id === id)) : undefined;
  }

  get doubted(): Measurement[] {
    const { host } = this;
    return [...host.sheet.measurements, ...this.kept].filter(
      (shape) =>
        shape.doubtful && isAreaOnPicture(shape) && host.mayEdit({ list: 'measurements', id: shape.id }),
    );
  }

  get previews(): readonly Measurement[] {
    const { current } = this;
    return this.kept.map((shape) => (shape === current ? { ...shape, ...HIGHLIGHT } : shape));
  }

  /** `describe` gives the words for one room. */
  prompt(describe: (shape: Measurement) => string): string {
    const { walk, current, kept } = this;
    const { t } = this.host.i18n;
    if (walk && current)
      return t('room.check.prompt', {
        number: walk.index + 1,
        total: walk.ids.length,
        room: describe(current),
      });
    return t(kept.some(({ doubtful }) => doubtful) ? 'room.all.prompt' : 'room.all.promptSure', {
      count: kept.length,
    });
  }

  get actions(): ToolAction[] {
    const { current, host } = this;
    const { t } = host.i18n;
    const next = { label: t('room.check.next'), run: () => this.next() };
    const accept = { label: t('room.accept'), primary: true, run: () => this.accept(current!) };
    if (this.isCorrecting) return current?.doubtful ? [accept, next] : [{ ...next, primary: true }];
    if (current)
      return [
        accept,
        { label: t('room.check.correct'), run: () => this.correct(current) },
        { label: t('room.leaveOut'), run: () => this.leaveOut(current) },
        next,
        { label: t('action.done'), run: () => this.cancel() },
      ];
    return [
      ...(this.kept.length ? [{ label: t('room.all.add'), primary: true, run: () => this.finish() }] : []),
      ...(this.doubted.length ? [{ label: t('room.check'), run: () => this.check() }] : []),
      { label: t('action.cancel'), run: () => this.cancel() },
    ];
  }

  propose(rooms: readonly FoundRoom[]): void {
    this.found = rooms;
    this.host.select();
  }

  check(): void {
    this.walk = { ids: this.doubted.map(({ id }) => id), index: -1 };
    this.next();
  }

  /** Leaves out the proposed room at a point, or takes it in again. */
  toggle(point: Point): void {
    if (this.walk) return;
    const { leftOut } = this;
    const id = this.proposed.find((shape) => polygonContains(polygonOf(shape), point))?.id;
    if (id) this.leftOut = leftOut.includes(id) ? leftOut.filter((one) => one !== id) : [...leftOut, id];
  }

  /** Accepts the room that is being checked, or else adds the proposed ones. */
  finish(): void {
    const { host, current, kept } = this;
    if (current?.doubtful) this.accept(current);
    else if (this.walk) this.next();
    else if (kept.length && host.putShapes(kept)) {
      host.select();
      this.cancel();
    }
  }

  /** Ends the walk, or else drops the proposals. */
  cancel(): void {
    if (!this.walk) return void (this.found = this.leftOut = []);
    this.walk = undefined;
    this.host.select();
    const all = [...this.host.sheet.measurements.filter(isAreaOnPicture), ...this.proposed];
    if (all.length) this.host.showBox(boundsOf(all.flatMap(({ points }) => points)));
    if (!this.proposed.length) this.cancel();
  }

  /** What is measured meanwhile, or no longer, changes the proposals. */
  private get proposed(): Measurement[] {
    const { host, found } = this;
    const { measurements } = host.sheet;
    if (this.latest?.found !== found || this.latest.measurements !== measurements)
      this.latest = { found, measurements, proposed: unmeasuredRooms(host, found) };
    return this.latest.proposed;
  }

  private get kept(): Measurement[] {
    return this.proposed.filter(({ id }) => !this.leftOut.includes(id));
  }

  private next(): void {
    const { host, doubted } = this;
    const { ids, index: last } = this.walk!;
    const index = ids.findIndex((id, i) => i > last && doubted.some((shape) => shape.id === id));
    if (index < 0) return this.cancel();
    this.walk = { ids, index };
    const { id, points } = this.current!;
    const [left, top, right, bottom] = boundsOf(points);
    host.select(host.shape(id) && { list: 'measurements', id });
    host.showBox(padBox([left, top, right, bottom], SURROUNDINGS * Math.max(right - left, bottom - top)));
  }

  /** A proposed room that the user has looked at is added at once, so that undo and the corrections apply to it. */
  private put(shape: Measurement): boolean {
    const { host } = this;
    return host.shape(shape.id)
      ? host.edit(withItem(host.sheet, 'measurements', shape))
      : host.putShapes([shape]);
  }

  private accept(shape: Measurement): void {
    if (this.put(changed(shape, { doubtful: undefined }))) this.next();
  }

  private correct(shape: Measurement): void {
    const { host } = this;
    if (!host.shape(shape.id) && !this.put(shape)) return;
    host.select({ list: 'measurements', id: shape.id });
    this.walk = { ...this.walk!, isCorrecting: true };
  }

  private leaveOut({ id }: Measurement): void {
    const { host } = this;
    this.leftOut = [...this.leftOut, id];
    if (host.shape(id)) host.edit(withoutItem(host.sheet, 'measurements', id));
    this.next();
  }
}
