import { changed, newId, withItem } from '../../project/edits.js';
import { isLoose, withExact } from '../../project/loose-distances.js';
import { isDrawn } from '../../project/paper.js';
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
    if (this.loose) return words.looseDistance(this.loose);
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
      answer: (text) => this.take(this.lineOf(text)),
    };
  }

  override get actions(): ToolAction[] {
    const { editor, loose } = this;
    if (this.count) return [this.cancelAction];
    const label = editor.words.say('distance.makeExact');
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
    const { words, sheet } = this.editor;
    const { meters, accuracy } = words.readTypedLength(text, isDrawn(sheet.image!));
    const [from, to] = this.points;
    return changed<SheetDistance>(
      { id: newId(), from: from.point, to: to.point, meters, pixelAccuracy: this.sigma, enabled: true },
      { accuracy },
    );
  }
}
