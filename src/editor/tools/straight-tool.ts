import { Spline } from 'lucide';
import { MAX_LINE_POINTS } from '../../calibration/validate.js';
import { newId, withItem } from '../../project/edits.js';
import type { Picked } from '../../project/points.js';
import { SketchTool } from './sketch-tool.js';
import { defineTool, type Tool } from './tool.js';

/** Traces something that is straight, so that the lens can be told from how it is bent. */
class StraightTool extends SketchTool {
  protected readonly minPoints = 3;
  protected readonly closed = false;

  /** Snapping to another line would hide the bend that is being traced. */
  override snapsOn(): 'nothing' {
    return 'nothing';
  }

  get prompt(): string {
    const { i18n, sheet } = this.host;
    if (!sheet.image) return i18n.t('prompt.noPicture');
    return i18n.t(this.complete ? 'prompt.finish' : this.count ? 'prompt.straight.next' : 'prompt.straight');
  }

  override get draft(): Tool['draft'] {
    const draft = super.draft;
    return draft && { ...draft, open: true };
  }

  override finish(): void {
    if (!this.complete) return;
    const line = {
      id: newId(),
      points: this.points.map(({ point }) => point),
      pixelAccuracy: this.sigma,
      enabled: true,
    };
    if (this.host.edit(withItem(this.host.sheet, 'lines', line))) this.cancel();
  }

  protected override add(picked: Picked): void {
    super.add(picked);
    if (this.count === MAX_LINE_POINTS) this.finish();
  }
}

export const straightTool = defineTool({
  name: 'straight',
  label: 'tool.straight',
  icon: Spline,
  offeredIn: ['more.photo'],
  calibrates: true,
  needs: 'picture',
  create: (host) => new StraightTool(host),
});
