import { newId, withItem } from '../../project/edits.js';
import type { Picked } from '../../project/points.js';
import type { SheetDistance } from '../../project/types.js';
import { SketchTool } from './sketch-tool.js';
import type { Question, ToolAction } from './tool.js';

/** Two clicks and a typed length make a known distance. */
export class DistanceTool extends SketchTool {
  protected readonly least = 2;
  protected readonly closed = false;

  get prompt(): string {
    const { words, sheet } = this.editor;
    if (!sheet.image) return words.say('prompt.noPicture');
    if (this.count) return words.say(this.complete ? 'prompt.distance.length' : 'prompt.distance.next');
    return words.say(sheet.distances.length ? 'prompt.distance.more' : 'prompt.distance');
  }

  override get question(): Question | undefined {
    if (!this.complete) return undefined;
    const { words } = this.editor;
    return {
      name: 'length',
      label: words.say('distance.length'),
      placeholder: words.say(words.bareUnit === 'ft' ? 'length.exampleFeet' : 'length.example', {
        unit: words.bareUnit,
      }),
      answer: (text) => this.take(this.lineOf(words.readLength(text))),
    };
  }

  override get actions(): ToolAction[] {
    return this.count ? [this.cancelAction] : [];
  }

  /** A third click moves the second point. */
  protected override add(picked: Picked): void {
    this.setPoints([...this.points.slice(0, 1), picked]);
  }

  protected take(line: SheetDistance): void {
    this.cancel();
    this.editor.edit(withItem(this.editor.sheet, 'distances', line));
  }

  private lineOf(meters: number): SheetDistance {
    const [from, to] = this.points;
    return { id: newId(), from: from.point, to: to.point, meters, pixelAccuracy: this.sigma, enabled: true };
  }
}
