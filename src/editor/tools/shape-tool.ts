import { SHAPE_KINDS, type ShapeType } from '../../measure/shape.js';
import { colorAt } from '../../project/colors.js';
import { newId, withItem, withoutItem } from '../../project/edits.js';
import { spliceRing, type Picked } from '../../project/points.js';
import type { Measurement, Project, Sheet, Space } from '../../project/types.js';
import type { Editor } from '../editor.js';
import { isRoughlyMarked } from '../reports.js';
import type { Spot } from '../spot.js';
import { PathTool } from './path-tool.js';
import type { Tool } from './tool.js';

export const nextColor = ({ measurements }: Sheet): string => colorAt(measurements.length);

/** "Area 3": the type with the first number that is free. */
export function nextName(
  { sheet, i18n }: Editor,
  type: ShapeType,
  title = i18n.translate(`type.${type}`),
): string {
  const taken = new Set(sheet.measurements.map(({ name }) => name));
  for (let number = 1; ; number++) {
    const name = `${title} ${number}`;
    if (!taken.has(name)) return name;
  }
}

/** Draws a measurement. It is in the project from its first point, so that a reload or an undo finds it. */
export class ShapeTool extends PathTool {
  protected readonly least: number;
  protected id?: string;
  protected ring = 0;
  protected before?: Project;

  constructor(
    editor: Editor,
    private readonly type: ShapeType,
  ) {
    super(editor);
    this.least = SHAPE_KINDS[type].least;
  }

  get prompt(): string {
    const { i18n, sheet, survey } = this.editor;
    if (this.draft) return i18n.translate(this.complete ? 'prompt.finish' : `prompt.${this.type}.next`);
    if (isRoughlyMarked(survey, this.editor.selectedShape)) return i18n.translate('prompt.rough');
    const unscaled = sheet.image && !survey.scaled && this.type !== 'count';
    return i18n.translate(unscaled ? 'prompt.unscaled' : `prompt.${this.type}`);
  }

  override get draft(): Tool['draft'] {
    const shape = this.editor.shape(this.id);
    return shape && { shape, ring: this.ring, open: true };
  }

  override finish(): void {
    if (this.complete) this.end();
  }

  override back(): void {
    if (this.count > 1) this.put(spliceRing(this.draft!.shape, this.ring, this.count - 1, 1));
    else this.cancel();
  }

  override cancel(): void {
    if (this.draft) this.editor.edit(this.withoutDraft());
    this.end();
  }

  override leave(): void {
    if (this.complete) this.end();
    else this.cancel();
  }

  protected spaceFor(spot: Spot): Space {
    return spot.onPicture || spot.pane === 'image' ? 'image' : 'world';
  }

  protected withoutDraft(): Sheet {
    return withoutItem(this.editor.sheet, 'measurements', this.id!);
  }

  protected add(picked: Picked): void {
    const { draft } = this;
    if (!draft) return this.start(picked);
    this.put(spliceRing(draft.shape, this.ring, this.count, 0, picked));
    if (this.count >= SHAPE_KINDS[this.type].most) this.end();
  }

  private start({ space, point, sigma }: Picked): void {
    const { editor, type } = this;
    const id = (this.id = newId());
    this.before = editor.project;
    // A run of rooms belongs to one group, so the last one's carries over.
    const { group } = editor.sheet.measurements.findLast((shape) => shape.type === type) ?? {};
    const [name, color] = [nextName(editor, type), nextColor(editor.sheet)];
    this.put({ id, type, name, color, space, points: [point], accuracies: [sigma], ...(group && { group }) });
    editor.select({ list: 'measurements', id });
    editor.mark('measure-start', id);
  }

  private put(shape: Measurement): void {
    this.editor.edit(withItem(this.editor.sheet, 'measurements', shape));
  }

  protected end(): void {
    const { editor, id, before } = this;
    this.id = this.before = undefined;
    if (!id) return;
    editor.settleSince(before!);
    editor.mark('measure-end', id);
    editor.changed();
  }
}
