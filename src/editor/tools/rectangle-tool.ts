import { checkRectangle } from '../../calibration/validate.js';
import { newId, withItem } from '../../project/edits.js';
import { isDrawn } from '../../project/paper.js';
import { withNearestMoved, type Picked } from '../../project/points.js';
import { matchedSize, parseSize, PRESETS, type RectangleSize } from '../../project/rectangles.js';
import { SketchTool } from './sketch-tool.js';
import type { ToolInput, ToolAction } from './tool.js';

/** Four corners and a size make a known rectangle, which fixes a photo's perspective. */
export class RectangleTool extends SketchTool {
  protected readonly least = 4;
  protected readonly closed = true;

  get prompt(): string {
    const { i18n, sheet } = this.editor;
    if (!sheet.image) return i18n.translate('prompt.noPicture');
    return i18n.translate(
      this.complete ? 'prompt.rectangle.size' : this.count ? 'prompt.rectangle.next' : 'prompt.rectangle',
      { left: 4 - this.count },
    );
  }

  override get draft(): SketchTool['draft'] {
    const draft = super.draft;
    return draft && { ...draft, open: this.points.length < this.least };
  }

  override get input(): ToolInput | undefined {
    if (!this.complete) return undefined;
    const { i18n, sheet } = this.editor;
    return {
      name: 'length',
      label: i18n.translate('rectangle.size'),
      placeholder: i18n.translate('rectangle.example'),
      options: Object.keys(PRESETS),
      answer: (text) => this.take(parseSize(text, { ...i18n.parsing, exact: isDrawn(sheet.image!) })),
    };
  }

  override get actions(): ToolAction[] {
    const { i18n } = this.editor;
    if (!this.complete) return this.count ? [this.cancelAction] : [];
    const usual = i18n.bareUnit === 'ft' ? 'Letter' : 'A4';
    return [
      { label: usual, run: () => this.take(PRESETS[usual]) },
      { label: i18n.translate('rectangle.unknown'), icon: 'unknown', run: () => this.take({}) },
      this.cancelAction,
    ];
  }

  /** A further click moves the nearest corner. */
  protected override add(picked: Picked): void {
    if (!this.complete) return super.add(picked);
    this.setPoints(withNearestMoved(this.points, picked));
  }

  private take(size: RectangleSize): void {
    const { editor, points } = this;
    const corners = points.map(({ point }) => point);
    checkRectangle({ corners }, { kind: 'rectangle', index: editor.sheet.rectangles.length });
    const rectangle = {
      id: newId(),
      corners,
      ...matchedSize(editor.sheet, corners, size),
      pixelAccuracy: this.sigma,
      enabled: true,
    };
    editor.setTool('select');
    editor.edit(withItem(editor.sheet, 'rectangles', rectangle));
  }
}
