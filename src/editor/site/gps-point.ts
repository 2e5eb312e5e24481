import { RADIUS_95 } from '../../geometry/statistics.js';
import { sigmaOfFix, type SettledFix } from '../../gps/fixes.js';
import { withItem, withoutItem } from '../../project/edits.js';
import type { Measurement } from '../../project/types.js';
import { GpsMark } from '../tools/gps-mark.js';
import type { ToolHost } from '../tools/tool.js';

/** A point at the device's position. It is kept on the map, so a better placing of the picture does not move it. */
export class GpsPoint extends GpsMark<ToolHost> {
  /** All of its edits since then are one step to undo. */
  private readonly checkpoint = this.host.checkpoint;

  constructor(
    host: ToolHost,
    private readonly point: Measurement,
    onEnd: () => void,
  ) {
    super(host.changes, host, onEnd);
  }

  discard(): void {
    const { host } = this;
    if (!this.isPlaced) return;
    host.edit(withoutItem(host.sheet, 'measurements', this.point.id));
    host.mergeSince(this.checkpoint);
  }

  protected place(fix: SettledFix): boolean {
    const { host, point } = this;
    const position = { points: [fix.lngLat], accuracies: [Number(sigmaOfFix(fix).toPrecision(3))] };
    if (!this.isPlaced) return host.putShapes([{ ...point, ...position }]);
    const placed = host.shape(point.id);
    if (!placed || !host.edit(withItem(host.sheet, 'measurements', { ...placed, ...position }))) return false;
    host.mergeSince(this.checkpoint);
    return true;
  }

  /** The margin that the point's row shows. */
  protected override shownAccuracy(accuracy: number): number {
    return RADIUS_95 * sigmaOfFix({ accuracy });
  }
}
