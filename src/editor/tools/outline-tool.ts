import { newId, withItem } from '../../project/edits.js';
import { rectangle } from '../../project/extent.js';
import { boundsOf } from '../../geodesy/plane.js';
import type { Editor } from '../editor.js';
import { SketchTool } from './sketch-tool.js';

/** Outlines the part of a picture to show, or a detail with its own scale. Two points make a rectangle. */
export class OutlineTool extends SketchTool {
  protected readonly least = 2;
  protected readonly closed = true;

  constructor(
    editor: Editor,
    readonly purpose: 'crop' | 'detail',
  ) {
    super(editor);
  }

  get prompt(): string {
    const { i18n, sheet } = this.editor;
    if (!sheet.image) return i18n.translate('prompt.noPicture');
    return i18n.translate(this.complete ? 'prompt.outline.finish' : `prompt.${this.purpose}`);
  }

  override finish(): void {
    if (!this.complete) return;
    const { editor } = this;
    const { points } = this.draft!.shape;
    const outline = points.length === 2 ? rectangle(...boundsOf(points)) : points;
    editor.setTool('select');
    if (this.purpose === 'crop') {
      editor.edit({ ...editor.sheet, crop: outline });
      editor.select();
      return;
    }
    const detail = {
      id: newId(),
      name: editor.i18n.translate('detail.name', { number: editor.sheet.details.length + 1 }),
      outline,
    };
    editor.edit(withItem(editor.sheet, 'details', detail));
    editor.select({ list: 'details', id: detail.id });
  }
}
