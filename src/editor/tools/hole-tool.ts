import { SquareSquare } from 'lucide';
import { withItem } from '../../project/edits.js';
import { ringsOf, spliceRing, type Picked } from '../../project/points.js';
import type { Sheet, Space } from '../../project/types.js';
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
    if (this.draft || (host.selectedShape?.type === 'area' && host.mayEdit(host.selection!))) super.tap(spot);
  }

  protected override spaceFor(): Space {
    return this.host.selectedShape!.space;
  }

  protected override addFirst(picked: Picked): void {
    const area = this.host.selectedShape!;
    const ring = ringsOf(area).length;
    this.startDraft(spliceRing(area, ring, 0, 0, picked), ring);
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
