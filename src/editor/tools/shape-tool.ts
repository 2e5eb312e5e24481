import { SHAPE_KINDS, type ShapeType } from '../../measure/shape.js';
import { newId, withItem, withoutItem } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import { spliceRing, type Picked } from '../../project/points.js';
import type { Measurement, Sheet, Space } from '../../project/types.js';
import { observed } from '../changes.js';
import type { Checkpoint, ToolHost } from '../interfaces.js';
import { isRoughlyMarked } from '../reports.js';
import type { Spot } from '../spot.js';
import { PathTool } from './path-tool.js';
import type { Tool, ToolAction } from './tool.js';

/** Draws a measurement. It is in the project from its first point, so that a reload or an undo finds it. */
export class ShapeTool extends PathTool {
  protected readonly least: number;
  @observed protected id?: string;
  protected ring = 0;
  protected before?: Checkpoint;

  constructor(
    host: ToolHost,
    private readonly type: ShapeType,
  ) {
    super(host);
    this.least = SHAPE_KINDS[type].least;
  }

  get prompt(): string {
    const { i18n, sheet, survey } = this.host;
    if (this.draft) return i18n.translate(this.complete ? 'prompt.finish' : `prompt.${this.type}.next`);
    if (isRoughlyMarked(survey, this.host.selectedShape)) return i18n.translate('prompt.rough');
    const unscaled = sheet.image && !survey.scaled && this.type !== 'count';
    return i18n.translate(unscaled ? 'prompt.unscaled' : `prompt.${this.type}`);
  }

  override get draft(): Tool['draft'] {
    const shape = this.host.shape(this.id);
    return shape && { shape, ring: this.ring, open: true };
  }

  override get actions(): ToolAction[] {
    const { host } = this;
    const offersRoom =
      this.type === 'area' && host.toolName === 'planimeter' && !this.draft && !!host.sheet.image;
    const room: ToolAction = {
      label: host.i18n.translate('tool.room'),
      icon: 'room',
      run: () => host.setTool('room'),
    };
    return offersRoom ? [room] : super.actions;
  }

  override finish(): void {
    if (this.complete) this.end();
  }

  override back(): void {
    if (this.count > 1) this.put(spliceRing(this.draft!.shape, this.ring, this.count - 1, 1));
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

  private start({ space, point, sigma }: Picked): void {
    const { host, type } = this;
    const id = (this.id = newId());
    this.before = host.checkpoint;
    const identity = nextIdentity(host.sheet, type, host.i18n.translate(`type.${type}`));
    if (!this.put({ id, type, ...identity, space, points: [point], accuracies: [sigma] })) return;
    host.select({ list: 'measurements', id });
    host.emitMeasure('measure-start', id);
  }

  private put(shape: Measurement): boolean {
    return this.host.edit(withItem(this.host.sheet, 'measurements', shape));
  }

  protected end(): void {
    const { host, id, before } = this;
    this.id = this.before = undefined;
    if (!id) return;
    host.mergeSince(before!);
    host.emitMeasure('measure-end', id);
  }
}
