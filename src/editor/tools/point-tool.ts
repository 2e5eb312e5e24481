import { Flag } from 'lucide';
import { newId } from '../../project/edits.js';
import { nextIdentity } from '../../project/naming.js';
import { spliceRing } from '../../project/points.js';
import type { Measurement } from '../../project/types.js';
import type { Spot } from '../spot.js';
import { defineTool, Tool } from './tool.js';

/** Marks a spot with each click, and selects it so that it can be named. */
export class PointTool extends Tool {
  get prompt(): string {
    return this.host.i18n.t(this.host.selectedShape?.type === 'point' ? 'prompt.point.next' : 'prompt.point');
  }

  override tap(spot: Spot): void {
    const { host } = this;
    const picked = spot.onPicture || spot.pane === 'image' ? spot.image : spot.beneath;
    if (!picked || spot.repeated) return;
    const identity = nextIdentity(host.sheet, 'point', host.i18n.t('type.point'), host.newGroup);
    const empty: Measurement = { id: newId(), type: 'point', ...identity, space: picked.space, points: [] };
    this.put(spliceRing(empty, 0, 0, 0, picked));
  }

  protected put(point: Measurement): void {
    this.host.putShapes([point]);
  }
}

export const pointTool = defineTool({
  name: 'point',
  label: 'type.point',
  icon: Flag,
  offeredIn: ['toolbar'],
  create: (host) => new PointTool(host),
});
