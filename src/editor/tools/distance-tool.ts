import { changed, newId, withItem } from '../../project/edits.js';
import { isLoose, withExact } from '../../project/loose-distances.js';
import { isDrawn } from '../../project/paper.js';
import type { Picked } from '../../project/points.js';
import type { SheetDistance } from '../../project/types.js';
import { SketchTool } from './sketch-tool.js';
import type { ToolInput, ToolAction } from './tool.js';

/** Two clicks and a typed length make a known distance. */
export class DistanceTool extends SketchTool {
  protected readonly least = 2;
  protected readonly closed = false;

  get prompt(): string {
    const { i18n, sheet } = this.editor;
    if (!sheet.image) return i18n.translate('prompt.noPicture');
    if (this.count) return i18n.translate(this.complete ? 'prompt.distance.length' : 'prompt.distance.next');
    if (this.loose) return i18n.looseDistance(this.loose);
    return i18n.translate(sheet.distances.length ? 'prompt.distance.more' : 'prompt.distance');
  }

  override get input(): ToolInput | undefined {
    if (!this.complete) return undefined;
    const { i18n } = this.editor;
    return {
      name: 'length',
      label: i18n.translate('distance.length'),
      placeholder: i18n.translate(i18n.bareUnit === 'ft' ? 'length.exampleFeet' : 'length.example', {
        unit: i18n.bareUnit,
      }),
      answer: (text) => this.take(this.lineOf(text)),
    };
  }

  override get actions(): ToolAction[] {
    const { editor, loose } = this;
    if (this.count) return [this.cancelAction];
    const label = editor.i18n.translate('distance.makeExact');
    return loose ? [{ label, run: () => editor.edit(withExact(editor.sheet, loose)) }] : [];
  }

  /** The latest known distance, if it was typed roundly. */
  protected get loose(): SheetDistance | undefined {
    return this.editor.sheet.distances.slice(-1).find(isLoose);
  }

  /** A third click moves the second point. */
  protected override add(picked: Picked): void {
    this.setPoints([...this.points.slice(0, 1), picked]);
  }

  protected take(line: SheetDistance): void {
    this.cancel();
    this.editor.edit(withItem(this.editor.sheet, 'distances', line));
  }

  private lineOf(text: string): SheetDistance {
    const { i18n, sheet } = this.editor;
    const { meters, accuracy } = i18n.readTypedLength(text, isDrawn(sheet.image!));
    const [from, to] = this.points;
    return changed<SheetDistance>(
      { id: newId(), from: from.point, to: to.point, meters, pixelAccuracy: this.sigma, enabled: true },
      { accuracy },
    );
  }
}
