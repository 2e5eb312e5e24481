import { Keyboard, Spline } from 'lucide';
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

/** Draws a measurement. It is in the project from its first point, so that a reload or an undo finds it. */
export class ShapeTool extends PathTool {
  protected readonly least: number;
  @observed protected id?: string;
  protected ring = 0;
  protected before?: Checkpoint;
  /** An arc is being added; then the point on it, once that is marked. */
  @observed private arc?: { through?: Picked };
  /** The first character of a side's length that is being typed. */
  @observed private typed?: string;
  /** Where the pointer last was on the pane, and the same while an arc follows it. */
  private pointer?: Spot;
  @observed private arcEnd?: Point;
  /** For each arc, how many points the ring had before and after it, so that Backspace takes all of it. */
  private arcs: [before: number, after: number][] = [];

  /** @param alternatives Quicker tools for the same shape, which are offered until the first point. */
  constructor(
    host: ToolHost,
    private readonly type: ShapeType,
    private readonly alternatives: readonly ToolDescriptor[] = [],
  ) {
    super(host);
    this.least = SHAPE_KINDS[type].least;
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
    const shape = this.host.shape(this.id);
    return shape && { shape, ring: this.ring, open: !this.arc?.through };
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
    return this.alternatives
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
    if (this.arc || this.input) return void (this.arc = this.arcEnd = this.typed = undefined);
    const [kept] = this.arcs.find(([, after]) => after === this.count) ?? [this.count - 1];
    this.arcs = this.arcs.filter(([, after]) => after <= kept);
    if (kept > 0) this.put(spliceRing(this.draft!.shape, this.ring, kept, this.count - kept));
    else this.cancel();
  }

  override cancel(): void {
    if (this.draft) this.host.edit(this.withoutDraft());
    this.end();
  }

  override leave(): void {
    if (this.complete) this.end();
    else this.cancel();
  }

  protected spaceFor(spot: Spot): Space {
    return spot.onPicture || spot.pane === 'image' ? 'image' : 'world';
  }

  override withoutDraft(): Sheet {
    return withoutItem(this.host.sheet, 'measurements', this.id!);
  }

  protected add(picked: Picked): void {
    const { draft } = this;
    if (!draft) return this.start(picked);
    this.put(spliceRing(draft.shape, this.ring, this.count, 0, picked));
    if (this.count >= SHAPE_KINDS[this.type].most) this.end();
  }

  /** Of the ring that grows. */
  private get points(): Point[] {
    return ringsOf(this.draft!.shape)[this.ring] ?? [];
  }

  private get plane(): LocalPlane {
    return planeAt(this.host.survey, this.draft!.shape.space, this.points.at(-1)!);
  }

  private get legActions(): ToolAction[] {
    if (!this.count || (this.type !== 'length' && this.type !== 'area')) return [];
    const { t } = this.host.i18n;
    const arc: ToolAction = {
      label: t('arc.action'),
      icon: Spline,
      isMinor: true,
      run: () => this.press('o', false),
    };
    const leg: ToolAction = {
      label: t('leg.action'),
      icon: Keyboard,
      isMinor: true,
      run: () => (this.typed = ''),
    };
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
    if (!this.put(spliceRing(this.draft!.shape, this.ring, before, 0, ...added))) return;
    this.arcs = [...this.arcs, [before, this.count]];
    if (closes) this.finish();
  }

  /** Towards the pointer, or where that has not moved on, in place of the last side. */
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

  private start({ space, point, sigma }: Picked): void {
    const { host, type } = this;
    const id = (this.id = newId());
    this.before = host.checkpoint;
    const identity = nextIdentity(host.sheet, type, host.i18n.t(`type.${type}`), host.recent.group);
    if (!this.put({ id, type, ...identity, space, points: [point], accuracies: [sigma] })) return;
    host.select({ list: 'measurements', id });
    host.emitMeasure('measure-start', id);
  }

  private put(shape: Measurement): boolean {
    return this.host.edit(withItem(this.host.sheet, 'measurements', shape));
  }

  protected end(): void {
    const { host, id, before } = this;
    this.id = this.before = this.arc = this.arcEnd = this.typed = undefined;
    this.arcs = [];
    if (!id) return;
    host.mergeSince(before!);
    host.emitMeasure('measure-end', id);
  }
}
