import { tryCalibration } from '../../calibration/errors.js';
import { CodedError } from '../../coded-error.js';
import type { Point } from '../../geometry/point.js';
import { SHAPE_KINDS, type ShapeType } from '../../measure/shape.js';
import { newId, withItem, withoutItem } from '../../project/edits.js';
import { planeAt, type LocalPlane } from '../../project/local-plane.js';
import { nextIdentity } from '../../project/naming.js';
import { ringsOf, spliceRing, type Picked } from '../../project/points.js';
import type { Measurement, Sheet, Space } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Checkpoint } from '../interfaces.js';
import { isRoughlyMarked } from '../reports.js';
import type { Spot } from '../spot.js';
import { arcIn, legIn } from '../../project/plane-shapes.js';
import { CLOSING_REACH, PathTool } from './path-tool.js';
import type { ToolAction, ToolInput } from './controls.js';
import { isUsableOn, type Tool, type ToolDescriptor, type ToolHost } from './tool.js';

/** The measurement that is being drawn, as the history keeps it. */
interface Progress {
  id: string;
  ring: number;
  /** The step before its first point. */
  start: Checkpoint;
  /** For each arc, how many points the ring had before and after it, so that Backspace takes all of it. */
  arcs: readonly [before: number, after: number][];
}

/** Draws a measurement. It is in the project from its first point, so that a reload or an undo finds it. */
export class ShapeTool extends PathTool {
  protected readonly minPoints: number;
  /** Present while an arc is being added. `through` is the point on the arc, once that is marked. */
  @observed private arc?: { through?: Picked };
  /** The first character of a side's length that is being typed. */
  @observed private typed?: string;
  /** Where the pointer last was. Unlike `arcEnd` it is not observed, so that moving it causes no render. */
  private pointer?: Spot;
  @observed private arcEnd?: Point;

  /** @param alternatives Quicker tools for the same shape, which are offered until the first point. */
  constructor(
    host: ToolHost,
    private readonly type: Exclude<ShapeType, 'point'>,
    private readonly alternatives: (sheet: Sheet) => readonly ToolDescriptor[] = () => [],
  ) {
    super(host);
    this.minPoints = SHAPE_KINDS[type].minPoints;
  }

  get prompt(): string {
    const { i18n, sheet, survey } = this.host;
    const { t } = i18n;
    if (this.input) return t('leg.prompt');
    if (this.draft && this.arc) return t(this.arc.through ? 'arc.end' : 'arc.through');
    if (this.draft) return i18n.t(this.complete ? 'prompt.finish' : `prompt.${this.type}.next`);
    if (isRoughlyMarked(survey, this.host.selectedShape)) return i18n.t('prompt.rough');
    const unscaled = sheet.image && !survey.scaled && this.type !== 'count';
    return i18n.t(unscaled ? 'prompt.unscaled' : `prompt.${this.type}`);
  }

  override get draft(): Tool['draft'] {
    const { progress } = this;
    const shape = progress && this.host.shape(progress.id);
    return shape && { shape, ring: progress.ring, open: !this.arc?.through };
  }

  override get hasOwnPoints(): boolean {
    return !!this.arc?.through;
  }

  override get input(): ToolInput | undefined {
    if (this.typed === undefined || !this.draft) return undefined;
    const { i18n } = this.host;
    const label = i18n.t('leg.label');
    const placeholder = i18n.t('length.example', { unit: i18n.bareUnit });
    return {
      name: 'leg',
      label,
      placeholder,
      value: this.typed,
      answer: (text) => this.addLeg(i18n.readLength(text)),
    };
  }

  override get previews(): readonly Measurement[] {
    const { arc, arcEnd, draft } = this;
    if (!draft || !arc?.through) return [];
    const { space, color } = draft.shape;
    const rest = arcEnd ? [...this.arcTo(arcEnd), arcEnd] : [arc.through.point];
    return [{ id: '', type: 'length', name: '', space, color, points: [this.points.at(-1)!, ...rest] }];
  }

  override get actions(): ToolAction[] {
    if (this.input) return [{ ...this.cancelAction, run: () => this.back() }];
    if (this.draft) return [...this.legActions, ...super.actions];
    return this.alternatives(this.host.sheet)
      .filter((tool) => isUsableOn(this.host.sheet, tool))
      .map((tool) => this.switchAction(tool));
  }

  override hover(spot?: Spot): void {
    this.pointer = spot ?? this.pointer;
    if (this.arc?.through && this.draft) this.arcEnd = spot?.[this.draft.shape.space]?.point;
  }

  override tap(spot: Spot): void {
    const { arc, draft } = this;
    const picked = draft && spot[draft.shape.space];
    [this.typed, this.pointer] = [undefined, undefined];
    if (!arc || !picked) return super.tap(spot);
    if (!arc.through) return void (this.arc = { through: picked });
    const closes = this.type === 'area' && spot.distanceTo(picked.space, this.points[0]) < CLOSING_REACH;
    this.addArc(closes ? this.points[0] : picked.point, picked, closes);
  }

  override press(key: string, withCommand: boolean): boolean {
    if (withCommand || !this.legActions.length) return false;
    if (key === 'o') this.arc = this.arc ? undefined : {};
    else if (/^[\d.,]$/.test(key) && this.plane.isMetric) this.typed = key;
    else return false;
    return true;
  }

  override finish(): void {
    if (this.complete) this.end();
  }

  override back(): void {
    if (this.arc || this.input) return this.abort();
    const { arcs } = this.progress!;
    const [kept] = arcs.find(([, after]) => after === this.count) ?? [this.count - 1];
    const shape = spliceRing(this.draft!.shape, this.ring, kept, this.count - kept);
    if (kept > 0) this.put(shape, { arcs: arcs.filter(([, after]) => after <= kept) });
    else this.cancel();
  }

  override cancel(): void {
    if (this.draft) this.host.edit(this.withoutDraft());
    this.end();
  }

  override abort(): void {
    this.arc = this.arcEnd = this.typed = undefined;
    super.abort();
  }

  override leave(): void {
    if (this.complete) this.end();
    else this.cancel();
  }

  protected spaceFor(spot: Spot): Space {
    return spot.onPicture || spot.pane === 'image' ? 'image' : 'world';
  }

  override withoutDraft(): Sheet {
    return withoutItem(this.host.sheet, 'measurements', this.progress!.id);
  }

  protected add(picked: Picked): void {
    const { draft } = this;
    if (!draft) return this.addFirst(picked);
    this.put(spliceRing(draft.shape, this.ring, this.count, 0, picked));
    if (this.count >= SHAPE_KINDS[this.type].maxPoints) this.end();
  }

  protected addFirst({ space, point, sigma }: Picked): void {
    const { host, type } = this;
    const identity = nextIdentity(host.sheet, type, host.i18n.t(`type.${type}`), host.newGroup);
    this.startDraft({ id: newId(), type, ...identity, space, points: [point], accuracies: [sigma] }, 0);
  }

  /** `ring` is the one of the shape that further points go to. */
  protected startDraft(shape: Measurement, ring: number): void {
    const { host } = this;
    const { id } = shape;
    this.abort();
    this.put(shape, { id, ring, start: host.checkpoint, arcs: [] });
    if (this.draft) host.select({ list: 'measurements', id });
  }

  protected get ring(): number {
    return this.progress!.ring;
  }

  private get progress(): Progress | undefined {
    return this.host.toolState as Progress | undefined;
  }

  /** The points of the ring that is being drawn. */
  private get points(): Point[] {
    return ringsOf(this.draft!.shape)[this.ring] ?? [];
  }

  private get plane(): LocalPlane {
    return planeAt(this.host.survey, this.draft!.shape.space, this.points.at(-1)!);
  }

  private get legActions(): ToolAction[] {
    if (!this.count || (this.type !== 'length' && this.type !== 'area')) return [];
    const { t } = this.host.i18n;
    const arc: ToolAction = { label: t('arc.action'), run: () => this.press('o', false) };
    const leg: ToolAction = { label: t('leg.action'), run: () => (this.typed = '') };
    return this.plane.isMetric ? [arc, leg] : [arc];
  }

  private arcTo(end: Point): Point[] {
    return tryCalibration(() => arcIn(this.plane, this.arc!.through!.point, end)) ?? [];
  }

  private addArc(end: Point, click: Picked, closes: boolean): void {
    const [between, before] = [this.arcTo(end), this.count];
    // One click moves all of these together, by two thirds of its error on average. Errors of their own would cancel.
    const sigma = (2 / 3) * this.arc!.through!.sigma * Math.sqrt(between.length);
    const added = [
      ...between.map((point) => ({ space: click.space, point, sigma })),
      ...(closes ? [] : [click]),
    ];
    this.arc = this.arcEnd = undefined;
    const arcs: Progress['arcs'] = [...this.progress!.arcs, [before, before + added.length]];
    if (this.put(spliceRing(this.draft!.shape, this.ring, before, 0, ...added), { arcs }) && closes)
      this.finish();
  }

  /** Adds a side of a typed length towards the pointer. If the pointer has not moved on, it resizes the last side. */
  private addLeg(meters: number): void {
    const { host, points, pointer } = this;
    const { shape } = this.draft!;
    const { space } = shape;
    const aimed =
      pointer && pointer.distanceTo(space, points.at(-1)!) > CLOSING_REACH
        ? pointer[space]?.point
        : undefined;
    const kept = aimed ? points : points.slice(0, -1);
    if (!kept.length) throw new CodedError('no-direction', host.i18n.t('leg.noDirection'));
    const point = legIn(
      planeAt(host.survey, space, kept.at(-1)!),
      aimed ?? points.at(-1)!,
      meters,
      kept.at(-2),
    );
    const sigma = shape.accuracies!.at(-1)!;
    this.put(spliceRing(shape, this.ring, kept.length, points.length - kept.length, { space, point, sigma }));
    [this.typed, this.pointer] = [undefined, undefined];
  }

  private put(shape: Measurement, changes?: Partial<Progress>): boolean {
    const { host } = this;
    return host.editWithState(withItem(host.sheet, 'measurements', shape), { ...this.progress, ...changes });
  }

  private end(): void {
    const { host, progress } = this;
    this.abort();
    if (!progress) return;
    host.mergeSince(progress.start);
    host.clearToolState();
  }
}
