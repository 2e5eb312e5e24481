import { CircleHelp, RectangleHorizontal } from 'lucide';
import { checkRectangle } from '../../calibration/validate.js';
import { newId, withItem } from '../../project/edits.js';
import { isDrawn } from '../../project/paper.js';
import { withNearestMoved, type Picked } from '../../project/points.js';
import { matchedSize, parseSize, PRESETS, type RectangleSize } from '../../project/rectangles.js';
import { LengthEntry } from './length-entry.js';
import { SketchTool } from './sketch-tool.js';
import type { ToolAction, ToolInput } from './controls.js';
import { defineTool } from './tool.js';

/** Four corners and a size make a known rectangle, which fixes a photo's perspective. */
class RectangleTool extends SketchTool {
  protected readonly minPoints = 4;
  protected readonly closed = true;
  private readonly entry = new LengthEntry<RectangleSize>(this.changes, this.host, {
    line: () => [this.points[0].point, this.points[1].point],
    read: (text, unit) => {
      const { i18n, sheet } = this.host;
      const size = parseSize(text, { ...i18n.parsing, unit, exact: isDrawn(sheet.image!) });
      return { value: size, sides: size.width ? [size.width, size.height ?? []].flat() : [] };
    },
    take: (size) => this.take(size),
  });

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    if (this.complete) return this.entry.echo ?? i18n.t('prompt.rectangle.size');
    return i18n.t(this.count ? 'prompt.rectangle.next' : 'prompt.rectangle', {
      left: 4 - this.count,
    });
  }

  override get draft(): SketchTool['draft'] {
    const draft = super.draft;
    return draft && { ...draft, open: this.points.length < this.minPoints };
  }

  override get input(): ToolInput | undefined {
    if (!this.complete) return undefined;
    const { i18n } = this.host;
    return {
      name: 'length',
      label: i18n.t('rectangle.size'),
      placeholder: i18n.t('rectangle.example'),
      options: Object.keys(PRESETS),
      ...this.entry.input,
    };
  }

  override get actions(): ToolAction[] {
    const { i18n } = this.host;
    if (!this.complete) return this.count ? [this.cancelAction] : [];
    const usual = i18n.bareUnit === 'ft' ? 'Letter' : 'A4';
    return [
      { label: usual, run: () => this.take(PRESETS[usual]) },
      { label: i18n.t('rectangle.unknown'), icon: CircleHelp, run: () => this.take({}) },
      this.cancelAction,
    ];
  }

  /** A further click moves the nearest corner. */
  protected override add(picked: Picked): void {
    if (!this.complete) return super.add(picked);
    this.setPoints(withNearestMoved(this.points, picked));
  }

  protected override setPoints(points: Picked[]): void {
    if (points.length < this.minPoints) this.entry.reset();
    super.setPoints(points);
  }

  private take(size: RectangleSize): void {
    const { host, points } = this;
    const corners = points.map(({ point }) => point);
    checkRectangle({ corners }, { kind: 'rectangle', index: host.sheet.rectangles.length });
    const rectangle = {
      id: newId(),
      corners,
      ...matchedSize(host.sheet, corners, size),
      pixelAccuracy: this.sigma,
      enabled: true,
    };
    if (host.edit(withItem(host.sheet, 'rectangles', rectangle))) host.putToolDown();
  }
}

export const rectangleTool = defineTool({
  name: 'rectangle',
  label: 'tool.rectangle',
  icon: RectangleHorizontal,
  offeredIn: ['more.photo'],
  calibrates: true,
  needs: 'picture',
  create: (host) => new RectangleTool(host),
});
