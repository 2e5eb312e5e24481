import { withItem } from '../../project/edits.js';
import { ringsOf, spliceRing } from '../../project/points.js';
import type { Sheet } from '../../project/types.js';
import type { Editor } from '../editor.js';
import type { Spot } from '../spot.js';
import { ShapeTool } from './shape-tool.js';

/** Cuts holes out of the selected area. */
export class HoleTool extends ShapeTool {
  constructor(editor: Editor) {
    super(editor, 'area');
  }

  override get prompt(): string {
    if (this.draft) return super.prompt;
    return this.editor.i18n.translate(
      this.editor.selectedShape?.type === 'area' ? 'prompt.hole' : 'prompt.hole.none',
    );
  }

  override tap(spot: Spot): void {
    const { editor } = this;
    const area = editor.selectedShape;
    if (!this.draft) {
      if (area?.type !== 'area' || !editor.mayEdit(editor.selection!) || spot.repeated) return;
      [this.id, this.ring, this.before] = [area.id, ringsOf(area).length, editor.project];
      editor.mark('measure-start', area.id);
    }
    super.tap(spot);
  }

  protected override withoutDraft(): Sheet {
    return withItem(
      this.editor.sheet,
      'measurements',
      spliceRing(this.draft!.shape, this.ring, 0, this.count),
    );
  }
}
