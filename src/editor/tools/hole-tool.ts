import { SquareSquare } from 'lucide';
import { withItem } from '../../project/edits.js';
import { ringsOf, spliceRing } from '../../project/points.js';
import type { Sheet } from '../../project/types.js';
import type { Spot } from '../spot.js';
import { ShapeTool } from './shape-tool.js';
import { defineTool, type ToolHost } from './tool.js';

/** Cuts holes out of the selected area. */
class HoleTool extends ShapeTool {
  constructor(host: ToolHost) {
    super(host, 'area');
  }

  override get prompt(): string {
    if (this.draft) return super.prompt;
    return this.host.i18n.t(this.host.selectedShape?.type === 'area' ? 'prompt.hole' : 'prompt.hole.none');
  }

  override tap(spot: Spot): void {
    const { host } = this;
    const area = host.selectedShape;
    if (!this.draft) {
      if (area?.type !== 'area' || !host.mayEdit(host.selection!) || spot.repeated) return;
      [this.id, this.ring, this.before] = [area.id, ringsOf(area).length, host.checkpoint];
      host.emitMeasure('measure-start', area.id);
    }
    super.tap(spot);
  }

  override withoutDraft(): Sheet {
    return withItem(this.host.sheet, 'measurements', spliceRing(this.draft!.shape, this.ring, 0, this.count));
  }
}

export const holeTool = defineTool({
  name: 'hole',
  label: 'tool.hole',
  icon: SquareSquare,
  offeredIn: ['panel.area'],
  create: (host) => new HoleTool(host),
});
